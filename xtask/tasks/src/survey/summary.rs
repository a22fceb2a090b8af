//! The counts over all tutorials.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;

use super::row::Row;

pub const CRASH: &str = "Galilei crashed";

/// The tutorials with a verdict on all of one of these are counted.
const TOGETHER: [&[&str]; 3] =
    [&["renumbering", "space-shift", "reflection"], &["units"], &["boost"]];

/// Prints them. Says whether every failure has a known cause.
pub fn summarise(surveyed: &BTreeMap<&String, Result<Vec<Row>>>) -> bool {
    let (mut counts, mut is_explained) = (BTreeMap::<String, usize>::new(), true);
    let mut count = |what: String| *counts.entry(what).or_default() += 1;
    for (tutorial, rows) in surveyed {
        if let Err(why) = rows {
            count(format!("not checked: {why}"));
            is_explained &= why.to_string() != CRASH;
        }
        for Row { name, result, failure, .. } in rows.iter().flatten() {
            count(format!("{name}: {result}"));
            let Some(failure) = failure else { continue };
            let cause = failure.cause.as_deref().unwrap_or("UNEXPLAINED");
            println!("{tutorial} {name}: {}: {cause}", failure.words);
            if failure.cause.is_none() {
                count(format!("{name}: of the broken, unexplained"));
                is_explained = false;
            }
        }
    }
    let checked: Vec<&Vec<Row>> = surveyed.values().flatten().collect();
    println!("\n{} tutorials, of which {} were checked", surveyed.len(), checked.len());
    counts.iter().for_each(|(what, count)| println!("{count:4} {what}"));
    for names in TOGETHER {
        let has_them = |rows: &&&Vec<Row>| {
            names.iter().all(|name| rows.iter().any(|row| row.name == *name && row.has_a_verdict()))
        };
        let solvers: Vec<_> = checked.iter().filter(has_them).map(|rows| &rows[0].solver).collect();
        let (count, different) = (solvers.len(), BTreeSet::from_iter(solvers).len());
        println!("{count} tutorials of {different} solvers have a verdict on {}", names.join(", "));
    }
    is_explained
}
