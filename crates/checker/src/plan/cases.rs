//! Random cases. Each has a fixed role, so that every seed covers every awkward sort.

use std::f64::consts::TAU;

use galilei_core::{Kind, Named, Quantity};

use super::draw::{Draw, alternating};
use super::timing;
use crate::case::{Case, Plateau, Profile, Span, Wave};
use crate::lab::Lab;
use crate::support::MOST_NODES;
use crate::{CheckError, Data, Initial};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Few modes, so that refinement reaches the asymptotic range early.
    Gentle,
    Mixed,
    /// The upper half of each range: one sign of a field that has two.
    High,
    Low,
    /// More cells and steps, for faults in blocked loops and in work done every so many steps.
    Long,
    Jumps,
}

/// This many cases, the first, are gentle.
pub(crate) const GENTLE: usize = 2;
const SMOOTH: [Role; 8] = [
    Role::Gentle,
    Role::Gentle,
    Role::Mixed,
    Role::High,
    Role::Mixed,
    Role::Low,
    Role::Mixed,
    Role::Long,
];
/// On more cells than this, a defect may sink to round-off, and refining further is dear.
pub(crate) const FINE: usize = 160;
const COARSE: usize = 64;
const LONG_RUN: usize = 130;

/// The cases of a check, and notes on the user's data.
pub(crate) fn draw(lab: &Lab) -> Result<(Vec<Case>, Vec<String>), CheckError> {
    let mut draw = Draw::new(lab.settings.seed, 0);
    if let Some(initial) = &lab.settings.initial {
        return of_users_data(lab, &mut draw, initial);
    }
    let rough = if lab.settings.data == Data::Shocks { 4 } else { 0 };
    let roles = SMOOTH.into_iter().chain(std::iter::repeat_n(Role::Jumps, rough));
    let cases = roles.enumerate().map(|(index, role)| {
        let axes = spans(lab, &mut draw, index, role);
        let fields =
            lab.equation.fields.iter().map(|f| (&f.name, profile(lab, &mut draw, f, &axes, role)));
        let fields = fields.collect();
        finish(lab, &mut draw, index, axes, fields, if role == Role::Long { LONG_RUN } else { 0 })
    });
    Ok((cases.collect::<Result<_, _>>()?, Vec::new()))
}

fn of_users_data(
    lab: &Lab,
    draw: &mut Draw,
    initial: &Initial,
) -> Result<(Vec<Case>, Vec<String>), CheckError> {
    let ((fields, mut notes), given) = (initial.profiles(lab.equation)?, initial.span());
    let coarse = Span { cells: lab.settings.limits.sizes_near(COARSE..=COARSE)[0], ..given };
    let mut spans = vec![given; GENTLE];
    if given.cells > FINE && coarse.cells < given.cells {
        spans = [vec![coarse; GENTLE], vec![given]].concat();
        notes.push(format!("the initial data is also run on {} cells, where defects are larger and refinement is cheap", coarse.cells));
    }
    let cases = spans
        .into_iter()
        .enumerate()
        .map(|(index, span)| finish(lab, draw, index, vec![span], fields.clone(), 0));
    Ok((cases.collect::<Result<_, _>>()?, notes))
}

fn finish(
    lab: &Lab,
    draw: &mut Draw,
    index: usize,
    axes: Vec<Span>,
    fields: Named<Profile>,
    least_steps: usize,
) -> Result<Case, CheckError> {
    let parameters = lab.equation.parameters.iter().chain(&lab.own).map(|parameter| {
        let [low, high] = range(lab, &parameter.name, parameter.range);
        // A velocity near zero would leave advection nothing to do.
        let side = alternating(index >> parameter.axis().unwrap_or(0));
        let place = if parameter.axis().is_some() {
            0.5 + side * draw.between(0.2, 0.5)
        } else {
            draw.between(0.0, 1.0)
        };
        (&parameter.name, low + (high - low) * place)
    });
    let (parameters, t0) = (parameters.collect(), nearest_zero(lab, "t0"));
    let mut case = Case { axes, t0, duration: 1.0, steps: 1, parameters, fields };
    if case.cells() > MOST_NODES {
        return Err(CheckError::Invalid(format!(
            "the allowed sizes give a grid of {} nodes; the most is {MOST_NODES}",
            case.cells()
        )));
    }
    timing::choose(lab, &mut case, draw.between(0.8, 1.0), least_steps + draw.count(0, 3))?;
    Ok(case)
}

