//! Counts what each test kills, and writes the tables.

use galilei_report::Table;

use super::checking::{Mark, Outcome};
use super::drawing::Mutant;
use super::kernels::Kernel;
use super::screening::Screening;

pub struct Score {
    pub kernel: &'static Kernel,
    pub mutant: Mutant,
    /// Of the default check and the quick one, unless the mutant is left out.
    pub checks: Option<[Outcome; 2]>,
}

impl Score {
    fn killed_by_default(&self) -> bool {
        self.checks.as_ref().is_some_and(|[default, _]| default.kills())
    }

    fn killed_by_quick(&self) -> bool {
        self.checks.as_ref().is_some_and(|[_, quick]| quick.kills())
    }

    fn killed_by_ordinary(&self) -> bool {
        matches!(self.mutant.screening, Screening::Scored { ordinary: Some(_) })
    }

    fn marked(&self, way: usize, mark: Mark) -> bool {
        self.checks.as_ref().is_some_and(|checks| checks[way].mark == mark)
    }

    pub fn details(&self) -> String {
        let mut text = heading(&self.mutant);
        for (name, outcome) in ["default", "quick"].iter().zip(self.checks.iter().flatten()) {
            let word = match outcome.mark {
                Mark::Passes => "passes",
                Mark::Fails => "FAILS",
                Mark::Open => "OPEN",
                Mark::Error => "ERROR",
            };
            text += &format!("  {name:<9} {word}\n");
            text.extend(outcome.reasons.iter().map(|reason| format!("    {reason}\n")));
        }
        text
    }
}

/// The mutant's change, and what is known of it without Galilei.
pub fn heading(mutant: &Mutant) -> String {
    let screening = match &mutant.screening {
        Screening::Uncompiled => "left out  does not compile",
        Screening::Equivalent => "left out  changes nothing",
        Screening::Trivial => "left out  always crashes or blows up",
        Screening::Scored { ordinary: None } => "ordinary  passes",
        Screening::Scored { ordinary: Some(why) } => &format!("ordinary  FAILS: {why}"),
    };
    format!("{}  {}\n  {screening}\n", mutant.id, mutant.change)
}

type Column = (&'static str, fn(&Score) -> bool);

const DRAWN: [Column; 5] = [
    ("drawn", |_| true),
    ("do not compile", |score| score.mutant.screening == Screening::Uncompiled),
    ("change nothing", |score| score.mutant.screening == Screening::Equivalent),
    ("always crash", |score| score.mutant.screening == Screening::Trivial),
    ("scored", |score| score.checks.is_some()),
];
const KILLED: [Column; 5] = [
    DRAWN[4],
    ("default", Score::killed_by_default),
    ("--quick", Score::killed_by_quick),
    ("ordinary", Score::killed_by_ordinary),
    ("default or ordinary", |score| score.killed_by_default() || score.killed_by_ordinary()),
];

fn table(scores: &[Score], columns: &[Column]) -> String {
    let mut table = Table::new(["kernel"].into_iter().chain(columns.iter().map(|column| column.0)));
    let mut row = |name: String, scores: &[Score]| {
        let counts = columns.iter().map(|(_, counts)| count(scores, counts).to_string());
        table.row([name].into_iter().chain(counts));
    };
    for solver in scores.chunk_by(|a, b| a.kernel.solver == b.kernel.solver) {
        for kernel in solver.chunk_by(|a, b| a.kernel.name == b.kernel.name) {
            row(kernel[0].kernel.label(), kernel);
        }
        row(format!("all of {}", solver[0].kernel.solver), solver);
    }
    row("total".into(), scores);
    table.text()
}

fn count(scores: &[Score], counts: impl Fn(&Score) -> bool) -> usize {
    scores.iter().filter(|score| counts(score)).count()
}

pub fn summary(scores: &[Score]) -> String {
    let mut text = format!("{}\nKilled:\n\n{}\n", table(scores, &DRAWN), table(scores, &KILLED));
    for (way, name) in ["The default check", "--quick"].iter().enumerate() {
        let [fails, open, error] = [Mark::Fails, Mark::Open, Mark::Error]
            .map(|mark| count(scores, |score| score.marked(way, mark)));
        text += &format!("{name}: {fails} FAILS, {open} only OPEN, {error} errors.\n");
    }
    let default = count(scores, Score::killed_by_default);
    let both = count(scores, |score| score.killed_by_default() && score.killed_by_quick());
    let percent = 100.0 * both as f64 / default.max(1) as f64;
    text + &format!("--quick kills {both} of the default check's {default} ({percent:.0}%).\n")
}
