//! Made-up solvers, whose failures are planted.

use galilei_core::{Choice, Claim, Named, Symmetry, Verdict};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};

use super::{Checkable, check_each_configuration};
use crate::judge::{Finding, Observer, Outcome};
use crate::settings::{CheckError, Cover, Matrix, Settings};

#[derive(Default)]
struct Planted {
    causes: Vec<Named<Choice>>,
    refused: Vec<Named<Choice>>,
}

impl Checkable for Planted {
    type Error = CheckError;

    fn check(&self, settings: &Settings, _: Observer) -> Result<Outcome, CheckError> {
        let has = |values: &Named<Choice>| settings.configuration.includes(values);
        let mut finding = Finding::open(Symmetry::Reflection, Claim::Exact, "planted".into());
        finding.refused = self.refused.iter().any(has);
        if !finding.refused {
            finding.holds = !self.causes.iter().any(has);
            finding.verdict = if finding.holds { Verdict::Exact } else { Verdict::Broken };
        }
        Ok(Outcome { findings: vec![finding], ..Outcome::empty("planted", "heat", 1, 0) })
    }
}

fn values(pairs: &[(usize, usize)]) -> Named<Choice> {
    pairs
        .iter()
        .map(|&(option, value)| (format!("o{option}"), Choice::Integer(value as i64)))
        .collect()
}

fn sweep(sizes: &[usize], cover: Option<Cover>, planted: &Planted) -> Outcome {
    let option = |(index, &size): (usize, &usize)| {
        (format!("o{index}"), (0..size as i64).map(Choice::Integer).collect())
    };
    let matrix = Matrix {
        options: sizes.iter().enumerate().map(option).collect(),
        cover,
        ..Matrix::default()
    };
    check_each_configuration(planted, &Settings { matrix, ..Settings::default() }, &|_| {}).unwrap()
}

/// Causes of one or two values. No two have the same options, or they would be one entry, and
/// neither has the other's options among its own, or a shorter account could be as true.
fn plant(random: &mut Xoshiro256PlusPlus, sizes: &[usize], count: usize) -> Vec<Named<Choice>> {
    let mut causes: Vec<Vec<(usize, usize)>> = Vec::new();
    while causes.len() < count {
        let length = random.random_range(1..=2);
        let mut options = sample(random, sizes.len(), length).into_vec();
        options.sort_unstable();
        let shared = |other: &Vec<(usize, usize)>| {
            other.iter().filter(|(option, _)| options.contains(option)).count()
        };
        if causes.iter().all(|other| shared(other) < other.len().min(length)) {
            causes.push(
                options
                    .iter()
                    .map(|&option| (option, random.random_range(0..sizes[option])))
                    .collect(),
            );
        }
    }
    causes.iter().map(|cause| values(cause)).collect()
}

#[test]
fn one_or_two_planted_causes_are_named_on_99_of_100_seeds() {
    let seeds = std::env::var("GALILEI_SEEDS").map_or(100, |seeds| seeds.parse().unwrap());
    for (cover, count) in [(Cover::All, 1), (Cover::All, 2), (Cover::Pairs, 1), (Cover::Pairs, 2)] {
        let (mut wrong, mut rows) = (Vec::new(), 0);
        for seed in 0..seeds {
            let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
            let options = random.random_range(if cover == Cover::All { 3..5 } else { 3..9 });
            let sizes: Vec<usize> = (0..options).map(|_| random.random_range(2..6)).collect();
            let planted =
                Planted { causes: plant(&mut random, &sizes, count), ..Planted::default() };
            let outcome = sweep(&sizes, Some(cover), &planted);
            let found = outcome.fails_with();
            let is_found = |cause: &Named<Choice>| {
                found.iter().any(|entry| entry.options == cause.map(|value| vec![value.clone()]))
            };
            if found.len() != count || !planted.causes.iter().all(is_found) {
                wrong.push(seed);
            }
            rows += outcome.findings.len() as u64;
        }
        println!("{cover:?}, {count}: wrong on {wrong:?}, {} configurations each", rows / seeds);
        assert!(wrong.len() as u64 <= seeds / 100, "{cover:?}, {count}: {wrong:?}");
    }
}

#[test]
fn all_are_checked_up_to_32_combinations_and_pairs_above() {
    assert_eq!(sweep(&[2; 5], None, &Planted::default()).findings.len(), 32);
    let outcome = sweep(&[3, 3, 2, 2], None, &Planted::default());
    assert!((9..14).contains(&outcome.findings.len()) && outcome.holds(), "{outcome}");
}

#[test]
fn a_pair_that_a_refusal_would_hide_is_tried_elsewhere() {
    for value in 0..4 {
        let planted = Planted {
            causes: vec![values(&[(1, value), (2, 3)])],
            refused: vec![values(&[(0, 1), (3, 2)]), values(&[(0, 2)])],
        };
        let outcome = sweep(&[4; 5], None, &planted);
        assert_eq!(
            outcome.headlines(),
            [
                format!("`reflection` fails only with o1 = {value}, o2 = 3"),
                "the solver cannot be run with o0 = 2; and with o0 = 1, o3 = 2".into()
            ]
        );
        assert_eq!(
            outcome.advice.unwrap().lines[0],
            r#".matrix_exclude([("o0", Choice::from(2))])"#
        );
    }
}

#[test]
fn failures_with_no_pattern_end_the_further_runs_with_a_note() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let causes = (0..60).map(|_| {
        values(
            &sample(&mut random, 8, 4)
                .iter()
                .map(|option| (option, random.random_range(0..3)))
                .collect::<Vec<_>>(),
        )
    });
    let outcome = sweep(&[3; 8], None, &Planted { causes: causes.collect(), ..Planted::default() });
    assert!(
        outcome.findings.len() < 100 && outcome.notes[0].contains("before they had confirmed"),
        "{outcome}"
    );
}
