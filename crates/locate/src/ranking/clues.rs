//! What speaks for a line or against it, and how much.
//!
//! The odds of a candidate are the exponential of the sum of its clues, each times its weight. The
//! weights are those under which the faulty lines were likeliest, for mutants of seeds 1 and 7 and
//! for the solvers in python/tests/faulty, which count four times. Half the sum of their squares is
//! the penalty. docs/measurements.md says how they do on other faults.

/// Each has a size, which is between 0 and 1 unless it is a logarithm.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Clue {
    // Of a cluster of origins. They count for each candidate that it leads to.
    /// The logarithm of its place in time among the clusters.
    Lateness,
    /// The logarithm of its share of all origins.
    Share,
    /// The logarithm of how many origins it has.
    Size,
    /// Some wrong output comes from it and from no other.
    Suffices,
    /// No wrong output comes from it, except through a comparison.
    OnlyDecides,
    /// The logarithm of how many values its line hands on unspoilt. A line whose twin is in a branch
    /// is an origin only where that branch is not taken.
    IsOftenSound,
    /// How often its line uses an odd value of another.
    Inherits,
    /// It is a minimum, a maximum or the like.
    IsAChoice,

    // Of an operation of the origin itself.
    /// It is the first of its sum or product that is odd.
    First,
    /// It is a later one.
    Later,
    /// It is the last.
    Last,
    /// It has a constant of the source for an operand.
    HasAConstant,
    /// How often its line makes a value that stays odd, from operands that are not odd.
    Spoils,
    /// How often it hands such a value on.
    HandsOnSpoilt,
    /// An operand comes from a line that misleads, as [`Self::MakerMisleads`] has it.
    IsMisled,
    /// The share of the values around it that its twin has too.
    LikeItsTwin,
    /// Its twin is at the same site, which is then symmetric in itself.
    IsItsOwnTwin,
    /// Its twin is on the same line, reached through another call.
    TwinIsInAnotherCall,
    /// Its twin has all the values that its line starts from.
    PartsHere,

    // Of a call that led to the origin.
    /// Every such call has it.
    Caller,
    /// The logarithm of how many calls up it is.
    CallerDistance,
    /// The twin is the same operation, reached through another call in place of this one.
    TwinHasAnotherCaller,

    // Of the heading of a loop.
    /// The origin is in it.
    Loop,
    /// An operand of the origin was made in it.
    LoopOfAMaker,
    /// The logarithm of its place, from the innermost.
    LoopDistance,
    /// The frames differ by a roll, which only the ends of a loop can break.
    LoopInARoll,
    /// How often the origin's line spoils a value. A wrong bound spoils few.
    LoopSpoils,

    // Of an operation that made an operand of the origin, or of one of those.
    /// Every such operation has it.
    Maker,
    /// The logarithm of how many steps back it is.
    MakerDistance,
    /// How often the lines that use its results spoil them.
    MakerFeedsSpoiling,
    /// How often its results lead only to spoilt values.
    MakerIsDoomed,
    /// How often they do so, and are made at no other site in the other run.
    MakerMisleads,
    /// An operand comes from another such line.
    MakerIsMisled,
    /// With another operator it would give the origin's terms one dimension.
    Mends,
    /// The same, shared among all the operations that would.
    ShareOfMending,

    // Of an operation behind the origin, whose result is not behind the origin's twin.
    /// Every such operation has it.
    Lacked,
    /// All the other such operations lead to it, or from it in one line.
    LackedIsTheFork,
    /// It starts from values that the twin has, or that were given.
    LackedIsAStart,
    /// How often the lines that use its results spoil them.
    LackedFeedsSpoiling,

    // Of a comparison shortly before the origin.
    /// Every such comparison has it.
    Comparison,
    /// The logarithm of how many operations before it is.
    ComparisonDistance,
    /// It compares values that the origin uses.
    ComparesItsValues,

    // Of an assignment or a load that carried an operand.
    /// Every such copy has it.
    Copy,
    /// The logarithm of its place among them, from the latest.
    CopyDistance,
    /// Its line computes nothing.
    CopyIsAllOfItsLine,
    /// How often the lines that use its values spoil them.
    CopyFeedsSpoiling,
    /// How often its values lead only to spoilt ones.
    CopyIsDoomed,
    /// The other run assigns those values less often.
    CopyIsUnmatched,

    /// A sum that passed on an operand of the origin, since its other term was zero.
    LacksATerm,

    /// Of any line: the logarithm of how much longer it is than is usual.
    Length,

    /// That the fault is on none of these lines.
    Elsewhere,
}

pub(crate) type Clues = Vec<(Clue, f64)>;

impl Clue {
    /// Under a renumbering, and where the runs are in step.
    fn weights(self) -> [f64; 2] {
        match self {
            Self::Lateness => [-1.2, -1.5],
            Self::Share => [0.3, 0.7],
            Self::Size => [0.0, -0.4],
            Self::Suffices => [0.5, 1.3],
            Self::OnlyDecides => [-1.7, 1.4],
            Self::IsOftenSound => [-0.3, -0.2],
            Self::Inherits => [-1.1, -1.3],
            Self::IsAChoice => [-0.2, 0.5],
            Self::First => [1.0, 1.3],
            Self::Later => [-0.6, -0.5],
            Self::Last => [0.0, 1.5],
            Self::HasAConstant => [-0.4, 1.7],
            Self::Spoils => [1.5, -0.2],
            Self::HandsOnSpoilt => [1.6, -0.6],
            Self::IsMisled => [-1.9, 0.3],
            Self::LikeItsTwin => [2.0, 0.0],
            Self::IsItsOwnTwin => [-1.7, 0.0],
            Self::TwinIsInAnotherCall => [-1.5, 0.0],
            Self::PartsHere => [0.5, 0.0],
            Self::Caller => [-0.1, -1.1],
            Self::CallerDistance => [0.1, -0.3],
            Self::TwinHasAnotherCaller => [2.3, 0.0],
            Self::Loop => [1.3, -0.8],
            Self::LoopOfAMaker => [0.0, -0.2],
            Self::LoopDistance => [-0.7, -0.1],
            Self::LoopInARoll => [1.4, 0.0],
            Self::LoopSpoils => [-1.9, -0.7],
            Self::Maker => [-1.5, 0.7],
            Self::MakerDistance => [-1.2, -0.6],
            Self::MakerFeedsSpoiling => [0.0, 0.1],
            Self::MakerIsDoomed => [2.0, 0.9],
            Self::MakerMisleads => [1.0, 0.8],
            Self::MakerIsMisled => [-1.2, -1.9],
            Self::Mends => [0.0, 3.3],
            Self::ShareOfMending => [0.0, 0.6],
            Self::Lacked => [-1.0, 0.0],
            Self::LackedIsTheFork => [1.1, 0.0],
            Self::LackedIsAStart => [1.2, 0.0],
            Self::LackedFeedsSpoiling => [3.8, 0.0],
            Self::Comparison => [1.1, 1.3],
            Self::ComparisonDistance => [-0.5, 0.0],
            Self::ComparesItsValues => [0.7, 2.1],
            Self::Copy => [-1.0, -0.4],
            Self::CopyDistance => [-0.7, 0.1],
            Self::CopyIsAllOfItsLine => [1.0, 0.4],
            Self::CopyFeedsSpoiling => [1.6, -0.4],
            Self::CopyIsDoomed => [2.2, -0.1],
            Self::CopyIsUnmatched => [1.5, 0.0],
            Self::LacksATerm => [0.8, -0.3],
            Self::Length => [0.4, 0.3],
            Self::Elsewhere => [-0.1, 0.1],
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
