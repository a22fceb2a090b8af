use proptest::prelude::*;

use galilei_core::Solution;
use serde::de::IgnoredAny;

use super::syntax::parse;
use super::*;
use crate::wire::samples::{finite_values, problem_with, seeded};
use crate::wire::{Heard, Reply};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn numbers_survive_both_ways_bit_for_bit(values in finite_values()) {
        let problem = problem_with(values.clone());
        let (id, Ok(Asked::Solve(read))) = read_request(&request(7, &problem)) else { panic!("no problem") };
        let Heard::Reply(Reply { result: Ok(back), .. }) = hear(&reply(id, 1, &Ok(Solution::new(read.fields)), &[], Default::default()), 7, &problem) else {
            panic!("no reply");
        };
        prop_assert!(back.fields["u"].iter().map(|v| v.to_bits()).eq(values.iter().map(|v| v.to_bits())));
    }

    #[test]
    fn a_damaged_line_never_panics(at in 0..200usize, junk in prop::collection::vec(any::<u8>(), 0..6)) {
        let problem = problem_with(vec![0.5; 4]);
        let mut line = request(7, &problem);
        let at = at % line.len();
        line.splice(at..=at, junk);
        let is_json = parse::<IgnoredAny>(&line).is_ok();
        prop_assert!(is_json || read_request(&line).1.is_err());
        prop_assert!(is_json || !matches!(hear(&line, 7, &problem), Heard::Reply(_)));
    }
}

#[test]
fn every_spelling_of_a_blow_up_is_read() {
    let line = br#"{"id": 7, "note": "a \" NaN", "fields": {"u": [NaN, null, -Infinity, -nan, 1e999, 2.5]}}"#;
    let Heard::Reply(Reply { result: Ok(found), .. }) = hear(line, 7, &problem_with(vec![0.0; 6]))
    else {
        panic!("no reply")
    };
    assert_eq!(
        found.fields["u"].iter().map(|v| v.is_finite()).collect::<Vec<_>>(),
        [false, false, false, false, false, true]
    );
}

#[test]
fn an_empty_error_beside_fields_is_no_error() {
    let result = |error: &str| {
        let line = format!(r#"{{"id": 7, "error": {error}, "fields": {{"u": [1, 2, 3]}}}}"#);
        match hear(line.as_bytes(), 7, &problem_with(vec![0.0; 3])) {
            Heard::Reply(reply) => reply.result,
            other => panic!("{other:?}"),
        }
    };
    assert!([r#""""#, "null", "false"].map(result).iter().all(Result::is_ok));
    assert!(result(r#""diverged""#).is_err());
}

#[test]
fn other_lines_are_log() {
    for line in [
        "step 3",
        "{}",
        r#"{"level": "info", "error": "none"}"#,
        "[1, 2]",
        "{ not json",
        r#"{"id": "run-1"}"#,
    ] {
        assert_eq!(hear(line.as_bytes(), 7, &problem_with(vec![0.0; 4])), Heard::Log, "{line}");
    }
}
