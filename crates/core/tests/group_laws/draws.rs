//! Random cases, from proptest or from quickcheck.

use galilei_core::vectors::Vector;
use proptest::prelude::{ProptestConfig, TestCaseError, any};
use proptest::test_runner::{RngSeed, TestRunner};
use quickcheck::{Gen, QuickCheck};

use crate::comparison::Verdict;
use crate::spaces::Space;

/// For each law and each kind of domain. One case tries every transformation that the law is about.
const CASES: u32 = 2;

/// Both libraries can draw and shrink small integers. Their own floats are mostly huge or tiny.
pub type Draw = (u8, [[i8; 8]; 2]);

pub struct Case {
    pub space: Space,
    /// It fixes the domain and the data.
    pub seed: u8,
    pub first: Amounts,
    pub second: Amounts,
}

impl Case {
    fn new(space: Space, (seed, amounts): Draw) -> Self {
        let [first, second] = amounts.map(Amounts::new);
        Self { space, seed, first, second }
    }
}

/// What one transformation of any kind is made from. No amount is zero, even when it is shrunk.
#[derive(Clone, Copy)]
pub struct Amounts {
    /// From −2 to 2, as are the components of `vector`.
    pub number: f64,
    pub vector: Vector,
    /// Some are beyond a period, and none is a whole number of periods.
    pub cells: [i64; 3],
    /// It picks among axes and orders.
    pub choice: usize,
}

impl Amounts {
    fn new([number, x, y, z, i, j, k, choice]: [i8; 8]) -> Self {
        // Not a power of two, so that sums and products do round.
        let real = |whole: i8| (f64::from(whole) + 0.5) / 65.0;
        let index = |whole: i8| usize::from(whole.cast_unsigned());
        Self {
            number: real(number),
            vector: [x, y, z].map(real),
            cells: [i, j, k].map(|whole| [1, -1, 2, -2, 7, -11][index(whole) % 6]),
            choice: index(choice),
        }
    }
}

/// Tries a law on every kind of domain, with other draws for each.
pub fn by_proptest(law: impl Fn(&Case) -> Verdict) {
    for (space, seed) in Space::all().into_iter().zip(0..) {
        let mut runner = TestRunner::new(ProptestConfig {
            cases: CASES,
            max_shrink_iters: 200,
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            ..ProptestConfig::default()
        });
        let run = |draw| law(&Case::new(space, draw)).map_err(TestCaseError::fail);
        if let Err(failure) = runner.run(&any::<Draw>(), run) {
            panic!("on {space:?}: {failure}");
        }
    }
}

/// quickcheck takes only plain functions, so the law calls [`on_each_space`] itself.
pub fn by_quickcheck(law: fn(Draw) -> Verdict) {
    let cases = u64::from(CASES);
    let mut runner = QuickCheck::new().rng(Gen::from_size_and_seed(100, 0));
    runner = runner.tests(cases).min_tests_passed(cases);
    runner.quickcheck(law);
}

/// Tries a law on the kinds of domain that it is about, of which there must be some.
pub fn on_each_space(
    draw: Draw,
    is_about: impl Fn(Space) -> bool,
    law: impl Fn(&Case) -> Verdict,
) -> Verdict {
    let spaces: Vec<_> = Space::all().into_iter().filter(|&space| is_about(space)).collect();
    assert!(!spaces.is_empty(), "the law is about no kind of domain");
    spaces.into_iter().zip(0..).try_for_each(|(space, index): (_, u8)| {
        // Other amounts on each, so that a few draws reach many axes and signs.
        let (seed, amounts) = draw;
        let step = index.wrapping_mul(37).cast_signed();
        let draw = (seed, amounts.map(|each| each.map(|whole| whole.wrapping_add(step))));
        law(&Case::new(space, draw)).map_err(|failure| format!("on {space:?}: {failure}"))
    })
}
