//! Noise, and what counts as a defect.

use approx::assert_relative_eq;
use galilei_core::Symmetry::TimeShift;
use galilei_core::Verdict;

use super::made_up::{Call, MadeUp, Toy, add, start, toy};
use crate::judge::FieldCoverage;
use crate::judge::{Comparison, MARGIN, NoiseSource, Stop};

/// ε √steps times the condition, which is 1 for both fields.
const ESTIMATE: f64 = 2.0 * f64::EPSILON;
const SOURCES: [NoiseSource; 3] = [
    NoiseSource::RoundOff,
    NoiseSource::Iteration { error_each_step: 0.0 },
    NoiseSource::EachField,
];

fn confirmed(subject: &MadeUp) -> Comparison<Toy> {
    subject.trial().confirm(subject).unwrap()
}

/// `amounts` gives what is added to `u` and to `w`.
fn adding(
    source: NoiseSource,
    amounts: impl Fn(&Call) -> [f64; 2] + Send + Sync + 'static,
) -> MadeUp {
    let mut subject = MadeUp::new(TimeShift, move |call, fields| {
        let [to_u, to_w] = amounts(call);
        add(fields, "u", to_u);
        add(fields, "w", to_w);
        Ok(())
    });
    subject.noise_source = source;
    subject
}

#[test]
fn a_defect_counts_only_above_the_margin() {
    let is_exact = |times: f64| {
        confirmed(&MadeUp::with_defect(TimeShift, move |_| times * ESTIMATE)).is_exact()
    };
    assert!(is_exact(0.9 * MARGIN));
    assert!(!is_exact(1.1 * MARGIN));
}

#[test]
fn the_defect_is_the_largest_difference_or_for_rough_data_the_mean() {
    let mut subject = MadeUp::new(TimeShift, |call, fields| {
        fields["u"][5] += if call.is_original() { 0.0 } else { 0.16 };
        Ok(())
    });
    let found = confirmed(&subject);
    assert_eq!((found.field, found.point), (0, 5));
    assert_relative_eq!(found.defect(), 0.16, max_relative = 1e-12);
    subject.cases = vec![Toy { is_rough: true, ..toy(16, 4) }];
    assert_relative_eq!(confirmed(&subject).defect(), 0.01, max_relative = 1e-12);
}

#[test]
fn a_field_that_is_uniform_in_the_original_frame_is_judged_against_its_size() {
    for source in SOURCES {
        let found =
            confirmed(&adding(source, |call| [0.0, if call.is_original() { 0.0 } else { 0.6 }]));
        assert!(!found.is_exact() && found.field == 1);
        assert_relative_eq!(found.defect(), 0.3, max_relative = 1e-12);
    }
}

#[test]
fn a_probe_in_the_original_frame_raises_the_floor_at_no_further_cost() {
    let subject = adding(NoiseSource::RoundOff, |call| match (call.is_original(), call.probe) {
        (true, None) => [0.0; 2],
        _ => [1e-12, 0.0],
    });
    assert!(confirmed(&subject).is_exact());
    assert_eq!(subject.calls().len(), 3);
}

#[test]
fn a_frame_that_is_noisy_itself_is_cleared_by_either_of_its_probes() {
    for (source, noisy_probe) in SOURCES.into_iter().flat_map(|source| [(source, 1), (source, 2)]) {
        let subject = adding(source, move |call| match call.probe {
            _ if call.is_original() => [0.0; 2],
            Some(stream) if stream == noisy_probe => [-1e-12, 0.0],
            _ => [1e-12, 0.0],
        });
        assert!(!subject.trial().compare(&subject).unwrap().is_exact());
        assert!(confirmed(&subject).is_exact());
    }
}

#[test]
fn garbage_in_one_frame_does_not_excuse_itself_as_noise() {
    for source in SOURCES {
        let subject = adding(source, |call| match call.probe {
            _ if call.is_original() => [0.0; 2],
            Some(_) => [-0.5, -0.5],
            None => [0.05, 0.05],
        });
        let found = confirmed(&subject);
        assert!(!found.is_exact() && !found.is_blind);
    }
}

