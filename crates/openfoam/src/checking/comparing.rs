//! How far two results differ, and whether noise explains it.

use galilei_core::Named;

use crate::syntax::Array;

/// A few probes only sample the noise, so a defect must exceed the largest by this much.
const MARGIN: f64 = 30.0;
/// The least noise, as a share of a field's size: a few roundings.
const ROUND_OFF: f64 = 4.0 * f64::EPSILON;
/// A field whose floor is a larger share of its range than this is all noise, and says nothing.
pub(super) const BLIND: f64 = 1e-2;

/// The fields of a run, in the axes, units and numbering at rest.
pub(super) type Values = Named<Array>;

/// For each field, the largest change that a probe has made.
#[derive(Clone, Default)]
pub(super) struct Noise(Named<f64>);

impl Noise {
    pub(super) fn add(&mut self, result: &Values, probe: &Values) {
        for (name, field) in result.iter() {
            let change = probe.get(name).map_or(0.0, |probe| largest_difference(field, probe).0);
            self.0.set(name, change.max(self.of(name)));
        }
    }

    fn of(&self, field: &str) -> f64 {
        self.0.get(field).copied().unwrap_or(0.0)
    }
}

/// One field in two frames. The numbers are shares of its range.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Difference {
    pub(super) field: String,
    pub(super) cell: usize,
    pub(super) defect: f64,
    pub(super) floor: f64,
}

impl Difference {
    pub(super) fn is_exact(&self) -> bool {
        self.defect <= self.floor
    }
}

/// The field to show: the one furthest above its floor, or if all are exact, the largest defect.
/// Nothing, if noise or uniformity leaves no field that could show a fault.
pub(super) fn compare(at_rest: &Values, other: &Values, noise: &Noise) -> Option<Difference> {
    let differences = at_rest.iter().filter_map(|(name, field)| {
        let (difference, cell) = largest_difference(field, other.get(name)?);
        let size = field.values.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
        let (floor, range) = (MARGIN * noise.of(name).max(ROUND_OFF * size), range(field));
        (floor < BLIND * range).then(|| Difference {
            field: name.into(),
            cell,
            defect: difference / range,
            floor: floor / range,
        })
    });
    let rank = |found: &Difference| {
        (
            !found.is_exact(),
            if found.is_exact() { found.defect } else { found.defect / found.floor },
        )
    };
    differences.max_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal))
}

/// With the cell in which it is.
fn largest_difference(a: &Array, b: &Array) -> (f64, usize) {
    let differences = a.values.iter().zip(&b.values).map(|(a, b)| (a - b).abs());
    let largest = differences.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
    largest.map_or((0.0, 0), |(index, difference)| (difference, index / a.width))
}

/// That of the component which varies most.
fn range(field: &Array) -> f64 {
    let of_one = |component: usize| {
        let values = || field.values.iter().copied().skip(component).step_by(field.width);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    };
    (0..field.width).map(of_one).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn field(last: f64) -> Values {
        Named::from_iter([(
            "T",
            Array { element: "scalar".into(), width: 1, values: vec![0.0, 2.0, last] },
        )])
    }

    fn found(defect: f64, noise: f64) -> Option<Difference> {
        let mut measured = Noise::default();
        measured.add(&field(1.0), &field(1.0 + noise));
        compare(&field(1.0), &field(1.0 + defect), &measured)
    }

    #[test]
    fn a_defect_counts_only_well_above_the_noise() {
        assert!(found(2e-9, 1e-10).unwrap().is_exact());
        let fault = found(1e-8, 1e-10).unwrap();
        assert!(!fault.is_exact() && fault.cell == 2 && (fault.defect / 5e-9 - 1.0).abs() < 1e-6);
    }

    #[test]
    fn a_few_roundings_are_exact_even_if_no_probe_showed_them() {
        assert!(found(1e-14, 0.0).unwrap().is_exact());
        assert!(!found(1e-12, 0.0).unwrap().is_exact());
    }

    #[test]
    fn a_field_that_is_all_noise_or_uniform_gives_no_verdict() {
        assert_eq!(found(0.0, 1e-3), None);
        let uniform = field(1.0).map(|field| Array { values: vec![3.0; 3], ..field.clone() });
        assert_eq!(compare(&uniform, &uniform, &Noise::default()), None);
    }
}
