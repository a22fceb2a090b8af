//! The frames in which each symmetry is tried.

use std::ops::RangeInclusive;
use std::sync::Arc;

use galilei_checker::judge::{Deciding, OriginalRun, Plan, Rescaling, Screening};
use galilei_checker::{Claim, Factors, LeftOut, Numbering, Settings, Shuffle, Symmetry, Transform};
use galilei_core::Variants;
use galilei_core::digits::rounded;
use galilei_core::frame::Direction;
use galilei_core::vectors::{Vector, dot, minus, norm};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::{CaseSolver, ShortCase};
use crate::case::Case;
use crate::frames::UNITS;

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

/// From metres to millimetres or kilometres, as users do change them.
const UNIT_RANGE: f64 = 1e3;

impl Screening for CaseSolver<'_> {
    fn symmetries(&self) -> Vec<Symmetry> {
        self.planned.iter().map(|planned| planned.symmetry).collect()
    }

    fn left_out(&self) -> Vec<LeftOut> {
        self.left_out.to_vec()
    }

    fn plan(
        &self,
        _: &[Arc<OriginalRun<ShortCase>>],
        symmetry: Symmetry,
        _: &[Symmetry],
        most: Option<usize>,
    ) -> Plan {
        match self.frames_of(symmetry) {
            Ok(frames) => {
                let frames = frames.iter().take(most.unwrap_or(usize::MAX));
                Plan { frames: frames.map(|frame| (0, frame.clone())).collect(), ..Plan::default() }
            }
            Err(why) => Plan { why_none: Some(why.into()), ..Plan::default() },
        }
    }

    /// The frames of the other symmetries each try another axis, unit or option, so none is spare.
    fn quick_trials(&self, symmetry: Symmetry) -> RangeInclusive<usize> {
        let count = match symmetry {
            Symmetry::Renumbering | Symmetry::SpaceShift => 1,
            _ => self.frames_of(symmetry).map_or(0, <[Transform]>::len),
        };
        count..=count
    }

    /// A user who claims equal bits has them asked for in every frame.
    fn rounds_nothing(&self, transform: &Transform) -> bool {
        let symmetry = transform.symmetry();
        [Symmetry::Reflection, Symmetry::Renumbering, Symmetry::Variant].contains(&symmetry)
            || self.settings.claim(symmetry) == Claim::Bitwise
    }

    fn directions(&self, _: Rescaling) -> Vec<Direction> {
        let frames = self.frames_of(Symmetry::Units).unwrap_or_default();
        let changes: Vec<_> = frames.iter().flat_map(Transform::changes).collect();
        let is_rescaled =
            |unit: &&str| changes.iter().any(|change| change.factors.of_unit(unit) != 1.0);
        UNITS.into_iter().filter(is_rescaled).map(|unit| vec![(unit, 1)]).collect()
    }
}

/// The mesh is the user's, and is not refined.
impl Deciding for CaseSolver<'_> {}

impl CaseSolver<'_> {
    fn frames_of(&self, symmetry: Symmetry) -> Result<&[Transform], &str> {
        let planned = self.planned.iter().find(|planned| planned.symmetry == symmetry);
        planned.map_or(Ok(&[]), |planned| planned.frames.as_deref().map_err(String::as_str))
    }
}

pub(crate) fn frames(
    symmetry: Symmetry,
    case: &Case,
    settings: &Settings,
    variants: &Variants,
) -> Vec<Transform> {
    let random = &mut ChaCha8Rng::seed_from_u64(settings.seed);
    match symmetry {
        Symmetry::Renumbering => vec![renumbering(random), renumbering(random)],
        Symmetry::SpaceShift => SHIFTS.map(|lengths| shift(case, lengths, random)).into(),
        Symmetry::Reflection => mirrors(case),
        Symmetry::Rotation => rotations(case, random),
        Symmetry::Units => rescalings(case, settings.unit_range.unwrap_or(UNIT_RANGE)),
        _ => Transform::variants(variants),
    }
}

fn renumbering(random: &mut ChaCha8Rng) -> Transform {
    let all = [Numbering::Points, Numbering::Cells, Numbering::Faces];
    Transform::Renumbering(Shuffle::new(random.random_range(0..1_000_000), all))
}

/// Along gravity, a shift would change what `p_rgh` means.
fn shift(case: &Case, lengths: f64, random: &mut ChaCha8Rng) -> Transform {
    let length = lengths * norm(case.mesh.extent());
    let mut shift = direction(random).map(|along| rounded(along * length, 4));
    if let Some(gravity) = case.gravity().filter(|&gravity| norm(gravity) > 0.0) {
        let down = gravity.map(|along| along / norm(gravity));
        shift = minus(shift, down.map(|along| along * dot(shift, down)));
    }
    Transform::SpaceShift3(shift)
}

fn mirrors(case: &Case) -> Vec<Transform> {
    let flat = case.mesh.axes_across("empty");
    (0..3).filter(|axis| !flat.contains(axis)).map(Transform::Reflection).collect()
}

/// OpenFOAM solves along axes, so flat directions must stay along axes.
fn rotations(case: &Case, random: &mut ChaCha8Rng) -> Vec<Transform> {
    let (flat, wedge) = (case.mesh.axes_across("empty"), case.mesh.axes_across("wedge"));
    let mut frames = vec![Transform::BoxTurn([3, 1, 2])];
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
