//! Replies as solvers write them.

use std::sync::Arc;

use galilei_core::{Axis, Particles, Problem, Solution};

use super::ReplyFormat::{self, Json, Npz, Table, Text, Vtk};
use super::matching::Orders;
use super::{ReplyNames, reading};

/// Three cells of unit width.
fn line() -> Problem {
    let mut problem = Problem::new("", vec![Axis::uniform(3, 0.0, 3.0)], [0.0, 1.0], 1);
    problem.fields.set("u", vec![0.0; 3]);
    problem
}

/// Two particles.
fn pair(dimensions: usize) -> Problem {
    let mut problem = Problem::new("", Vec::new(), [0.0, 1.0], 1);
    let particles = Particles::new(dimensions, vec![[0.0; 3]; 2], vec![1.0; 2], Vec::new());
    problem.particles = Some(Arc::new(particles));
    problem.fields.set("u", vec![0.0; 2]);
    problem
}

/// In `given`, words with `=` are names, and the others are columns.
fn read(
    problem: &Problem,
    format: ReplyFormat,
    given: &str,
    reply: impl AsRef<[u8]>,
) -> Result<Solution, String> {
    let (pairs, columns): (Vec<_>, Vec<_>) =
        given.split_whitespace().partition(|word| word.contains('='));
    let pairs = pairs.iter().filter_map(|pair| pair.split_once('='));
    let renamed = pairs.map(|(ours, theirs)| (ours.into(), theirs.into())).collect();
    let columns = (!columns.is_empty()).then(|| columns.into_iter().map(String::from).collect());
    let reply = ReplyNames::new(format, renamed, columns).and_then(|names| {
        names.require_known(problem)?;
        reading::read((format, &names), reply.as_ref(), 1, problem, &Orders::default())
    });
    let solution = reply.map_err(|error| format!("{error:#}"))?.result?;
    solution.validate(problem).map_err(|error| error.to_string())?;
    Ok(solution)
}

fn one_two_three() -> Result<Solution, String> {
    Ok(Solution::new([("u", vec![1.0, 2.0, 3.0])]))
}

/// The second particle comes first.
fn swapped(y: f64) -> Result<Solution, String> {
    let positions = vec![[0.75, y, 0.0], [0.25, y, 0.0]];
    Ok(Solution::new([("u", vec![2.0, 1.0])]).at_positions(positions).with_ids(vec![1, 0]))
}

#[track_caller]
fn assert_refused(result: Result<Solution, String>, phrases: &[&str]) {
    let why = result.unwrap_err();
    assert!(
        phrases.iter().all(|phrase| why.contains(phrase)) && !why.contains("--columns"),
        "{why}"
    );
}

fn vtk(arrays: &str) -> String {
    format!(
        "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nFIELD FieldData 1\n\
         TIME 1 1 double\n0.5\nDIMENSIONS 5 1 1\nORIGIN -0.5 0 0\nSPACING 1 1 1\nPOINT_DATA 5\n{arrays}\n"
    )
}

/// A frame of a dump from LAMMPS.
fn dump(step: usize, names: &str, rows: &[&str]) -> String {
    let rows: String = rows.iter().map(|row| format!("{row}\n")).collect();
    format!(
        "ITEM: TIMESTEP\n{step}\nITEM: NUMBER OF ATOMS\n{}\nITEM: BOX BOUNDS pp pp pp\n\
         0.0e+00 4.0e+00\n0.0e+00 4.0e+00\n-5.0e-01 5.0e-01\nITEM: ATOMS {names}\n{rows}",
        rows.lines().count()
    )
}

fn two_frames(names: &str) -> String {
    dump(0, names, &["1 1 9 9 0 9", "2 1 9 9 0 9"])
        + &dump(20, names, &["2 1 0.75 3 0 2", "1 1 0.25 3 0 1"])
}

#[test]
fn a_reply_may_have_its_time_and_ghost_cells() {
    let table = "# 1:x 2:U 0.5\n3.5 9\n2.5 3\n1.5 2\n0.5 1\n-0.5 nan\n";
    assert_eq!(read(&line(), Vtk, "", vtk("SCALARS u double\n9 1 2 3 9")), one_two_three());
    assert_eq!(read(&line(), Table, "", table), one_two_three());
}