/// The usual range, unless the solver's limits cut it. The middle half of those leaves room for
/// the other frame.
fn range(lab: &Lab, name: &str, usual: [f64; 2]) -> [f64; 2] {
    let Some([low, high]) = lab.settings.limits.range_of(name) else { return usual };
    let inner = [low + (high - low) / 4.0, high - (high - low) / 4.0];
    let fits = |[low, high]: [f64; 2]| low <= usual[0] && usual[1] <= high;
    let roomy = fits([low, high]) && (usual[0] >= 0.0 || usual[0] == usual[1]);
    if roomy || fits(inner) { usual } else { inner }
}

fn nearest_zero(lab: &Lab, name: &str) -> f64 {
    lab.settings.limits.range_of(name).map_or(0.0, |[low, high]| 0.0_f64.clamp(low, high))
}

fn spans(lab: &Lab, draw: &mut Draw, index: usize, role: Role) -> Vec<Span> {
    let wanted = match (lab.equation.dimensions, role) {
        (1, Role::Gentle | Role::Jumps) => 24..=32,
        (1, Role::Long) => 65..=100,
        (1, _) => 16..=31,
        (_, Role::Gentle) => 8..=11,
        (_, Role::Long) => 17..=24,
        (_, _) => 10..=16,
    };
    let limits = &lab.settings.limits;
    let [short, long] = range(lab, "length", [3.0, 9.0]);
    let mut axes: Vec<Span> = Vec::new();
    for axis in 0..lab.equation.dimensions {
        let mut sizes = limits.sizes_near(wanted.clone());
        let mut prefer = |wish: &dyn Fn(&usize) -> bool| {
            if sizes.iter().any(wish) {
                sizes.retain(wish);
            }
        };
        prefer(&|&cells| limits.allows_size(2 * cells) && limits.allows_size(4 * cells));
        prefer(&|&cells| axes.iter().all(|span| span.cells != cells));
        prefer(&|&cells| cells % 2 == (index + axis * (index / 2)) % 2);
        // The axes take turns to be the longer, so that cells are not square.
        let place = if lab.equation.dimensions == 1 {
            draw.between(0.0, 1.0)
        } else {
            0.5 + alternating(index + axis) * draw.between(0.1, 0.35)
        };
        axes.push(Span {
            cells: draw.one_of(&sizes),
            origin: nearest_zero(lab, "origin"),
            length: short + (long - short) * place,
        });
    }
    axes
}

fn profile(lab: &Lab, draw: &mut Draw, field: &Quantity, axes: &[Span], role: Role) -> Profile {
    let [low, high] = range(lab, &field.name, field.range);
    let half = (high - low) / 2.0;
    let (offset, reach) = match role {
        Role::High => (0.55, draw.between(0.3, 0.42)),
        Role::Low => (-0.55, draw.between(0.3, 0.42)),
        _ if field.kind == Kind::Positive => (draw.between(-0.2, 0.3), draw.between(0.35, 0.6)),
        _ => (draw.sign() * draw.between(0.05, 0.2), draw.between(0.55, 0.78)),
    };
    let modes: &[([i32; 2], f64)] = match axes.len() {
        1 => &[([1, 0], 1.0), ([2, 0], 0.35), ([3, 0], 0.2)],
        _ => &[([1, 0], 1.0), ([0, 1], 1.0), ([1, 1], 0.5), ([1, -1], 0.3), ([2, 1], 0.2)],
    };
    let modes = &modes[..modes.len() - usize::from(role == Role::Gentle)];
    let mut waves: Vec<Wave> = (modes.iter())
        .map(|&(mode, weight)| Wave {
            mode,
            amplitude: weight * draw.between(0.6, 1.0),
            phase: draw.between(0.0, TAU),
        })
        .collect();
    let total: f64 = waves.iter().map(|wave| wave.amplitude).sum();
    let wave_share = if role == Role::Jumps { 0.2 } else { 1.0 };
    waves.iter_mut().for_each(|wave| wave.amplitude *= wave_share * reach * half / total);

    let mut mean = low + half * (1.0 + offset);
    let mut plateaus = Vec::new();
    // Without a density, a product such as u v_x has no meaning where both factors jump.
    let only_velocities = lab.equation.fields.iter().all(|field| field.axis().is_some());
    let jumps = |axis| role == Role::Jumps && (!only_velocities || field.axis() == Some(axis));
    for (axis, span) in axes.iter().enumerate().filter(|&(axis, _)| jumps(axis)) {
        let height = draw.sign() * 2.0 * (1.0 - wave_share) * reach * half / axes.len() as f64;
        // Edges on cell faces stay where they are under refinement.
        let edges = [draw.count(1, span.cells / 3), draw.count(span.cells * 2 / 3, span.cells - 1)];
        plateaus.push(Plateau {
            axis,
            between: edges.map(|face| face as f64 / span.cells as f64),
            height,
        });
        mean -= height / 2.0;
    }
    Profile::Formula { mean, waves, plateaus }
}
