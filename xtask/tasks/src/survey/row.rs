//! What became of one symmetry, or one option of the variants, in one tutorial.

use galilei_checker::{Finding, Verdict};
use galilei_core::digits::small;

/// Failures that no suspect explains, each traced by other means: a tutorial, a row's name, a cause.
const TRACED: &str = include_str!("traced.txt");

const EXACT: &str = "exact";
const BROKEN: &str = "broken";
const FAILS_THERE: &str = "broken: the solver fails";

pub struct Row {
    /// The symmetry, or the option.
    pub name: String,
    pub solver: String,
    /// A verdict, or why there is none.
    pub result: &'static str,
    pub failure: Option<Failure>,
}

pub struct Failure {
    /// Its defect and its frame.
    pub words: String,
    pub cause: Option<String>,
}

impl Row {
    pub fn all_of(tutorial: &str, solver: &str, finding: &Finding) -> Vec<Self> {
        let row = |(name, finding): (&str, &Finding)| Self {
            name: name.into(),
            solver: solver.into(),
            result: result(finding),
            failure: (finding.verdict == Verdict::Broken).then(|| failure(tutorial, name, finding)),
        };
        match finding.options.is_empty() {
            true => vec![row((finding.symmetry.name(), finding))],
            false => finding.options.iter().map(row).collect(),
        }
    }

    pub fn has_a_verdict(&self) -> bool {
        [EXACT, BROKEN, FAILS_THERE].contains(&self.result)
    }
}

fn result(finding: &Finding) -> &'static str {
    match (finding.verdict, finding.reason.as_deref().unwrap_or_default()) {
        (Verdict::Exact, _) => EXACT,
        (Verdict::Broken, _) if finding.defect.is_none() => FAILS_THERE,
        (Verdict::Broken, _) => BROKEN,
        (_, why) if why.contains("does not know") => "cannot be transformed",
        (_, why) if why.contains("noise") => "all noise",
        (_, why) if why.contains("no symmetry is tested") => "nothing changes",
        _ => "not run",
    }
}

/// A cause comes from an experiment, and never from the name of the symmetry.
fn failure(tutorial: &str, name: &str, finding: &Finding) -> Failure {
    let defect = finding.defect.map_or("the solver fails".into(), small);
    let mut evidence = finding.diagnosis.iter().flat_map(|diagnosis| &diagnosis.evidence);
    let suspects = evidence.find(|line| line.starts_with("it is exact with"));
    let listed = TRACED.lines().find_map(|line| line.strip_prefix(&format!("{tutorial} {name} ")));
    Failure {
        words: format!("{defect}, {}", finding.transform.clone().unwrap_or_default()),
        cause: suspects.cloned().or(listed.map(String::from)),
    }
}
