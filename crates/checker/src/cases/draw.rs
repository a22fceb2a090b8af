//! Random cases. Each has a fixed role, so that every seed covers every awkward sort.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use galilei_core::domain::{Domain, Span, Wave};
use galilei_core::{Kind, Named, Problem, Quantity};

use super::profile::Plateau;
use super::random::{Random, alternating};
use super::{Case, Profile, given, timing};
use crate::settings::{CheckError, Data, Declared, Initial, Settings};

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
const ROUGH: [Role; 4] = [Role::Jumps; 4];
/// On more cells than this, a defect may sink to round-off, and refining further is dear.
pub(crate) const FINE: usize = 160;
/// The cells on which the user's data is run too, if it comes on a fine grid.
const COARSE: usize = 64;
/// The steps of a long run: past work that is done every 100 or 128 steps.
const LONG_RUN: usize = 130;
const USUAL_LENGTHS: [f64; 2] = [3.0, 9.0];
/// In data with jumps, the share of the variation that is left to the waves.
const WAVES_BESIDE_JUMPS: f64 = 0.2;

/// The cases of a check.
pub(crate) struct Drawn {
    pub(crate) cases: Vec<Case>,
    /// What the user should know of how their data is used.
    pub(crate) notes: Vec<String>,
}

pub(crate) fn draw_cases(declared: &Declared, settings: &Settings) -> Result<Drawn, CheckError> {
    let mut drawing = Drawing { declared, random: Random::new(settings.seed, 0) };
    match &settings.initial {
        Some(initial) => drawing.given_cases(initial),
        None => drawing.random_cases(&roles(declared, settings)),
    }
}

fn roles(declared: &Declared, settings: &Settings) -> Vec<Role> {
    let has_shocks = settings.data == Data::Shocks;
    if !settings.quick {
        return [&SMOOTH[..], if has_shocks { &ROUGH } else { &[] }].concat();
    }
    // Only on one axis is a long run small.
    let last = if declared.equation.dimensions == 1 { Role::Long } else { Role::Mixed };
    vec![Role::Mixed, if has_shocks { Role::Jumps } else { Role::Mixed }, last]
}

struct Drawing<'a> {
    declared: &'a Declared<'a>,
    random: Random,
}

