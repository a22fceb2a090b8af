//! The analysis, on records of small computations that are written out here.

use std::cell::RefCell;

use galilei_core::tracing::{Likeness, Located};

use crate::{Ends, Kind, MOST_VALUES, Place, Record, Site, TOO_LONG, suspects};

const MIRROR: Likeness = Likeness::Renumbered { has_twins: true };
const DATA: [f64; 6] = [0.31, 0.77, 1.93, 1.21, 0.53, 0.11];

/// Computes and records. An operation's lines are its own, and then its callers'.
#[derive(Default)]
struct Machine {
    record: RefCell<Record>,
    is_single: bool,
}

impl Machine {
    fn note(&self, lines: &[usize], kind: Kind, operands: &[f64], result: f64) -> f64 {
        let place = |(depth, &line): (usize, &usize)| {
            let function = format!("f{}", lines.len() - depth);
            Place { file: "none".into(), line, function }.into()
        };
        let places = lines.iter().enumerate().map(place).collect();
        let (site, mut record) = (
            Site { spot: kind as u64, places, is_single: self.is_single },
            self.record.borrow_mut(),
        );
        let known = record.sites.iter().position(|known| *known == site);
        let site = known.map_or_else(|| record.add_site(site), |at| at as u32);
        record.add(site, kind, 1, operands, &[result]);
        result
    }

    fn add(&self, lines: &[usize], a: f64, b: f64) -> f64 {
        self.note(lines, Kind::Sum, &[a, b], a + b)
    }

    fn times(&self, lines: &[usize], a: f64, b: f64) -> f64 {
        self.note(lines, Kind::Product, &[a, b], a * b)
    }

    fn over(&self, lines: &[usize], a: f64, b: f64) -> f64 {
        self.note(lines, Kind::Product, &[a, b], a / b)
    }

    fn load(&self, lines: &[usize], a: f64) -> f64 {
        self.note(lines, Kind::Load, &[a], a)
    }

    fn is_less(&self, lines: &[usize], a: f64, b: f64) -> bool {
        self.note(lines, Kind::Comparison, &[a, b], (a - b).signum()) < 0.0
    }
}

/// `stencil` makes a cell's result from it and its neighbours.
fn records(
    likeness: &Likeness,
    is_single: bool,
    stencil: impl Fn(&Machine, [f64; 3]) -> f64,
) -> [Record; 2] {
    let other = match likeness {
        Likeness::Rescaled => DATA.map(|value| value / 1024.0),
        Likeness::Shifted { amounts } => DATA.map(|value| value + amounts[0]),
        Likeness::Renumbered { .. } => std::array::from_fn(|i| DATA[DATA.len() - 1 - i]),
    };
    [DATA, other].map(|data| {
        let (machine, n) = (Machine { is_single, ..Machine::default() }, data.len());
        let result =
            |i: usize| stencil(&machine, [data[(i + n - 1) % n], data[i], data[(i + 1) % n]]);
        let ends = Ends { inputs: data.into(), outputs: (0..n).map(result).collect() };
        Record { ends, ..machine.record.take() }
    })
}

fn located(likeness: &Likeness, stencil: impl Fn(&Machine, [f64; 3]) -> f64) -> Located {
    suspects(&records(likeness, false, stencil), likeness, 1e-3)
}

fn with_a_floor(m: &Machine, [w, c, _]: [f64; 3]) -> f64 {
    m.times(&[3], m.add(&[2], m.times(&[1], w, w), 1e-6), c)
}

#[test]
fn a_constant_with_a_dimension_is_named_and_printed() {
    let found = located(&Likeness::Rescaled, with_a_floor).unwrap();
    assert_eq!((found[0].line, found[0].constant, found[0].is_doubtful), (2, Some(1e-6), false));
}

#[test]
fn a_branch_on_a_constant_is_blamed_and_not_what_follows_it() {
    let found = located(&Likeness::Rescaled, |m, [w, c, e]| match m.is_less(&[1], c, 0.01) {
        true => m.times(&[2], w, c),
        false => m.times(&[3], e, c),
    });
    let first = &found.unwrap()[0];
    assert_eq!((first.line, first.constant), (1, Some(0.01)));
}

#[test]
fn a_cap_that_computes_nothing_is_named() {
    let capped = |m: &Machine, [_, c, _]: [f64; 3]| if m.is_less(&[1], c, 1.0) { c } else { 1.0 };
    let first = &located(&Likeness::Rescaled, capped).unwrap()[0];
    assert_eq!((first.line, first.constant), (1, Some(1.0)));
}

#[test]
fn an_odd_value_that_never_reaches_the_result_is_not_blamed() {
    let found = located(&Likeness::Rescaled, |m, cells| {
        m.is_less(&[8], m.add(&[9], cells[1], 1e-3), 0.5);
        with_a_floor(m, cells)
    });
    assert!(found.unwrap().iter().all(|suspect| suspect.line < 8));
}

#[test]
fn a_value_that_is_used_with_its_offset_is_named() {
    let found = located(&Likeness::Shifted { amounts: vec![5.0] }, |m, [w, c, e]| {
        m.add(&[3], c, m.times(&[2], m.add(&[1], e, -w), c))
    });
    assert_eq!(found.unwrap()[0].line, 2);
}

