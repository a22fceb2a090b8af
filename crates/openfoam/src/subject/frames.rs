//! The frames in which each symmetry is tried.

use galilei_checker::{Factors, Numbering, Settings, Shuffle, Symmetry, Transform};
use galilei_core::digits::rounded;
use galilei_core::vectors::{Vector, cross, dot, minus, norm};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::case::Case;
use crate::frames::{MOTION, UNITS};
use crate::preparing::{boost_directions, usual_speed};
use crate::tables::Tables;

pub(crate) const SYMMETRIES: [Symmetry; 7] = [
    Symmetry::Renumbering,
    Symmetry::SpaceShift,
    Symmetry::Boost,
    Symmetry::Reflection,
    Symmetry::Rotation,
    Symmetry::Units,
    Symmetry::Variant,
];

/// In lengths of the mesh. The far shift shows faint uses of position, and the near one still sees
/// where thin cells lose their digits far away.
const SHIFTS: [f64; 2] = [1000.0, 1.0];

/// In the usual speeds of the case. The first outruns the flow, and so reverses it.
const BOOSTS: [f64; 2] = [-2.0, 0.5];

/// Of that speed. No component is small, and two are seldom equal.
const SHARE_ALONG_A_DIRECTION: std::ops::Range<f64> = 0.6..1.0;
/// From metres to millimetres or kilometres, as users do change them.
const UNIT_RANGE: f64 = 1e3;

pub(crate) fn frames(
    symmetry: Symmetry,
    case: &Case,
    settings: &Settings,
    tables: &Tables,
) -> Vec<Transform> {
    let random = &mut ChaCha8Rng::seed_from_u64(settings.seed);
    match symmetry {
        Symmetry::Renumbering => vec![renumbering(random), renumbering(random)],
        Symmetry::SpaceShift => SHIFTS.map(|lengths| shift(case, lengths, random)).into(),
        Symmetry::Reflection => mirrors(case),
        Symmetry::Rotation => rotations(case, random),
        Symmetry::Units => rescalings(case, settings.unit_range.unwrap_or(UNIT_RANGE)),
        Symmetry::Boost => BOOSTS.map(|speeds| boost(case, tables, speeds, random)).into(),
        _ => Transform::variants(&settings.variants),
    }
}

fn renumbering(random: &mut ChaCha8Rng) -> Transform {
    let all = [Numbering::Points, Numbering::Cells, Numbering::Faces];
    Transform::Renumbering(Shuffle::new(random.random_range(0..1_000_000), all))
}

/// Along gravity, a shift would change what `p_rgh` means. The axis of a wedge that moves must pass
/// through the origin.
fn shift(case: &Case, lengths: f64, random: &mut ChaCha8Rng) -> Transform {
    let length = lengths * norm(case.mesh.extent());
    let mut shift = direction(random).map(|along| rounded(along * length, 4));
    if let Some(gravity) = case.gravity() {
        let down = gravity.map(|along| along / norm(gravity));
        shift = minus(shift, down.map(|along| along * dot(shift, down)));
    }
    if let Some(axis) = axis_of_a_wedge(case).filter(|_| case.entries(MOTION).is_some()) {
        shift = axis.map(|along| along * dot(shift, axis));
    }
    Transform::SpaceShift3(shift)
}

/// As OpenFOAM finds it, since the digits of the mesh's points tilt it a little.
fn axis_of_a_wedge(case: &Case) -> Option<Vector> {
    let side = case.mesh.patches.iter().find(|patch| patch.kind() == "wedge")?;
    let normals = case.mesh.areas(side).map(|area| area.map(|along| along / norm(area)));
    let across = *case.mesh.axes_across("wedge").first()?;
    let axis =
        cross(normals.fold([0.0; 3], minus), [0, 1, 2].map(|axis| f64::from(axis == across)));
    Some(axis.map(|along| along / norm(axis)))
}

fn boost(case: &Case, tables: &Tables, speeds: f64, random: &mut ChaCha8Rng) -> Transform {
    let (speed, mut velocity) = (speeds * usual_speed(case, tables), [0.0; 3]);
    for direction in boost_directions(case, tables) {
        let along = rounded(speed * random.random_range(SHARE_ALONG_A_DIRECTION), 2);
        (0..3).for_each(|axis| velocity[axis] += along * direction[axis]);
    }
    Transform::boost(velocity)
}

fn mirrors(case: &Case) -> Vec<Transform> {
    let flat = case.mesh.axes_across("empty");
    (0..3).filter(|axis| !flat.contains(axis)).map(Transform::Reflection).collect()
}

/// OpenFOAM solves along axes, so flat directions must stay along axes.
fn rotations(case: &Case, random: &mut ChaCha8Rng) -> Vec<Transform> {
    let (flat, wedge) = (case.mesh.axes_across("empty"), case.mesh.axes_across("wedge"));
    let mut frames = vec![Transform::BoxTurn([3, 1, 2])];
    // With this, a flat case has been in each of the three planes.
    frames.extend((!flat.is_empty()).then_some(Transform::BoxTurn([2, 3, 1])));
    let axis = match (&flat[..], &wedge[..]) {
        ([], []) => direction(random).map(|along| rounded(along, 3)),
        (&[normal], []) | ([], &[normal]) => [0, 1, 2].map(|axis| f64::from(axis == normal)),
        _ => return frames,
    };
    // Far from any quarter turn.
    let degrees = f64::from(random.random_range(20..=70));
    frames.insert(0, Transform::Turn { about: axis, degrees });
    frames
}

fn rescalings(case: &Case, range: f64) -> Vec<Transform> {
    let has_mass =
        case.fields.iter().any(|field| field.dimensions().is_some_and(|powers| powers[0] != 0.0))
            || case.gravity().is_some();
    let both_ways = |&unit| {
        [1.0 / range, range].map(|factor| Transform::Units(Factors::of_units([(unit, factor)])))
    };
    UNITS[usize::from(!has_mass)..].iter().flat_map(both_ways).collect()
}

/// With no small component.
fn direction(random: &mut ChaCha8Rng) -> Vector {
    let vector =
        [0; 3].map(|_| random.random_range(0.3..1.0) * if random.random() { 1.0 } else { -1.0 });
    vector.map(|along| along / norm(vector))
}
