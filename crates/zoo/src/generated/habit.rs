//! Awkward things that a sound solver may do.

use std::time::Duration;

use galilei_checker::{Dimension, Equation, Problem, Quantity, Solution, SolveError};
use rand::RngExt;

/// A default check makes more calls than this, so each is as likely to be the odd one.
const FEWEST_CALLS: usize = 90;
const IDLE_FIELD: &str = "idle";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Habit {
    SignificantDigits(usize),
    Decimals(usize),
    SinglePrecision,
    /// In the call with this number, counted from 0.
    Stops(usize),
    BlowsUp(usize),
    IsSlow(usize),
    TimesOut(usize),
    /// It has one more field, which starts and stays at this value.
    ConstantField(f64),
}

impl Habit {
    /// One way of rounding or none, and up to two other habits.
    pub(super) fn draw(random: &mut impl RngExt) -> Vec<Self> {
        let call = random.random_range(0..FEWEST_CALLS);
        let roundings = [
            Self::SignificantDigits(random.random_range(6..=16)),
            Self::Decimals(random.random_range(6..=20)),
            Self::SinglePrecision,
        ];
        // Only the first call is given no second chance when it times out.
        let mishaps =
            [Self::Stops(call), Self::BlowsUp(call), Self::IsSlow(call), Self::TimesOut(call + 1)];
        let constants = [Self::ConstantField(0.0), Self::ConstantField(0.75)];
        let mut habits = Vec::new();
        for sort in [&roundings[..], &mishaps, &constants] {
            habits.extend(sort.get(random.random_range(0..=sort.len())));
        }
        habits
    }

    pub(super) fn declared_in(self, equation: Equation) -> Equation {
        match self {
            Self::ConstantField(value) => {
                equation.field(Quantity::scalar(IDLE_FIELD, Dimension::NONE).within(value, value))
            }
            _ => equation,
        }
    }

    pub(super) fn act(
        self,
        call: usize,
        problem: &Problem,
        solution: &mut Solution,
    ) -> Result<(), SolveError> {
        let mut change = |to: &dyn Fn(f64) -> f64| {
            solution.fields.values_mut().flatten().for_each(|value| *value = to(*value))
        };
        let read = |text: String| text.parse().expect("a printed number");
        match self {
            Self::SignificantDigits(digits) => {
                change(&|value| read(format!("{value:.*e}", digits - 1)))
            }
            Self::Decimals(decimals) => change(&|value| read(format!("{value:.decimals$}"))),
            Self::SinglePrecision => change(&|value| f64::from(value as f32)),
            Self::Stops(when) if when == call => {
                return Err(SolveError::Failed("the licence server is busy".into()));
            }
            Self::BlowsUp(when) if when == call => change(&|_| f64::NAN),
            Self::IsSlow(when) if when == call => std::thread::sleep(Duration::from_millis(20)),
            Self::TimesOut(when) if when == call => {
                return Err(SolveError::TimedOut("no reply in time".into()));
            }
            Self::ConstantField(_) => {
                solution.fields.set(IDLE_FIELD, problem.fields[IDLE_FIELD].clone())
            }
            _ => {}
        }
        Ok(())
    }
}