#[test]
fn the_noise_of_one_field_hides_no_fault_in_another() {
    let with_defects = |defects: [f64; 2]| {
        confirmed(&adding(NoiseSource::EachField, move |call| {
            match (call.is_original(), call.probe) {
                (true, None) => [0.0; 2],
                (true, Some(_)) => [1e-6, 0.0],
                (false, _) => defects,
            }
        }))
    };
    assert!(with_defects([1e-5, 0.0]).is_exact());
    let found = with_defects([1e-5, 1e-9]);
    assert!(!found.is_exact() && found.field == 1);
}

#[test]
fn a_field_that_is_all_noise_is_named_and_cannot_carry_a_verdict() {
    let noisy = |noise: [f64; 2]| {
        adding(
            NoiseSource::EachField,
            move |call| if call.probe.is_some() { noise } else { [0.0; 2] },
        )
    };
    let originals = noisy([0.0, 0.01]).originals();
    assert!(originals.doubt.is_none() && originals.coverage.fields["w"] == FieldCoverage::Noise);
    assert_eq!(noisy([0.0, 1e-4]).originals().coverage.fields["w"], FieldCoverage::Unchanged);

    // `u` is the only field that changes.
    let finding = noisy([0.01, 0.0]).finding();
    assert_eq!(finding.verdict, Verdict::Inconclusive);
    assert!(finding.reason.unwrap().contains("could hide a fault: `u`"));
}

#[test]
fn a_run_that_amplifies_its_last_bit_too_far_is_not_used() {
    let doubt = |noise: f64| {
        adding(NoiseSource::RoundOff, move |call| [call.probe.map_or(0.0, |_| noise), 0.0])
            .originals()
            .doubt
    };
    assert_eq!(doubt(0.9e4 * ESTIMATE), None);
    assert!(doubt(1.1e4 * ESTIMATE).unwrap().contains("unstable or ill-conditioned"));
}

#[test]
fn a_solver_that_returns_its_input_or_a_constant_passes_nothing() {
    for source in SOURCES {
        for (copies, said) in [(true, "its input"), (false, "a constant")] {
            let mut subject = MadeUp::new(TimeShift, move |call, fields| {
                fields["u"] =
                    if copies { start(call.case)["u"].clone() } else { vec![7.0; call.case.cells] };
                Ok(())
            });
            subject.noise_source = source;
            let finding = subject.finding();
            assert!(!finding.holds && finding.reason.unwrap().contains(said));
        }
    }
}

#[test]
fn a_result_that_is_not_a_number_is_never_exact() {
    assert!(!confirmed(&MadeUp::with_defect(TimeShift, |_| f64::NAN)).is_exact());
}

#[test]
fn a_field_that_one_frame_lacks_is_a_failure_and_one_more_is_ignored() {
    let writing = |names: &'static [&str]| {
        let subject = MadeUp::new(TimeShift, move |call, fields| {
            if !call.is_original() {
                let values = |name| fields.get(name).cloned().unwrap_or(vec![9.0; 16]);
                *fields = names.iter().map(|&name| (name, values(name))).collect();
            }
            Ok(())
        });
        subject.trial().compare(&subject)
    };
    assert!(writing(&["more", "w", "u"]).unwrap().is_bitwise());
    assert!(
        matches!(writing(&["u"]), Err(Stop::Failed(error)) if error.to_string() == "`w` was not written")
    );
}

#[test]
fn a_field_that_a_probe_lacks_is_all_noise_and_may_be_lacking_in_any_frame() {
    let mut subject = MadeUp::new(TimeShift, |call, fields| {
        if call.probe.is_some() || !call.is_original() {
            *fields = [("u", fields["u"].clone())].into_iter().collect();
        }
        Ok(())
    });
    subject.noise_source = NoiseSource::EachField;
    assert_eq!(subject.originals().coverage.fields["w"], FieldCoverage::Noise);
    let finding = subject.finding();
    assert_eq!((finding.verdict, finding.defect), (Verdict::Exact, Some(0.0)));
}

#[test]
fn a_last_printed_place_or_a_fixed_tolerance_is_allowed_once_and_no_more() {
    for (defect, is_exact) in [(0.9e-6, true), (1.1e-6, false)] {
        let mut printing = MadeUp::with_defect(TimeShift, move |_| defect);
        let mut tolerant = printing.clone();
        (printing.last_place, tolerant.settings.tolerance) = (1e-6, Some(1e-6));
        assert_eq!(
            [printing, tolerant].map(|subject| confirmed(&subject).is_exact()),
            [is_exact; 2]
        );
    }
}
