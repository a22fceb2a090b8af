//! Speed and memory, each beside its yardstick in the same run. Needs Linux and gcc.

mod kernels;
mod matrix;
mod mesh;
mod overhead;
pub mod probe;
mod processor;
mod round_trip;
mod row;

use anyhow::{Result, bail};
use galilei_core::UnknownName;
use galilei_report::Table;

use probe::Usage;
use row::Row;

type Part = (&'static str, fn() -> Result<Vec<Row>>);

const PARTS: [Part; 6] = [
    ("kernels", kernels::rows),
    ("overhead", overhead::rows),
    ("matrix", matrix::rows),
    ("commands", whole_commands),
    ("growth", growth),
    ("mesh", mesh::rows),
];

pub fn run(only: Option<&str>) -> Result<()> {
    let names = PARTS.map(|(name, _)| name);
    if let Some(only) = only.filter(|only| !names.contains(only)) {
        bail!(UnknownName::new("part", only, names));
    }
    let mut table = Table::new(["what", "measured", "goal", ""]);
    for (_, rows) in PARTS.into_iter().filter(|(name, _)| only.is_none_or(|only| only == *name)) {
        for Row { what, measured, goal, met } in rows()? {
            table.row([what, measured, goal.into(), if met { "met" } else { "NOT MET" }.into()]);
        }
    }
    anstream::print!("{}", table.text());
    Ok(())
}

fn whole_commands() -> Result<Vec<Row>> {
    let [one, two] = ["1", "2"].map(|jobs| Usage::best_of(3, &["report", "--jobs", jobs]));
    let (one, two) = (one?.seconds, two?.seconds);
    let mut rows = vec![Row {
        what: "whole report, two threads against one".into(),
        measured: format!("{:.2}× ({two:.2} s, {one:.2} s)", one / two),
        goal: "1.7×",
        met: one / two >= 1.7,
    }];
    let commands = [
        (
            "report for the paper's schemes",
            &["report", "--schemes", "paper"][..],
            "2 s, 100 MB",
            [2.0, 100.0],
        ),
        ("default check of fv-euler-2d", &["check", "fv-euler-2d"], "30 s, 200 MB", [30.0, 200.0]),
        ("default check of fv-euler-3d", &["check", "fv-euler-3d"], "30 s, 200 MB", [30.0, 200.0]),
    ];
    for (what, arguments, goal, [most_seconds, most_megabytes]) in commands {
        let Usage { seconds, megabytes } = Usage::best_of(3, arguments)?;
        let met = seconds < most_seconds && megabytes < most_megabytes;
        rows.push(Row {
            what: what.into(),
            measured: format!("{seconds:.2} s, {megabytes:.0} MB"),
            goal,
            met,
        });
    }
    Ok(rows)
}

fn growth() -> Result<Vec<Row>> {
    let row = |what: &str| {
        let sizes = ["10000", "100000", "1000000"]
            .into_iter()
            .map(|nodes| Usage::best_of(5, &["grow", what, nodes]));
        let usage: Vec<Usage> = sizes.collect::<Result<_>>()?;
        let ratios = |of: fn(&Usage) -> f64| [0, 1].map(|i| of(&usage[i + 1]) / of(&usage[i]));
        let (time, memory) = (ratios(|used| used.seconds), ratios(|used| used.megabytes));
        Ok(Row {
            what: format!("{what}, 10⁴ → 10⁵ → 10⁶ nodes"),
            measured: format!(
                "time {:.1}×, {:.1}×; memory {:.1}×, {:.1}×",
                time[0], time[1], memory[0], memory[1]
            ),
            goal: "12×",
            met: time.iter().chain(&memory).all(|&ratio| ratio <= 12.0),
        })
    };
    [
        "ftcs",
        "lagrangian",
        "adaptive",
        "projection",
        "spectral",
        "weno5",
        "fv-euler",
        "moving-euler",
        "comparison",
        "wire",
    ]
    .into_iter()
    .map(row)
    .collect()
}
