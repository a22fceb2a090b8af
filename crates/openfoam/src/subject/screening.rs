//! The frames in which each symmetry is tried.

use galilei_checker::Symmetry;
use galilei_core::digits::{brief, rounded};
use galilei_core::frame::{AXIS_NAMES, Turn};
use galilei_core::vectors::{Vector, dot, minus, norm};
use galilei_core::{Named, Variants};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::case::Case;
use crate::frames::{Change, Frame};

pub(crate) const SYMMETRIES: [Symmetry; 6] = [
    Symmetry::Renumbering,
    Symmetry::SpaceShift,
    Symmetry::Reflection,
    Symmetry::Rotation,
    Symmetry::Units,
    Symmetry::Variant,
];

/// In lengths of the mesh. The far shift shows faint uses of position, and the near one still sees
/// where thin cells lose their digits far away.
const SHIFTS: [f64; 2] = [1000.0, 1.0];

pub(crate) struct Choices<'a> {
    pub(crate) seed: u64,
    pub(crate) quick: bool,
    pub(crate) unit_range: f64,
    pub(crate) variants: &'a Variants,
}

pub(crate) fn frames(symmetry: Symmetry, case: &Case, choices: &Choices) -> Vec<Frame> {
    let mut random = ChaCha8Rng::seed_from_u64(choices.seed);
    let repeats = if choices.quick { 1 } else { 2 };
    match symmetry {
        Symmetry::Renumbering => {
            (0..repeats).map(|_| renumbering(random.random_range(0..1_000_000))).collect()
        }
        Symmetry::SpaceShift => {
            SHIFTS[..repeats].iter().map(|&lengths| shift(case, lengths, &mut random)).collect()
        }
        Symmetry::Reflection => mirrors(case),
        Symmetry::Rotation => rotations(case, &mut random),
        Symmetry::Units => rescalings(case, choices.unit_range),
        _ => variants(choices.variants),
    }
}

fn renumbering(seed: u64) -> Frame {
    let words = format!("cells, faces and points shuffled (shuffle {seed})");
    Frame { shuffle: Some(seed), ..Frame::new(words, Change::NONE) }
}

/// Along gravity, a shift would change what `p_rgh` means.
fn shift(case: &Case, lengths: f64, random: &mut ChaCha8Rng) -> Frame {
    let length = lengths * norm(case.mesh.extent());
    let mut shift = direction(random).map(|along| rounded(along * length, 4));
    if let Some(gravity) = case.gravity().filter(|&gravity| norm(gravity) > 0.0) {
        let down = gravity.map(|along| along / norm(gravity));
        shift = minus(shift, down.map(|along| along * dot(shift, down)));
    }
    Frame::new(format!("shifted by {}", in_words(shift)), Change { shift, ..Change::NONE })
}

fn mirrors(case: &Case) -> Vec<Frame> {
    let flat = case.mesh.axes_across("empty");
    let mirror = |axis: usize| turned(format!("{0} → −{0}", AXIS_NAMES[axis]), Turn::mirror(axis));
    (0..3).filter(|axis| !flat.contains(axis)).map(mirror).collect()
}

/// OpenFOAM solves along axes, so flat directions must stay along axes.
fn rotations(case: &Case, random: &mut ChaCha8Rng) -> Vec<Frame> {
    let (flat, wedge) = (case.mesh.axes_across("empty"), case.mesh.axes_across("wedge"));
    let mut frames =
        vec![turned("the axes exchanged, (x, y, z) → (z, x, y)".into(), Turn::of_box([3, 1, 2]))];
    let axis = match (&flat[..], &wedge[..]) {
        ([], []) => direction(random).map(|along| rounded(along, 3)),
        (&[normal], []) | ([], &[normal]) => [0, 1, 2].map(|axis| f64::from(axis == normal)),
        _ => return frames,
    };
    // Far from any quarter turn.
    let degrees = f64::from(random.random_range(20..=70));
    frames.insert(
        0,
        turned(
            format!("turned by {degrees}° about {}", in_words(axis)),
            Turn::about(axis, degrees),
        ),
    );
    frames
}

fn rescalings(case: &Case, range: f64) -> Vec<Frame> {
    let has_mass =
        case.fields.iter().any(|field| field.dimensions().is_some_and(|powers| powers[0] != 0.0))
            || case.gravity().is_some();
    let units = usize::from(!has_mass)..3;
    units
        .flat_map(|unit| [1.0 / range, range].map(|factor| Frame::rescaled(unit, factor)))
        .collect()
}

fn variants(variants: &Variants) -> Vec<Frame> {
    let each = variants.others().map(|(option, value, usual)| Frame {
        variant: Named::from_iter([(option, value.clone())]),
        ..Frame::new(format!("{option} = {value} in place of {usual}"), Change::NONE)
    });
    each.collect()
}

fn turned(words: String, turn: Turn) -> Frame {
    Frame::new(words, Change { turn, ..Change::NONE })
}

/// With no small component.
fn direction(random: &mut ChaCha8Rng) -> Vector {
    let vector =
        [0; 3].map(|_| random.random_range(0.3..1.0) * if random.random() { 1.0 } else { -1.0 });
    vector.map(|along| along / norm(vector))
}

pub(super) fn in_words(vector: Vector) -> String {
    format!("({})", vector.map(brief).join(", "))
}
