//! What every format must say alike.

use galilei_checker::{FieldCoverage, LeftOut, Symmetry};
use serde_json::{Value, json};

use crate::html::Page;
use crate::overview::Overview;
use crate::samples::{finding, report};
use crate::{Document, Report};

const OPEN: &str = "inconclusive";

/// Text, Markdown, the page without its styles, and the notebook.
fn for_readers(report: &Report) -> [String; 4] {
    let page = Page::of(report).html().split_once("</style>").unwrap().1.into();
    [report.text(), report.markdown(), page, report.notebook()]
}

fn without_boosts(reason: &str) -> Report {
    let mut report =
        report(vec![finding("units", "exact", None), finding("scaling", "exact", None)]);
    report.checks[0].outcome.left_out = vec![LeftOut::new(Symmetry::Boost, reason)];
    report
}

#[test]
fn a_symmetry_that_is_left_out_has_a_row_with_its_reason_in_every_format() {
    let report = without_boosts("the bed is static");
    let [text, markdown, page, notebook] = for_readers(&report);
    let closing = "All 2 claims hold. 1 symmetry was left out: boost.";
    assert!(text.contains("\nboost     left out: the bed is static\n"), "{text}");
    assert!(markdown.contains("\n| boost | left out\\: the bed is static |\n"), "{markdown}");
    for html in [&page, &notebook] {
        let row = html.split("<tr>").find(|row| row.starts_with("<th>boost</th>")).unwrap();
        assert!(row.contains(">left out: the bed is static</td></tr>"), "{html}");
    }
    assert!([text, markdown, page, notebook].iter().all(|output| output.contains(closing)));
    assert!(report.junit().contains(r#"<skipped message="left out: the bed is static"/>"#));
    assert_eq!(
        serde_json::from_str::<Value>(&report.json()).unwrap()["left_out"],
        json!([{"scheme": "mine", "symmetry": "boost", "reason": "the bed is static"}])
    );
}

#[test]
fn among_several_schemes_a_row_names_those_that_it_is_about() {
    let mut report = without_boosts("the bed is static");
    report.checks.extend(without_boosts("the bed is static").checks);
    report.checks[1].outcome.scheme = "yours".into();
    for output in &for_readers(&report)[..3] {
        assert_eq!(output.matches("the bed is static").count(), 1, "{output}");
        assert!(output.contains("the bed is static (mine, yours)"), "{output}");
    }
}

#[test]
fn a_report_without_left_out_opens() {
    let mut old: Value = serde_json::from_str(&without_boosts("why").json()).unwrap();
    old.as_object_mut().unwrap().remove("left_out").unwrap();
    assert!(serde_json::from_value::<Document>(old).unwrap().left_out.is_empty());
}

#[test]
fn reasons_and_the_names_of_fields_stay_text() {
    let hostile = "<i>|a\n# b\u{1b}[2J";
    let mut report = without_boosts(hostile);
    report.checks[0].outcome.findings[0].fields.set(hostile, FieldCoverage::Noise);
    let [text, markdown, page, notebook] = for_readers(&report);
    assert!(text.contains(r"left out: <i>|a # b\u{1b}[2J") && !text.contains("\u{1b}[2J"));
    assert!(!markdown.contains("\n# b") && markdown.matches(r"\|a").count() == 2, "{markdown}");
    for markup in [markdown, page, notebook, report.junit()] {
        assert!(!markup.contains("<i>") && !markup.contains('\u{1b}'), "{markup}");
    }
}

#[test]
fn a_field_that_is_not_compared_is_named_once() {
    use FieldCoverage::{Compared, Noise, Unchanged};

    let mut report = without_boosts("why");
    for (finding, noisy) in report.checks[0].outcome.findings.iter_mut().zip([Noise, Compared]) {
        finding.fields =
            [("sound", Compared), ("dead", Unchanged), ("faint", noisy)].into_iter().collect();
    }
    for output in for_readers(&report) {
        let counts = ["sound", "dead", "faint"].map(|field| output.matches(field).count());
        assert_eq!(counts, [0, 1, 1], "{output}");
        assert!(output.contains(": the solver leaves it unchanged"), "{output}");
        assert!(output.contains(": under units, its noise"), "{output}");
    }
    assert_eq!(report.notes().count(), 0);
}

#[test]
fn a_confirmed_defect_that_was_not_refined_is_never_called_inconclusive() {
    let mut unrefined = finding("units", OPEN, None);
    unrefined.violated = true;
    let report = report(vec![unrefined]);
    let others = [Overview::of(&report).text(), report.annotations(), report.junit()];
    for output in for_readers(&report).into_iter().chain(others) {
        assert!(output.contains("not exact") && !output.contains(OPEN), "{output}");
    }
    assert!(report.json().contains(r#""verdict": "inconclusive""#));
}

#[test]
fn a_shared_reason_is_given_once_with_its_symmetries() {
    let report = report(vec![
        finding("time-shift", OPEN, Some("it is idle")),
        finding("scaling", OPEN, Some("no room")),
        finding("units", OPEN, Some("it is idle\nthe others were fine")),
        finding("reflection", OPEN, Some("it is idle")),
    ]);
    for output in for_readers(&report).into_iter().chain([report.annotations()]) {
        let counts = ["it is idle", "no room", "were fine"].map(|why| output.matches(why).count());
        assert_eq!(counts, [1; 3], "{output}");
        assert!(output.contains("time-shift, units, reflection"), "{output}");
    }
    assert_eq!(report.annotations().lines().count(), 2);
    let page = Page::of(&report).html();
    for link in page.split("href=\"#").skip(1).map(|rest| rest.split('"').next().unwrap()) {
        assert_eq!(page.matches(&format!("id=\"{link}\"")).count(), 1, "{link}");
    }
}

#[test]
fn the_closing_line_tells_open_claims_from_refuted_ones() {
    let cases: [(&[&str], &str); 9] = [
        (&[], "No claim was checked."),
        (&["exact"], "The claim holds."),
        (&["broken"], "The claim does not hold."),
        (&[OPEN], "The claim is open."),
        (&[OPEN, OPEN], "All 2 claims are open."),
        (&[OPEN, "exact"], "1 of 2 claims is open."),
        (&["broken", "broken"], "2 of 2 claims do not hold."),
        (&["broken", OPEN, OPEN], "1 of 3 claims does not hold, and 2 are open."),
        (&["broken", "broken", OPEN], "2 of 3 claims do not hold, and 1 is open."),
    ];
    for (verdicts, expected) in cases {
        let findings = verdicts.iter().map(|verdict| finding("units", verdict, None));
        assert_eq!(report(findings.collect()).conclusion(), expected);
    }
}

#[test]
fn one_call_is_singular() {
    let mut report = report(Vec::new());
    report.checks[0].outcome.solver_calls = 1;
    assert!(for_readers(&report)[..3].iter().all(|output| output.contains(" 1 solver call.")));
}
