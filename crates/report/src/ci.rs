//! For continuous integration: JUnit XML, a Markdown summary and GitHub's annotations.

use std::hash::{BuildHasher, RandomState};

use std::path::Path;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use crate::Report;
use crate::overview::Overview;
use crate::table::plain_markdown;

impl Report {
    pub fn junit(&self) -> String {
        let mut report = quick_junit::Report::new("galilei");
        for check in &self.checks {
            let mut suite =
                TestSuite::new(format!("{} on {}", check.outcome.scheme, check.equation()));
            suite.add_property(("seed", self.seed.to_string().as_str()));
            for finding in &check.outcome.findings {
                let kind = if finding.is_refuted() {
                    NonSuccessKind::Failure
                } else {
                    NonSuccessKind::Error
                };
                let mut status = if finding.holds {
                    TestCaseStatus::success()
                } else {
                    TestCaseStatus::non_success(kind)
                };
                status.set_message(check.headline(finding)).set_description(check.message(finding));
                let mut case = TestCase::new(finding.symmetry.name(), status);
                case.set_classname(check.outcome.scheme.as_str()).set_system_out(finding.summary());
                suite.add_test_case(case);
            }
            report.add_test_suite(suite);
        }
        report.to_string().expect("writing to a string cannot fail")
    }

    pub fn markdown(&self) -> String {
        let mut parts = vec![format!("## Galilei: {}\n", self.conclusion())];
        parts.push(Overview::of(self).markdown());
        for (check, finding) in self.failures() {
            // An indented block has no fence that a solver's log could close.
            let block: String = check
                .message(finding)
                .lines()
                .skip(1)
                .map(|line| format!("    {line}\n"))
                .collect();
            parts.push(format!("### {}\n\n{block}", plain_markdown(&check.headline(finding))));
        }
        parts.extend(self.notes().map(|note| format!("Note: {}\n", plain_markdown(&note))));
        parts.push(format!("Seed {}, {} solver calls.\n", self.seed, self.solver_calls()));
        parts.join("\n")
    }

    /// The text, with workflow commands switched off around it, and then an annotation a failure.
    pub fn github(&self) -> String {
        let token = format!("galilei-{:x}", RandomState::new().hash_one(0));
        format!("::stop-commands::{token}\n{}::{token}::\n{}", self.text(), self.annotations())
    }

    pub fn annotations(&self) -> String {
        let data = |text: &str| text.replace('%', "%25").replace('\n', "%0A");
        let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
        let mut text = String::new();
        for (check, finding) in self.failures() {
            let mut properties = format!("title={}", property(&check.headline(finding)));
            if let Some(found) = finding.source.first() {
                let file = property(&in_the_repository(&found.file));
                properties = format!("file={file},line={},{properties}", found.line);
            }
            text.push_str(&format!("::error {properties}::{}\n", data(&check.message(finding))));
        }
        text
    }
}

/// GitHub places an annotation by its path from the root of the repository.
fn in_the_repository(file: &str) -> String {
    let root =
        std::env::var_os("GITHUB_WORKSPACE").map(Into::into).or(std::env::current_dir().ok());
    let relative = root.and_then(|root| Path::new(file).strip_prefix(root).ok());
    relative.map_or(file.into(), |path| path.to_string_lossy().into())
}