/// Each has the field under `speed`, after something else that is called `decoy`.
fn in_each_format(decoy: &str) -> [(ReplyFormat, String); 4] {
    [
        (Json, format!(r#"{{"id": 1, "fields": {{"{decoy}": [9, 9, 9], "speed": [1, 2, 3]}}}}"#)),
        (Text, format!("reply 1\n{decoy}\n9 9 9\nspeed 1 2 3\nend\n")),
        (Table, format!("x {decoy} speed\n0.5 9 1\n1.5 9 2\n2.5 9 3\n")),
        (Vtk, vtk(&format!("SCALARS {decoy} double\n9 9 9 9 9\nSCALARS speed double\n9 1 2 3 9"))),
    ]
}

#[test]
fn a_given_name_stands_above_the_fields_own_in_each_format() {
    for (format, reply) in in_each_format("u") {
        assert_eq!(read(&line(), format, "u=speed", &reply), one_two_three(), "{reply}");
        assert_refused(
            read(&line(), format, "u=sped", &reply),
            &["`u=sped`", "did you mean `speed`?"],
        );
    }
    let vectors = vtk("VECTORS U double\n0 9 0 0 1 0 0 2 0 0 3 0 0 9 0");
    assert_eq!(read(&line(), Vtk, "u=Uy", vectors), one_two_three());
}

#[test]
fn a_reply_that_lacks_a_field_is_told_its_names_and_the_setting() {
    for (format, reply) in in_each_format("q") {
        assert_refused(read(&line(), format, "", reply), &["q, speed", "`--reply-names u=NAME`"]);
    }
    let reply = two_frames("id type x y z spin");
    assert_refused(read(&pair(2), Table, "", reply), &["line 9", "has: id, type, x, y, z, spin."]);
    assert_refused(read(&line(), Table, "", "0.5 9 1\n"), &["`--reply-columns x,u`"]);
    assert_refused(read(&line(), Table, "u=a", "0.5 1\n"), &["no header", "--reply-columns"]);
}

#[test]
fn coordinates_and_ids_may_have_other_names() {
    for (format, reply) in [
        (Json, r#"{"id": 1, "tag": [2, 1], "fields": {"u": [2, 1], "at": [0.75, 0.25]}}"#),
        (Text, "reply 1\ntag 1 0\nu 2 1\nat 0.75 0.25\nend\n"),
        (Table, "u,tag,at\n2,2,0.75\n1,1,0.25\n"),
    ] {
        assert_eq!(read(&pair(1), format, "id=tag x=at", reply), swapped(0.0), "{reply}");
        assert_refused(read(&pair(1), format, "id=tags x=at", reply), &["did you mean `tag`?"]);
    }
}

#[test]
fn slips_in_the_given_names_are_refused_before_any_reply() {
    for (format, given, cause) in [
        (Table, "vx=u", "unknown field or coordinate `vx`"),
        (Table, "id=tag", "unknown field or coordinate `id`"),
        (Table, "u=a x=a", "both `u=a` and `x=a`"),
        (Table, "u=a u=b", "both `u=a` and `u=b`"),
        (Table, "u=x", "what the reply calls `x` too"),
        (Table, "u=", "a name on each side"),
        (Table, "x uu", "did you mean `u`?"),
        (Vtk, "x=a", "have no names"),
        (Json, "x u", "needs `--reply-format table`"),
    ] {
        assert_refused(read(&line(), format, given, ""), &[cause]);
    }
    let reply = two_frames("a b c d e f");
    assert_refused(
        read(&pair(2), Table, "id x y u", &reply),
        &["line 10 has 6 columns, and --reply-columns names 4"],
    );
    assert_refused(read(&pair(2), Table, "id _ x y _ _", &reply), &["no column is named `u`"]);
}

#[test]
fn a_dump_gives_its_last_frame_with_ids_from_one() {
    for (names, given) in [
        ("id type x y z vx", ""),
        ("id type xu yu zu vx", ""),
        ("id type x y c_a[1] c_a[2]", "u=c_a[2]"),
        ("a b c d e f", "id _ x y z u"),
    ] {
        let plain = two_frames(names);
        // A slanted box, and the lines that `dump_modify` adds.
        let fuller = "ITEM: UNITS\nsi\n".to_owned()
            + &plain
                .replace("4.0e+00", "4 0")
                .replace("5.0e-01\n", "0.5 0\n")
                .replace("ITEM: TIMESTEP", "ITEM: TIME\n0.5\nITEM: TIMESTEP");
        for reply in [plain, fuller] {
            assert_eq!(read(&pair(2), Table, given, &reply), swapped(3.0), "{reply}");
        }
    }
    assert_refused(
        read(&pair(2), Table, "", two_frames("id type xs ys zs vx")),
        &["no column `x`"],
    );
}

#[test]
fn titles_as_wide_as_the_table_are_no_rows() {
    let reply = dump(0, "x vx", &["9 9", "9 9"]) + &dump(5, "x vx", &["0.75 2", "0.25 1"]);
    for given in ["", "x u"] {
        let solution = read(&pair(1), Table, given, &reply);
        assert_eq!(solution.map(|found| found.with_ids(vec![1, 0])), swapped(0.0));
    }
}

#[test]
fn thirty_two_lines_of_numbers_may_be_titles_and_more_are_a_table() {
    let under = |lines: usize| "1 2 3\n".repeat(lines) + "x u\n0.5 1\n1.5 2\n2.5 3\n";
    assert_eq!(read(&line(), Table, "", under(32)), one_two_three());
    assert_refused(read(&line(), Table, "", under(33)), &["line 1 has 3 columns"]);
}

#[test]
fn an_earlier_frame_never_makes_up_for_the_last() {
    let whole = dump(0, "id x vx", &["1 9 9", "2 9 9"]);
    for (rest, cause) in [
        (dump(5, "id x vx", &["1 9 9"]), "1 particles, and the request has 2"),
        (dump(5, "id x vx", &[]), "line 12 starts another frame"),
        ("ITEM: TIMESTEP\n5\n".into(), "line 12 starts another frame"),
        (dump(5, "id vx x", &["1 9 9", "2 9 9"]), "line 20: `ITEM: ATOMS id vx x`"),
        (dump(5, "id x vx", &["1 9 9", "3 9 9"]), "from 0 or from 1"),
        (dump(5, "id x vx", &["0 9 9", "2 9 9"]), "from 0 or from 1"),
    ] {
        assert_refused(read(&pair(1), Table, "", whole.clone() + &rest), &[cause]);
    }
}

#[test]
fn a_repeated_header_starts_a_frame_only_after_a_whole_one() {
    let gerris = |time: f64, [a, b, c]: [u8; 3]| {
        format!(
            "# 1:x 2:y 3:z 4:P 5:Pmac 6:U {time}\n2.5 0 0 0 0 {c}\n0.5 0 0 0 0 {a}\n1.5 0 0 0 0 {b}\n"
        )
    };
    let frames = gerris(0.0, [9; 3]) + &gerris(0.4, [1, 2, 3]);
    assert_eq!(read(&line(), Table, "", frames), one_two_three());

    let athena = |cycle: u8, rows: &str| {
        format!(
            "# Athena++ data at time={cycle}.0e-01  cycle={cycle}  variables=prim \n\
             # i       x1v         rho          vel1     \n{rows}"
        )
    };
    let left =
        |cycle| athena(cycle, "0002  5.0e-01  9.0e+00  1.0e+00\n0003  1.5e+00  9.0e+00  2.0e+00\n");
    let right = |cycle| athena(cycle, "0002  2.5e+00  9.0e+00  3.0e+00\n");
    let earlier = (left(0) + &right(0)).replace("3.0e+00", "9.0e+00");
    assert_eq!(read(&line(), Table, "", left(7) + &right(7)), one_two_three());
    assert_eq!(read(&line(), Table, "", earlier.clone() + &left(7) + &right(7)), one_two_three());
    assert_refused(read(&line(), Table, "", earlier + &left(7)), &["it has 2 points"]);
}

#[test]
fn a_table_under_other_words_is_no_later_frame() {
    let table = |title: &str| format!("# {title}\n# x u\n0.5 1\n1.5 2\n2.5 3\n");
    assert_refused(
        read(&line(), Table, "", table("computed") + &table("exact")),
        &["it has 6 points"],
    );
}

#[test]
fn a_dump_that_loses_a_line_is_refused_or_gives_its_last_frame() {
    let whole = two_frames("id type x y z vx");
    for (lost, given) in
        (0..whole.lines().count()).flat_map(|lost| [(lost, ""), (lost, "id _ x y _ u")])
    {
        let mut lines: Vec<_> = whole.split_inclusive('\n').collect();
        lines.remove(lost);
        let found = read(&pair(2), Table, given, lines.concat());
        assert!(found.is_err() || found == swapped(3.0), "{lost}: {found:?}");
    }
}

#[test]
fn arrays_may_have_other_names_and_ids_from_one() {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/../formats/samples/particles.npz");
    let read = |given| read(&pair(1), Npz, given, std::fs::read(sample).unwrap());
    assert_eq!(read("u=speed x=at"), swapped(0.0));
    assert_eq!(read("u=speed x=at id=tag").unwrap().ids, Some(vec![0, 1]));
    assert_refused(read("x=at"), &["it has: at, id, speed, tag", "`--reply-names u=NAME`"]);
    assert_refused(read("u=speed"), &["`positions`", "`--reply-names x=NAME`"]);
    assert_refused(read("u=speed x=at id=tags"), &["did you mean `tag`?"]);
}