/// Line 1 takes a part of the western slope, and line 2 that part of the eastern one.
fn lopsided(m: &Machine, [w, c, e]: [f64; 3], part: f64) -> f64 {
    let west = m.add(&[1], c, m.times(&[1], 0.3, m.add(&[1], w, -c)));
    let east = m.add(&[2], c, m.times(&[2], part, m.add(&[2], e, -c)));
    m.times(&[3], west, east)
}

#[test]
fn a_mirror_names_a_line_and_its_twin() {
    let found = located(&MIRROR, |m, cells| lopsided(m, cells, 0.4)).unwrap();
    assert_eq!((found[0].line + found[1].line, found[1].is_twin), (3, true));
}

#[test]
fn round_off_is_no_fault_in_either_precision_but_little_more_is() {
    for (is_single, round_off, fault) in [(false, 1e-12, 1e-8), (true, 1e-6, 1e-3)] {
        let off_by = |part: f64| {
            suspects(
                &records(&MIRROR, is_single, |m, it| lopsided(m, it, 0.3 * (1.0 + part))),
                &MIRROR,
                1e-3,
            )
        };
        assert!(off_by(round_off).unwrap_err().starts_with("no line stands out"));
        assert!(off_by(fault).is_ok());
    }
}

#[test]
fn a_sum_in_another_order_is_no_origin() {
    let found = located(&MIRROR, |m, [w, c, e]| {
        let total = m.add(&[8], m.add(&[7], w, c), e);
        m.times(&[9], total, lopsided(m, [w, c, e], 0.4))
    });
    assert!(found.unwrap().iter().all(|suspect| suspect.line < 7));
}

#[test]
fn a_wrong_argument_is_blamed_on_the_call() {
    let face = |m: &Machine, call: usize, a: f64, b: f64| m.times(&[10, call], a, b);
    let found = located(&MIRROR, |m, [w, c, e]| {
        let (west, east) = (m.add(&[5], w, -c), m.add(&[6], e, -c));
        m.add(&[3], face(m, 1, west, c), face(m, 2, east, w))
    });
    assert!([1, 2].contains(&found.unwrap()[0].line));
}

#[test]
fn a_wrong_index_is_blamed_on_the_line_that_only_copies() {
    let found = located(&MIRROR, |m, [w, c, e]| {
        let side = |line: usize, density: f64, u: f64| {
            let density = m.load(&[line], density);
            let momentum = m.times(&[line + 1], density, m.add(&[line + 1], u, 0.3));
            m.add(&[line + 2], momentum, m.over(&[line + 2], density, m.add(&[line + 2], u, 0.7)))
        };
        m.times(&[9], side(1, c, w), side(5, e, e))
    });
    let found = found.unwrap();
    assert!(found.iter().any(|suspect| [1, 5].contains(&suspect.line)), "{found:?}");
}

#[test]
fn a_wrong_formula_that_gives_the_same_magnitudes_in_both_runs_is_found() {
    let found = located(&MIRROR, |m, [w, c, e]| {
        let (west, east) = (m.times(&[1], 0.3, w), m.times(&[2], 0.4, e));
        let (west, east) = (m.times(&[3], west, west), m.times(&[4], east, east));
        m.times(&[7], m.add(&[5], west, c), m.add(&[6], east, c))
    });
    assert!(found.unwrap().iter().any(|suspect| suspect.line <= 2));
}

#[test]
fn a_product_in_place_of_a_quotient_is_found_behind_a_difference_of_fluxes() {
    let found = located(&Likeness::Rescaled, |m, [w, c, e]| {
        let flux = |u: f64| m.times(&[3], 0.7, m.times(&[2], m.times(&[1], u, u), c));
        m.add(&[6], c, m.over(&[5], m.add(&[4], flux(e), -flux(w)), 3.0))
    });
    assert_eq!(found.unwrap()[0].line, 2);
}

#[test]
fn a_run_that_is_cut_short_is_in_doubt_or_has_no_line() {
    let cut = |likeness: &Likeness| {
        let records =
            records(likeness, false, with_a_floor).map(|it| Record { is_cut: true, ..it });
        suspects(&records, likeness, 1e-3)
    };
    assert!(cut(&Likeness::Rescaled).unwrap()[0].is_doubtful);
    assert_eq!(cut(&MIRROR), Err(TOO_LONG.into()));

    let mut record = Record::default();
    record.add(0, Kind::Copy, 1, &vec![0.0; MOST_VALUES], &[]);
    assert!(!record.is_full());
    record.add(0, Kind::Copy, 1, &[0.0], &[]);
    assert!(record.is_full());
}

#[test]
fn a_value_from_untraced_code_is_not_blamed_on_the_line_that_uses_it() {
    let mut records =
        records(&Likeness::Rescaled, false, |m, [w, c, _]| m.times(&[1], w + 1e-6, c));
    records.iter_mut().for_each(|record| record.blind_spot = Some("`f` is compiled".into()));
    assert!(
        suspects(&records, &Likeness::Rescaled, 1e-3).unwrap_err().ends_with("`f` is compiled")
    );
}
