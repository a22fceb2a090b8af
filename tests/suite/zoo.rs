//! A few seeds of the zoo. `cargo xtask zoo` scores a hundred.

use galilei_checker::{Symmetry, Verdict};
use galilei_zoo::{faint, score};

#[test]
fn every_fault_is_found_and_no_sound_scheme_fails() {
    let (faulty, sound): (Vec<_>, Vec<_>) =
        score::score(0..2, "", score::Way::Declared).into_iter().partition(|tally| tally.faulty);
    assert!(faulty.len() >= 40 && sound.len() >= 15);
    for tally in faulty.iter().chain(&sound) {
        assert_eq!(tally.right, 2, "{}: {}", tally.name, tally.mistakes.join("\n"));
    }
    let share = |count: fn(&score::Tally) -> usize| {
        faulty.iter().map(count).sum::<usize>() as f64 / (2 * faulty.len()) as f64
    };
    assert!(share(|tally| tally.explained) >= 0.9 && share(|tally| tally.minimal) >= 0.7);
}

#[test]
fn the_traps_of_the_paper_and_a_faint_leak_are_caught() {
    for trap in ["anchored at rest", "as the paper prints it"] {
        let tallies = score::score(2..5, trap, score::Way::Declared);
        assert!(tallies.len() == 1 && tallies[0].right == 3, "{tallies:?}");
    }
    for share in [1e-10, 1e-12] {
        let outcome = faint::leak(share).check(7).run().unwrap();
        let failed: Vec<_> =
            outcome.findings.iter().filter(|f| !f.holds).map(|f| (f.symmetry, f.verdict)).collect();
        assert_eq!(failed, [(Symmetry::Boost, Verdict::Broken)], "{outcome}");
    }
}

#[test]
fn a_drag_that_the_norms_cannot_show_is_broken() {
    let finding = faint::drag(faint::DRAG_HOSTS[0], 3, 0.02)
        .check(3)
        .only([Symmetry::Boost])
        .run()
        .unwrap()
        .findings
        .remove(0);
    let [middle, finest] = [2, 3].map(|grid| finding.refinement[grid].defect);
    let limit = finding.limit.unwrap();
    assert!((middle / finest).log2() > 1.85, "the slope should look sound: {finding}");
    assert!(
        finding.verdict == Verdict::Broken
            && limit.uncertainty < 0.2 * limit.value
            && limit.value < 0.05 * finest,
        "{finding}"
    );
}
