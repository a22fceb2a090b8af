//! For continuous integration: JUnit XML, a Markdown summary and GitHub's annotations.

use std::hash::{BuildHasher, RandomState};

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
        parts.extend(self.notes().map(|note| format!("Note: {}\n", plain_markdown(note))));
        parts.push(format!("Seed {}, {} solver calls.\n", self.seed, self.solver_calls()));
        parts.join("\n")
    }

    /// The text, with workflow commands switched off around it, and then an annotation a failure.
    pub fn github(&self) -> String {
        let data = |text: &str| text.replace('%', "%25").replace('\n', "%0A");
        let token = format!("galilei-{:x}", RandomState::new().hash_one(0));
        let mut text = format!("::stop-commands::{token}\n{}::{token}::\n", self.text());
        for (check, finding) in self.failures() {
            let title = data(&check.headline(finding)).replace(':', "%3A").replace(',', "%2C");
            text.push_str(&format!("::error title={title}::{}\n", data(&check.message(finding))));
        }
        text
    }
}
