//! For continuous integration: JUnit XML, a Markdown summary and GitHub's annotations.

use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::Path;

use galilei_checker::Finding;
use galilei_core::text::printable;
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use quick_xml::writer::ElementWriter;

use crate::overview::Overview;
use crate::table::plain_markdown;
use crate::{Checked, Report};

type Xml = Writer<Vec<u8>>;

impl Report {
    pub fn junit(&self) -> String {
        let mut xml = Writer::new_with_indent(Vec::new(), b' ', 4);
        write_suites(&mut xml, self).expect("writing to memory cannot fail");
        String::from_utf8(xml.into_inner()).expect("only text is written") + "\n"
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

fn write_suites(xml: &mut Xml, report: &Report) -> io::Result<()> {
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let [tests, failures, errors] = counts(report.findings().map(|(_, finding)| finding));
    let attributes = [
        ("name", "galilei"),
        ("tests", &tests),
        ("skipped", "0"),
        ("failures", &failures),
        ("errors", &errors),
    ];
    element(xml, "testsuites", &attributes).write_inner_content(|xml| {
        report.checks.iter().try_for_each(|check| write_suite(xml, check, report.seed))
    })?;
    Ok(())
}

fn write_suite(xml: &mut Xml, check: &Checked, seed: u64) -> io::Result<()> {
    let name = format!("{} on {}", check.outcome.scheme, check.equation());
    let [tests, failures, errors] = counts(check.outcome.findings.iter());
    let attributes = [
        ("name", name.as_str()),
        ("tests", &tests),
        ("skipped", "0"),
        ("errors", &errors),
        ("failures", &failures),
    ];
    element(xml, "testsuite", &attributes).write_inner_content(|xml| {
        element(xml, "properties", &[]).write_inner_content(|xml| {
            let attributes = [("name", "seed"), ("value", &seed.to_string())];
            element(xml, "property", &attributes).write_empty().map(drop)
        })?;
        check.outcome.findings.iter().try_for_each(|finding| write_case(xml, check, finding))
    })?;
    Ok(())
}

fn write_case(xml: &mut Xml, check: &Checked, finding: &Finding) -> io::Result<()> {
    let attributes = [("name", finding.symmetry.name()), ("classname", &check.outcome.scheme)];
    element(xml, "testcase", &attributes).write_inner_content(|xml| {
        if let Some(tag) = trouble(finding) {
            element(xml, tag, &[("message", &check.headline(finding))])
                .write_text_content(text(&check.message(finding)))?;
        }
        element(xml, "system-out", &[]).write_text_content(text(&finding.summary())).map(drop)
    })?;
    Ok(())
}

/// JUnit's word for a claim that does not hold.
fn trouble(finding: &Finding) -> Option<&'static str> {
    (!finding.holds).then(|| if finding.is_refuted() { "failure" } else { "error" })
}

/// Of tests, failures and errors.
fn counts<'a>(findings: impl Iterator<Item = &'a Finding>) -> [String; 3] {
    let troubles: Vec<_> = findings.map(trouble).collect();
    let count = |tag| troubles.iter().filter(|&&trouble| trouble == Some(tag)).count();
    [troubles.len(), count("failure"), count("error")].map(|count| count.to_string())
}

// XML has no escape for most control characters, so these two spell them out.

fn element<'a>(
    xml: &'a mut Xml,
    tag: &'a str,
    attributes: &[(&str, &str)],
) -> ElementWriter<'a, Vec<u8>> {
    attributes.iter().fold(xml.create_element(tag), |element, &(name, value)| {
        element.with_attribute((name, printable(value).as_str()))
    })
}

fn text(content: &str) -> BytesText<'static> {
    BytesText::new(&printable(content)).into_owned()
}

/// GitHub places an annotation by its path from the root of the repository.
fn in_the_repository(file: &str) -> String {
    let root =
        std::env::var_os("GITHUB_WORKSPACE").map(Into::into).or(std::env::current_dir().ok());
    let relative = root.and_then(|root| Path::new(file).strip_prefix(root).ok());
    relative.map_or(file.into(), |path| path.to_string_lossy().into())
}

#[cfg(test)]
mod tests {
    use galilei_checker::Outcome;
    use serde_json::json;

    use super::*;

    fn junit(scheme: &str, reason: &str) -> String {
        let finding = |symmetry: &str, verdict: &str| {
            let entry = json!({
                "symmetry": symmetry, "verdict": verdict, "claim": "exact",
                "holds": verdict == "exact", "violated": verdict == "broken",
                "reason": (verdict == "inconclusive").then_some(reason), "refinement": [],
            });
            serde_json::from_value(entry).unwrap()
        };
        let mut outcome = Outcome::empty("", "heat", 2, 7);
        outcome.scheme = scheme.into();
        outcome.findings = vec![
            finding("time-shift", "exact"),
            finding("units", "broken"),
            finding("reflection", "broken"),
            finding("rotation", "inconclusive"),
        ];
        let check = Checked { outcome, replay_arguments: None };
        Report::of(check, String::new(), String::new()).junit()
    }

    #[test]
    fn junit_counts_refuted_claims_as_failures_and_open_ones_as_errors() {
        let xml = junit("mine", "it timed out");
        for expected in [
            r#"<testsuites name="galilei" tests="4" skipped="0" failures="2" errors="1">"#,
            r#"<testsuite name="mine on heat, 2-D" tests="4" skipped="0" errors="1" failures="2">"#,
            r#"<property name="seed" value="7"/>"#,
            r#"<testcase name="time-shift" classname="mine">"#,
        ] {
            assert!(xml.contains(expected), "{xml}");
        }
        assert_eq!(["<failure ", "<error "].map(|tag| xml.matches(tag).count()), [2, 1]);
    }

    #[test]
    fn junit_keeps_markup_and_control_characters_as_text() {
        let hostile = "\"<a>&]]>\u{1b}[2J\0\u{ffff}";
        let xml = junit(hostile, hostile);
        let spelt = r"&quot;&lt;a&gt;&amp;]]&gt;\u{1b}[2J\u{0}\u{ffff}";
        assert!(xml.contains(&format!("classname=\"{spelt}\"")), "{xml}");
        assert!(xml.contains(&format!("{spelt}</error>")), "{xml}");
        assert!(!xml.contains(['\u{1b}', '\0', '\u{ffff}']) && !xml.contains("]]>"), "{xml}");
    }
}
