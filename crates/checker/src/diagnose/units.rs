//! Which unit a scheme depends on, and from what factor.

use galilei_core::{Factors, Symmetry, Transform};

use super::{Cause, Inquiry};
use crate::plan::transforms::{decades, directions};
use crate::support::{brief, extent, rounded, small};

/// A defect that is already this share of its full size at a factor of 2 belongs to a main term.
const MAIN_TERM: f64 = 0.05;
const HALVINGS: usize = 7;

/// One way of rescaling, up or down.
#[derive(Clone, Copy)]
struct Ray {
    direction: [i32; 3],
    /// The signed number of decades at its far end.
    reach: f64,
}

impl Ray {
    fn factors(self, decades: f64) -> Factors {
        Factors::powers_of(rounded(10.0_f64.powf(decades.copysign(self.reach)), 2), self.direction)
    }
}

impl Inquiry<'_> {
    fn rescaled(&self, factors: Factors) -> Transform {
        if self.small.transform.symmetry() == Symmetry::Units {
            Transform::Units(factors)
        } else {
            Transform::Scaling(factors)
        }
    }

    fn size_at(&mut self, ray: Ray, decades: f64) -> f64 {
        self.read(self.small.base.case.clone(), self.rescaled(ray.factors(decades)))
            .size()
            .unwrap_or(0.0)
    }

    /// The decades at which the defect first passes a level.
    fn onset(&mut self, ray: Ray, level: f64) -> f64 {
        let (mut below, mut above) = (0.0, ray.reach.abs());
        for _ in 0..HALVINGS {
            let middle = (below + above) / 2.0;
            *(if self.size_at(ray, middle) > level { &mut above } else { &mut below }) = middle;
        }
        above
    }

    /// "length × 0.001, where u is 0.0002 to 0.001, …": all that the rescaling changes.
    fn values_at(&self, ray: Ray, decades: f64) -> String {
        let (rest, transform) = (&self.small.base.problem, self.rescaled(ray.factors(decades)));
        let posed = self.lab.pose(&transform, self.small.own, rest);
        let two = |value: f64| brief(rounded(value, 2));
        let mut sizes = Vec::new();
        for (name, values) in
            posed.fields.iter().filter(|(name, values)| **values != rest.fields[name])
        {
            let [low, high] = extent(values.iter().map(|value| value.abs()));
            let from = if two(low) == two(high) { String::new() } else { two(low) + " to " };
            sizes.push(format!("|{name}| is {from}{}", two(high)));
        }
        let grid =
            [("h", posed.axes[0].spacing(), rest.axes[0].spacing()), ("Δt", posed.dt(), rest.dt())];
        let parameters =
            posed.parameters.iter().map(|(name, &value)| (name, value, rest.parameters[name]));
        sizes.extend(
            parameters
                .chain(grid)
                .filter(|(_, new, old)| new != old)
                .map(|(name, new, _)| format!("{name} is {}", two(new))),
        );
        format!("{transform}, where {}", sizes.join(", "))
    }

    pub(super) fn units(&mut self) -> Cause {
        let symmetry = self.small.transform.symmetry();
        let mut rays = Vec::new();
        for direction in directions(self.lab, symmetry) {
            for sign in [-1.0, 1.0] {
                let ray = Ray { direction, reach: sign * decades(self.lab, direction) };
                rays.push((ray, self.size_at(ray, ray.reach)));
            }
        }
        if symmetry == Symmetry::Units {
            let matters = |unit: usize| {
                rays.iter().any(|(ray, size)| ray.direction[unit] != 0 && *size > 0.0)
            };
            let names: Vec<&str> = (0..3)
                .filter(|&unit| matters(unit))
                .map(|unit| ["length", "time", "mass"][unit])
                .collect();
            self.evidence.extend(
                (!names.is_empty()).then(|| {
                    format!("the result depends on the unit of {}", names.join(" and of "))
                }),
            );
        }
        // A defect as large as all that the run does has reached its full size.
        let whole = self.small.base.change;
        let largest =
            rays.into_iter().rev().max_by(|a, b| a.1.min(whole).total_cmp(&b.1.min(whole)));
        let Some((ray, far)) = largest.filter(|(_, size)| *size > 0.0) else {
            return Cause::MixedDimensions;
        };
        let (full, near) = (far.min(whole), self.size_at(ray, 2.0_f64.log10()));
        if near > MAIN_TERM * full {
            let doubled = self.rescaled(ray.factors(2.0_f64.log10()));
            self.evidence.push(format!(
                "it shows at once: the defect is {} at {doubled}",
                small(near.min(f64::MAX))
            ));
            return Cause::MixedDimensions;
        }
        let start = (near == 0.0).then(|| self.onset(ray, 0.0));
        self.evidence
            .extend(start.map(|start| format!("it starts at {}", self.values_at(ray, start))));
        if far.is_finite() {
            let grown = self.onset(ray, 0.3 * full);
            if start.is_none_or(|start| grown > start + 1.0) {
                self.evidence
                    .push(format!("it nears its full size at {}", self.values_at(ray, grown)));
            }
        }
        Cause::HardCodedConstant
    }
}
