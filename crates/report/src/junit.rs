//! junit.xml, as Jenkins' junit-10.xsd allows it.

use std::io;

use galilei_checker::judge::Row;
use galilei_checker::{Finding, LeftOut};
use galilei_core::text::printable;
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use quick_xml::writer::ElementWriter;

use crate::account::Account;
use crate::{Checked, Report, coverage};

type Xml = Writer<Vec<u8>>;
/// A scheme, or one configuration of it.
type Suite<'a> = (&'a Checked, Row<'a>);

impl Report {
    pub fn junit(&self) -> String {
        let mut xml = Writer::new_with_indent(Vec::new(), b' ', 4);
        write_suites(&mut xml, self).expect("writing to memory cannot fail");
        String::from_utf8(xml.into_inner()).expect("only text is written") + "\n"
    }
}

fn write_suites(xml: &mut Xml, report: &Report) -> io::Result<()> {
    let suites: Vec<Suite> = report
        .checks
        .iter()
        .flat_map(|check| check.outcome.rows().into_iter().map(move |row| (check, row)))
        .collect();
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    // The schema has `skipped` on a suite alone.
    let [tests, failures, errors, _] = counts(&suites);
    let attributes =
        [("name", "galilei"), ("tests", &tests), ("failures", &failures), ("errors", &errors)];
    element(xml, "testsuites", &attributes).write_inner_content(|xml| {
        suites.iter().try_for_each(|suite| write_suite(xml, suite, report.seed))
    })?;
    Ok(())
}

fn write_suite(xml: &mut Xml, suite: &Suite, seed: u64) -> io::Result<()> {
    let (check, row) = suite;
    let name = format!("{} on {}", check.name_in(&row.configuration), check.equation());
    let [tests, failures, errors, skipped] = counts(std::slice::from_ref(suite));
    let attributes = [
        ("name", name.as_str()),
        ("tests", &tests),
        ("skipped", &skipped),
        ("errors", &errors),
        ("failures", &failures),
    ];
    element(xml, "testsuite", &attributes).write_inner_content(|xml| {
        element(xml, "properties", &[]).write_inner_content(|xml| {
            let attributes = [("name", "seed"), ("value", &seed.to_string())];
            element(xml, "property", &attributes).write_empty().map(drop)
        })?;
        row.findings.iter().try_for_each(|finding| write_case(xml, check, finding))?;
        row.left_out.iter().try_for_each(|left| write_skipped(xml, check, left))
    })?;
    Ok(())
}

fn write_case(xml: &mut Xml, check: &Checked, finding: &Finding) -> io::Result<()> {
    let attributes =
        [("name", finding.symmetry.name()), ("classname", &check.name_in(&finding.configuration))];
    element(xml, "testcase", &attributes).write_inner_content(|xml| {
        if let Some(tag) = trouble(finding) {
            // Each case is read by itself, so each has its whole reason.
            let failure = Account { check, findings: vec![finding] };
            element(xml, tag, &[("message", &failure.headline())])
                .write_text_content(text(&failure.message()))?;
        }
        element(xml, "system-out", &[]).write_text_content(text(&finding.summary())).map(drop)
    })?;
    Ok(())
}

fn write_skipped(xml: &mut Xml, check: &Checked, left: &LeftOut) -> io::Result<()> {
    let [name, message] = coverage::row(left);
    let attributes = [("name", name.as_str()), ("classname", &check.name_in(&left.configuration))];
    element(xml, "testcase", &attributes).write_inner_content(|xml| {
        element(xml, "skipped", &[("message", &message)]).write_empty().map(drop)
    })?;
    Ok(())
}

/// JUnit's word for a claim that does not hold.
fn trouble(finding: &Finding) -> Option<&'static str> {
    (!finding.holds).then(|| if finding.is_refuted() { "failure" } else { "error" })
}

/// Of tests, failures, errors and skipped tests.
fn counts(suites: &[Suite]) -> [String; 4] {
    let troubles: Vec<_> =
        suites.iter().flat_map(|(_, row)| &row.findings).map(|finding| trouble(finding)).collect();
    let count = |tag| troubles.iter().filter(|&&trouble| trouble == Some(tag)).count();
    let skipped: usize = suites.iter().map(|(_, row)| row.left_out.len()).sum();
    [troubles.len() + skipped, count("failure"), count("error"), skipped].map(|n| n.to_string())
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

#[cfg(test)]
mod tests {
    use galilei_checker::Symmetry;

    use super::*;
    use crate::samples::{finding, report};

    fn junit(scheme: &str, reason: &str) -> String {
        let mut report = report(vec![
            finding("time-shift", "exact", None),
            finding("units", "broken", None),
            finding("reflection", "broken", None),
            finding("rotation", "inconclusive", Some(reason)),
        ]);
        report.checks[0].outcome.scheme = scheme.into();
        report.checks[0].outcome.left_out = vec![LeftOut::new(Symmetry::Boost, reason)];
        report.junit()
    }

    #[test]
    fn junit_counts_refuted_claims_as_failures_and_open_ones_as_errors() {
        let xml = junit("mine", "it timed out");
        for expected in [
            r#"<testsuites name="galilei" tests="5" failures="2" errors="1">"#,
            r#"<testsuite name="mine on heat, 2-D" tests="5" skipped="1" errors="1" failures="2">"#,
            r#"<property name="seed" value="7"/>"#,
            r#"<testcase name="time-shift" classname="mine">"#,
        ] {
            assert!(xml.contains(expected), "{xml}");
        }
        assert_eq!(
            ["<failure ", "<error ", "<skipped "].map(|tag| xml.matches(tag).count()),
            [2, 1, 1]
        );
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