impl Drawing<'_> {
    fn random_cases(&mut self, roles: &[Role]) -> Result<Drawn, CheckError> {
        let mut cases: Vec<Case> = Vec::new();
        for (index, &role) in roles.iter().enumerate() {
            let mut domain = self.domain(index, role);
            if let Some(earlier) = shape_to_reuse(roles, index) {
                domain = domain.resized(|spans| {
                    for (span, earlier) in spans.iter_mut().zip(cases[earlier].domain.spans()) {
                        span.cells = earlier.cells;
                    }
                });
            }
            let mut fields = Named::default();
            for field in &self.declared.equation.fields {
                fields.set(&field.name, self.profile(field, &domain, role));
            }
            let extra_steps = if role == Role::Long { LONG_RUN } else { 0 };
            cases.push(self.case(index, domain, fields, extra_steps)?);
        }
        Ok(Drawn { cases, notes: Vec::new() })
    }

    fn given_cases(&mut self, initial: &Initial) -> Result<Drawn, CheckError> {
        let (fields, mut notes) = given::profiles(initial, self.declared.equation)?;
        let given = &initial.domain;
        let limits = self.declared.limits;
        let cells =
            limits.refinable_size_near(COARSE).unwrap_or(limits.sizes_near(COARSE..=COARSE)[0]);
        let mut domains = vec![given.clone(); GENTLE];
        if given.resolution() > FINE.max(cells) {
            domains = vec![given.resized(|spans| spans[0].cells = cells); GENTLE];
            domains.push(given.clone());
            notes.push(format!(
                "the initial data is also run on {cells} cells, where defects are larger and \
                 refinement is cheap"
            ));
        }
        let mut cases = Vec::new();
        for (index, domain) in domains.into_iter().enumerate() {
            cases.push(self.case(index, domain, fields.clone(), 0)?);
        }
        Ok(Drawn { cases, notes })
    }

    fn case(
        &mut self,
        index: usize,
        domain: Domain,
        fields: Named<Profile>,
        extra_steps: usize,
    ) -> Result<Case, CheckError> {
        let (nodes, most) = (domain.points(), Problem::MOST_NODES);
        if nodes > most {
            return Err(CheckError::Invalid(format!(
                "the allowed sizes give a grid of {nodes} nodes; the most is {most}"
            )));
        }
        let (parameters, t0) = (self.parameters(index), self.nearest_zero("t0"));
        let mut case = Case { domain, t0, duration: 1.0, steps: 1, parameters, fields };
        let share = self.random.between(0.8, 1.0);
        timing::choose(self.declared, &mut case, share, extra_steps + self.random.count(0, 3))?;
        Ok(case)
    }

    fn parameters(&mut self, index: usize) -> Named<f64> {
        let mut parameters = Named::default();
        for parameter in self.declared.parameters() {
            let [low, high] = self.range(&parameter.name, parameter.range);
            let place = match parameter.axis() {
                // A velocity near zero would leave advection nothing to do.
                Some(axis) => 0.5 + alternating(index >> axis) * self.random.between(0.2, 0.5),
                None => self.random.between(0.0, 1.0),
            };
            parameters.set(&parameter.name, low + (high - low) * place);
        }
        parameters
    }

    /// The usual range, unless the solver's limits cut it. The middle half of those leaves room for
    /// the other frame.
    fn range(&self, name: &str, usual: [f64; 2]) -> [f64; 2] {
        let Some([low, high]) = self.declared.limits.range_of(name) else { return usual };
        let inner = [low + (high - low) / 4.0, high - (high - low) / 4.0];
        let fits = |[low, high]: [f64; 2]| low <= usual[0] && usual[1] <= high;
        let roomy = fits([low, high]) && (usual[0] >= 0.0 || usual[0] == usual[1]);
        if roomy || fits(inner) { usual } else { inner }
    }

    fn nearest_zero(&self, name: &str) -> f64 {
        self.declared.limits.range_of(name).map_or(0.0, |[low, high]| 0.0_f64.clamp(low, high))
    }

    fn domain(&mut self, index: usize, role: Role) -> Domain {
        let dimensions = self.declared.equation.dimensions;
        let [short, long] = self.range("length", USUAL_LENGTHS);
        let mut spans = Vec::new();
        for axis in 0..dimensions {
            let is_odd = (index + axis * (index / 2)) % 2 == 1;
            let sizes = self.best_sizes(role, &spans, is_odd);
            // The axes take turns to be the longer, so that cells are not square.
            let place = match dimensions {
                1 => self.random.between(0.0, 1.0),
                _ => 0.5 + alternating(index + axis) * self.random.between(0.1, 0.35),
            };
            spans.push(Span {
                cells: self.random.one_of(&sizes),
                origin: self.nearest_zero("origin"),
                length: short + (long - short) * place,
            });
        }
        Domain::grid(spans)
    }

    /// As far as the limits allow: sizes that can be refined, that differ from those of the other
    /// axes, and that are odd or even as asked.
    fn best_sizes(&self, role: Role, others: &[Span], odd: bool) -> Vec<usize> {
        let limits = self.declared.limits;
        let usual = usual_sizes(self.declared.equation.dimensions, role);
        let mut sizes = limits.sizes_near(usual.clone());
        if role != Role::Long && !sizes.iter().any(|&cells| limits.can_refine(cells)) {
            sizes.extend(limits.refinable_size_near(*usual.end()));
        }
        let mut prefer = |wish: &dyn Fn(&usize) -> bool| {
            if sizes.iter().any(wish) {
                sizes.retain(wish);
            }
        };
        prefer(&|&cells| limits.can_refine(cells));
        prefer(&|&cells| others.iter().all(|span| span.cells != cells));
        prefer(&|&cells| cells % 2 == usize::from(odd));
        sizes
    }

    fn profile(&mut self, field: &Quantity, domain: &Domain, role: Role) -> Profile {
        let [low, high] = self.range(&field.name, field.range);
        let (random, half) = (&mut self.random, (high - low) / 2.0);
        // The mean's distance from the middle of the range, and the variation, in half ranges.
        let (offset, reach) = match role {
            Role::High => (0.55, random.between(0.3, 0.42)),
            Role::Low => (-0.55, random.between(0.3, 0.42)),
            _ if field.kind == Kind::Positive => {
                (random.between(-0.2, 0.3), random.between(0.35, 0.6))
            }
            _ => (random.sign() * random.between(0.05, 0.2), random.between(0.55, 0.78)),
        };
        let mut mean = low + half * (1.0 + offset);
        if half == 0.0 {
            return Profile::Formula { mean, waves: Vec::new(), plateaus: Vec::new() };
        }
        if role != Role::Jumps {
            let waves = self.waves(domain, role, reach * half);
            return Profile::Formula { mean, waves, plateaus: Vec::new() };
        }
        let waves = self.waves(domain, role, WAVES_BESIDE_JUMPS * reach * half);
        let height = 2.0 * (1.0 - WAVES_BESIDE_JUMPS) * reach * half / domain.dimensions() as f64;
        let plateaus = self.plateaus(field, domain, height);
        for plateau in &plateaus {
            mean -= plateau.height / 2.0;
        }
        Profile::Formula { mean, waves, plateaus }
    }

    /// Waves whose amplitudes add up to `height`.
    fn waves(&mut self, domain: &Domain, role: Role, height: f64) -> Vec<Wave> {
        let mut modes = domain.wave_modes();
        if role == Role::Gentle {
            modes.pop();
        }
        let mut waves = Vec::new();
        for (mode, weight) in modes {
            let amplitude = weight * self.random.between(0.6, 1.0);
            waves.push(Wave { mode, amplitude, phase: self.random.between(0.0, TAU) });
        }
        let total: f64 = waves.iter().map(|wave| wave.amplitude).sum();
        for wave in &mut waves {
            wave.amplitude *= height / total;
        }
        waves
    }

    fn plateaus(&mut self, field: &Quantity, domain: &Domain, height: f64) -> Vec<Plateau> {
        // Without a density, a product such as u v_x has no meaning where both factors jump.
        let only_velocities = self.declared.equation.fields.iter().all(|f| f.axis().is_some());
        let mut plateaus = Vec::new();
        for (axis, &Span { cells, .. }) in domain.spans().iter().enumerate() {
            if only_velocities && field.axis() != Some(axis) {
                continue;
            }
            let height = self.random.sign() * height;
            // Edges on cell faces stay where they are under refinement.
            let faces =
                [self.random.count(1, cells / 3), self.random.count(cells * 2 / 3, cells - 1)];
            let between = faces.map(|face| face as f64 / cells as f64);
            plateaus.push(Plateau { axis, between, height });
        }
        plateaus
    }
}

/// Some solvers compile for each new shape. So the cases that are refined share one, and the other
/// short ones share two, which differ in whether each size is odd.
fn shape_to_reuse(roles: &[Role], index: usize) -> Option<usize> {
    let group = |index: usize| match roles[index] {
        Role::Gentle | Role::Jumps => 0,
        Role::Long => 1,
        _ => 2 + index % 2,
    };
    (0..index).find(|&earlier| group(earlier) == group(index))
}

fn usual_sizes(dimensions: usize, role: Role) -> RangeInclusive<usize> {
    match (dimensions, role) {
        (1, Role::Gentle | Role::Jumps) => 24..=32,
        (1, Role::Long) => 65..=100,
        (1, _) => 16..=31,
        (_, Role::Gentle) => 8..=11,
        (_, Role::Long) => 17..=24,
        (_, _) => 10..=16,
    }
}
