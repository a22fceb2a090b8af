//! The symmetries of the equation that the solver's grids keep.

use galilei_core::frame::AXIS_NAMES;
use galilei_core::{Axis, BoundaryKind, EquationError, Problem, State, Symmetry, Transform};

use super::Declared;
use crate::judge::LeftOut;
use crate::settings::{CheckError, FIXED_VALUE};

impl Declared<'_> {
    pub(crate) fn symmetries(&self) -> Vec<Symmetry> {
        let mut symmetries = self.equation.symmetries();
        symmetries.push(Symmetry::Renumbering);
        symmetries.extend(self.wants_time_inversion.then_some(Symmetry::TimeInversion));
        symmetries.push(Symmetry::Variant);
        symmetries.extend(self.exchanges_across.then_some(Symmetry::Exchange));
        symmetries.sort();
        symmetries.dedup();
        symmetries.retain(|&symmetry| self.require(symmetry).is_ok());
        symmetries
    }

    /// Those that a user would expect of this problem, but that the declarations rule out.
    pub(crate) fn left_out(&self) -> Vec<LeftOut> {
        let mut left_out = Vec::new();
        for &symmetry in Symmetry::ALL {
            // Only a grid is expected to have cells that can be rolled.
            let is_expected = symmetry != Symmetry::CellShift || self.grids.layout.is_a_grid();
            let why = match self.equation.require(symmetry) {
                Ok(()) => self.why_left_out(symmetry).filter(|_| is_expected),
                Err(_) => self.equation.what_rules_out(symmetry),
            };
            left_out.extend(why.map(|why| LeftOut::new(symmetry, &why)));
        }
        left_out
    }

    pub(crate) fn require(&self, symmetry: Symmetry) -> Result<(), CheckError> {
        self.equation.require(symmetry)?;
        if symmetry == Symmetry::TimeInversion && !self.grids.has_free_particles() {
            return Err(EquationError::TimeInversion.into());
        }
        match self.why_left_out(symmetry) {
            Some(why) => Err(CheckError::Invalid(format!("`{symmetry}` cannot be checked: {why}"))),
            None => Ok(()),
        }
    }

    /// For a symmetry that the equation has.
    fn why_left_out(&self, symmetry: Symmetry) -> Option<String> {
        let mut axes = 0..self.equation.dimensions;
        match symmetry {
            Symmetry::Variant if self.variants.is_empty() => {
                Some("no option is declared; give one as in `--variant ranks=1,2,3`".into())
            }
            Symmetry::Renumbering if self.grids.layout.is_a_grid() => {
                Some("it needs a mesh or particles".into())
            }
            Symmetry::Boost | Symmetry::CellShift if self.grids.layout.is_a_mesh() => {
                Some("`mesh` is declared, and a mesh has no periodic axis".into())
            }
            Symmetry::Boost if self.grids.has_free_particles() => None,
            Symmetry::Boost | Symmetry::CellShift
                if !axes.any(|axis| self.grids.can_slide_along(axis)) =>
            {
                Some("no axis is periodic with equal cells, as `boundaries` and `stretched` are declared".into())
            }
            Symmetry::Boost if self.has_a_wall_at_rest() => Some("the walls cannot slide, since the limit `wall-speed` is 0".into()),
            Symmetry::Boost if self.has_an_end_at_rest() => Some("the velocity at a `fixed` end cannot change, since the limit `fixed-value` is one number".into()),
Symmetry::AxisSwap if self.swaps_left_out().len() == self.pairs_of_axes().len() => {
                Some(self.swaps_left_out().join("; "))
            }
            _ => None,
        }
    }

    /// Whether every problem has a `no-slip` wall, and none of those may move.
    fn has_a_wall_at_rest(&self) -> bool {
        let is_walled = |axis| self.grids.kinds_on(axis) == [BoundaryKind::NoSlip];
        self.limits.wall_speeds() == [0.0; 2] && (0..self.equation.dimensions).any(is_walled)
    }

    /// Whether every problem has a `fixed` end, which can hold only one velocity.
    fn has_an_end_at_rest(&self) -> bool {
        let is_fixed = |axis| self.grids.kinds_on(axis) == [BoundaryKind::Fixed];
        self.limits.range_of(FIXED_VALUE).is_some_and(|[low, high]| low == high)
            && self.equation.fields.iter().any(|field| field.axis().is_some())
            && (0..self.equation.dimensions).any(is_fixed)
    }

    pub(crate) fn pairs_of_axes(&self) -> Vec<[usize; 2]> {
        [[0, 1], [0, 2], [1, 2]]
            .into_iter()
            .filter(|pair| pair[1] < self.equation.dimensions)
            .collect()
    }

    /// Each exchange of two axes that would give a problem which the solver has not declared, and why.
    pub(crate) fn swaps_left_out(&self) -> Vec<String> {
        let (grids, mut left_out) = (self.grids, Vec::new());
        for pair @ [first, second] in self.pairs_of_axes() {
            let why = if grids.kinds_on(first) != grids.kinds_on(second) {
                "have different kinds of boundary"
            } else if grids.stretched.contains(&first) != grids.stretched.contains(&second) {
                "are not both stretched"
            } else if let Some(why) = self.why_fields_forbid(&Transform::Swap(pair)) {
                why
            } else {
                continue;
            };
            left_out.push(format!("{} and {} {why}", AXIS_NAMES[first], AXIS_NAMES[second]));
        }
        left_out
    }

    fn why_fields_forbid(&self, swap: &Transform) -> Option<&'static str> {
        let axes = vec![Axis::uniform(3, 0.0, 1.0); self.equation.dimensions];
        let mut sample = Problem::new("", axes, [0.0, 1.0], 1);
        sample.staggered = self.grids.staggering(self.equation);
        if !swap.suits(self.equation, &self.scheme_parameters, &sample) {
            Some("do not both have a component of every vector")
        } else if swap.state(self.equation, State::initial(&sample)).staggered != sample.staggered {
            Some("are staggered differently")
        } else {
            None
        }
    }
}
