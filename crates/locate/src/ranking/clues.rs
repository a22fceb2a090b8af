//! What speaks for a line or against it, and how much.
//!
//! The odds of a candidate are the exponential of the sum of its clues, each times its weight. The
//! weights are those under which the faulty lines were likeliest, for the mutants of seed 1 and the
//! solvers in python/tests/faulty. docs/source-lines.md says how they are tested on others.

/// Each has a size, which is between 0 and 1 unless it is a logarithm.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Clue {
    // Of a cluster of origins. They count for each candidate that it leads to.
    /// The logarithm of its place in time among the clusters.
    Lateness,
    /// The logarithm of its share of all origins.
    Share,
    /// Some wrong output comes from it and from no other.
    Suffices,
    /// No wrong output comes from it, except through a comparison.
    OnlyDecides,
    /// It is at the same lines in both runs, as an asymmetry of sound code is.
    InBothRuns,
    /// It is a minimum, a maximum or the like.
    IsAChoice,

    // Of an operation of the origin itself.
    /// It is the first of its sum or product that is odd.
    First,
    /// It is a later one.
    Later,
    /// It has a constant of the source for an operand.
    HasAConstant,
    /// How often its line makes a value that stays odd, from operands that are not odd.
    Spoils,
    /// The share of its values that its twin has too.
    LikeItsTwin,
    /// Its twin is on the same line, which is then symmetric in itself.
    IsItsOwnTwin,

    // Of a call that led to the origin.
    /// Every such call has it.
    Caller,
    /// The logarithm of how many calls up it is.
    CallerDistance,
    /// The function is called from other lines too.
    HasOtherCallers,
    /// The twin is the same operation, reached through another call.
    TwinHasAnotherCaller,
    /// An operand was made within the function, and so is no argument.
    OperandIsLocal,

    // Of an operation that made an operand of the origin, or of one of those.
    /// Every such operation has it.
    Maker,
    /// The logarithm of how many steps back it is.
    MakerDistance,
    /// How often the lines that use its results spoil them.
    FeedsSpoiling,
    /// It is in the origin's function.
    MakerIsLocal,
    /// No sound sum has the dimension of its result.
    HasAStrayDimension,

    // Of a comparison shortly before the origin.
    /// Every such comparison has it.
    Comparison,
    /// The logarithm of how many operations before it is.
    ComparisonDistance,
    /// It compares values that the origin uses.
    ComparesItsValues,

    // Of an assignment that carried an operand of the origin.
    /// Every such assignment has it.
    Copy,
    /// The logarithm of its place among them, from the latest.
    CopyDistance,
    /// The other run assigns those values nowhere.
    CopyIsUnmatched,

    /// A sum that passed on an operand of the origin, since its other term was zero.
    LacksATerm,

    /// That the fault is on none of these lines.
    Elsewhere,
    /// The frames differ by a roll, whose faults are mostly in indices.
    ElsewhereInARoll,
}

pub(crate) type Clues = Vec<(Clue, f64)>;

impl Clue {
    /// Under a renumbering, and where the runs are in step.
    fn weights(self) -> [f64; 2] {
        match self {
            Self::Lateness => [-0.6, -2.1],
            Self::Share => [0.8, 0.2],
            Self::Suffices => [0.4, 0.8],
            Self::OnlyDecides => [-1.4, 1.5],
            Self::InBothRuns => [-0.8, 0.1],
            Self::IsAChoice => [0.2, 1.5],
            Self::First => [0.6, 1.4],
            Self::Later => [-1.0, -0.3],
            Self::HasAConstant => [0.6, 2.3],
            Self::Spoils => [2.5, -0.6],
            Self::LikeItsTwin => [1.7, 0.0],
            Self::IsItsOwnTwin => [-1.4, 0.0],
            Self::Caller => [-0.6, -1.1],
            Self::CallerDistance => [-0.6, -0.4],
            Self::HasOtherCallers => [1.1, -0.1],
            Self::TwinHasAnotherCaller => [2.6, 0.0],
            Self::OperandIsLocal => [-1.5, -0.7],
            Self::Maker => [-1.0, -0.6],
            Self::MakerDistance => [-0.9, 0.1],
            Self::FeedsSpoiling => [1.7, 0.1],
            Self::MakerIsLocal => [1.1, 0.0],
            Self::HasAStrayDimension => [0.0, 2.7],
            Self::Comparison => [1.3, 0.7],
            Self::ComparisonDistance => [-0.7, 0.5],
            Self::ComparesItsValues => [0.6, 1.3],
            Self::Copy => [-0.1, -1.2],
            Self::CopyDistance => [-1.0, -0.3],
            Self::CopyIsUnmatched => [2.4, 0.0],
            Self::LacksATerm => [0.2, -0.6],
            Self::Elsewhere => [0.5, 1.6],
            Self::ElsewhereInARoll => [1.3, 0.0],
        }
    }
}

pub(super) fn odds(clues: &[(Clue, f64)], is_in_step: bool) -> f64 {
    let weighed = |&(clue, size): &(Clue, f64)| clue.weights()[usize::from(is_in_step)] * size;
    clues.iter().map(weighed).sum::<f64>().exp()
}

/// The size of a clue that holds or does not.
pub(super) fn whether(holds: bool) -> f64 {
    f64::from(u8::from(holds))
}

/// The size of a clue that is a place in a row, from 0.
pub(super) fn distance(place: usize) -> f64 {
    (1.0 + place as f64).ln()
}
