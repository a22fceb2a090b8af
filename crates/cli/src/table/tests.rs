use std::f64::consts::TAU;

use galilei_checker::Initial;
use proptest::prelude::*;

use super::Wanted;

fn read(
    text: &[u8],
    fields: &[&str],
    columns: Option<&[String]>,
) -> anyhow::Result<(Initial, Vec<String>)> {
    let columns = columns.map(<[String]>::to_vec);
    super::loading::read(text, &Wanted { fields: fields.to_vec(), periodic: vec![true], columns })
}

fn table(text: impl AsRef<[u8]>) -> Result<Initial, String> {
    read(text.as_ref(), &["u"], None)
        .map(|(initial, _)| initial)
        .map_err(|error| format!("{error:#}"))
}

const CLEAN: &str = "x,u\n0.25,1.5\n0.75,-2\n1.25,0.125\n1.75,3\n";

#[test]
fn every_way_of_saving_gives_the_same_data() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let body = &CLEAN[4..];
    let texts = [
        CLEAN.into(),
        body.into(),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "   "),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace(',', " ").replace('.', ","),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', ",,\n\n,,\n"),
        CLEAN.replace("1.5", "0.15D+01"),
        format!("\u{feff}{}", CLEAN.to_uppercase()),
        format!("# x u\n{body}"),
        format!("Run 12 of 2026: u against x\n\n{CLEAN}# end\n"),
        format!("The wave u at each x\n{}", body.replace(',', " ")),
        format!("sep=,\n\"x (m)\",\"U [m/s]\"\n{body}"),
        format!("x,u\nm,m/s\n{body}"),
        ",u,tag,x\n0,1.5,a,0.25\n1,-2,b,0.75\n2,0.125,c,1.25\n3,3,d,1.75".into(),
        format!("{CLEAN}2.25,1.5\n"),
    ];
    let encoded = [
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        [b"Temp\xe9rature\n", CLEAN.as_bytes()].concat(),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        let expected = Initial::new(0.0, 2.0, [("u", vec![1.5, -2.0, 0.125, 3.0])]);
        assert_eq!(table(&bytes), Ok(expected), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn what_is_wrong_or_ambiguous_is_named_with_its_line() {
    let cases = [
        (CLEAN.replace("-2", "abc").replace('\n', "\r\n"), "line 3: u is `abc`"),
        (CLEAN.replace("1.5", "n/a"), "line 2: `0.25,n/a` is not a whole row"),
        (CLEAN.replace("0.25", "#VALUE!"), "line 2: `#VALUE!,1.5` is not a whole row"),
        (CLEAN.replace("1.75", "#N/A"), "line 5: x is `#N/A`"),
        (CLEAN.replace("-2", "NaN"), "line 3: u is `NaN`"),
        (CLEAN.replace(",-2", ""), "line 3: `0.75` has 1 values"),
        (CLEAN.replace("1.25", "1.45"), "line 4: x steps by 0.7"),
        (CLEAN.replace("1.25", "0.5"), "line 4: x is 0.5, after 0.75"),
        (CLEAN.replace("x,u", "x,v"), "line 1: the columns are x, v; they must include x, u"),
        ("x,u,U\n1,2,3\n".into(), "line 1: two columns are named `u`"),
        ("1 2 3\n".into(), "line 1 has 3 columns"),
        ("1\t1,200\n2\t1,300\n3\t950\n4\t900\n".into(), "line 1: the comma in `1,200`"),
        ("1;1,5\n2;1.300\n3;9\n4;9\n".into(), "line 1 has `1,5` and line 2 has `1.300`"),
        ("7".repeat(100_000), "line 1 is longer than the limit"),
        (String::new(), "no rows of numbers"),
    ];
    for (text, expected) in cases {
        let error = table(&text).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn rounded_x_and_a_repeated_end_give_the_true_grid(
        cells in 12..200usize,
        length in prop::sample::select(vec![1.0, 2.5, TAU, 40.0]),
        offset in prop::sample::select(vec![0.0, 0.5]),
        phase in prop::sample::select(vec![0.0, 0.3, TAU / 4.0]),
        repeated: bool,
    ) {
        let share = |i: usize| (i as f64 + offset) / cells as f64;
        let u = |i: usize| (TAU * share(i) + phase).cos();
        let text: String = (0..cells + usize::from(repeated)).map(|i| format!("{:.5e} {:e}\n", length * share(i), u(i))).collect();
        let origin = (offset - 0.5) * (length / cells as f64);
        prop_assert_eq!(table(text), Ok(Initial::new(origin, length, [("u", (0..cells).map(u).collect())])));
    }

    #[test]
    fn any_text_is_read_or_refused_in_a_short_message(text in "([0-9xu#\",;.eD\t é-]{0,10}[\r\n]){0,8}") {
        prop_assert!(table(text).map_or_else(|error| (1..300).contains(&error.len()), |_| true));
    }
}

/// Rows of x, rho, p and u, under a heading.
fn gas(heading: &str, columns: Option<&str>) -> Result<(Initial, Vec<String>), String> {
    let text = format!("{heading}\n0.5 1 5 9\n1.5 2 6 8\n2.5 3 7 7\n3.5 4 8 6\n");
    let columns: Option<Vec<String>> =
        columns.map(|names| names.split(',').map(String::from).collect());
    read(text.as_bytes(), &["rho", "u", "p"], columns.as_deref())
        .map_err(|error| format!("{error:#}"))
}

#[test]
fn several_fields_are_read_by_name_or_refused_and_never_guessed_in_silence() {
    let fields = [("rho", [1., 2., 3., 4.]), ("u", [9., 8., 7., 6.]), ("p", [5., 6., 7., 8.])];
    let by_name =
        Ok((Initial::new(0.0, 4.0, fields.map(|(name, v)| (name, v.to_vec()))), Vec::new()));
    for heading in [
        "# columns: x rho p u",
        "# 1:x 2:rho 3:p 4:u",
        "# x rho p u t=0.2",
        "# x dens pres vel\n# ---------------",
        r#"VARIABLES = "x" "rho" "p" "u""#,
        "# position,density,pressure,velocity",
        "4 0.25\nx rho p u",
    ] {
        assert_eq!(gas(heading, None), by_name, "{heading}");
    }
    for heading in [
        "position density momentum energy",
        "# x rho mom E t=0.2",
        "# a b c d\n# ---",
        "# here x, rho, then p and u",
    ] {
        assert!(gas(heading, None).unwrap_err().contains("`--columns x,rho,u,p`"), "{heading}");
        assert_eq!(gas(heading, Some("x,rho,p,u")), by_name);
    }
    assert!(gas("", Some("x,rho,p,_")).unwrap_err().contains("no column is named `u`"));
    assert!(gas("", Some("x,rho,p")).unwrap_err().contains("4 columns, and --columns names 3"));
    for heading in ["", "4 0.25", "# Sod's shock tube problem at t = 0.2"] {
        assert!(gas(heading, None).unwrap().1[0].contains("taken as x, rho, u, p"));
    }
}

#[test]
fn the_names_of_rows_are_left_out_with_a_note_but_a_column_of_values_is_not() {
    let named = "x u\n1 0.25 1.5\n2 0.75 -2\n\"c\" 1.25 0.125\n4 1.75 3\n";
    let (initial, notes) = read(named.as_bytes(), &["u"], None).unwrap();
    assert_eq!(Ok(initial), table(CLEAN));
    assert!(notes[0].contains("name the rows"));
    assert!(table("x u\n0 1 9\n0.5 2 9\n").unwrap_err().contains("`0.5` is no name of a row"));
}

#[test]
fn ten_thousand_lines_that_are_nearly_rows_are_refused_without_delay() {
    assert!(table("a 1 2\n".repeat(10_001)).unwrap_err().contains("no row of numbers"));
}

#[test]
fn a_count_and_a_time_are_no_row_and_a_second_axis_is_named() {
    assert_eq!(table(format!("4,0.5\n{}", &CLEAN[4..])), table(CLEAN));
    let planar = "x y u\n0 0 1\n0 1 2\n1 0 3\n1 1 4\n";
    assert!(table(planar).unwrap_err().contains("a table of two dimensions"));
}

fn planar(text: &str) -> Result<Initial, String> {
    let wanted = Wanted { fields: vec!["q"], periodic: vec![true, false], columns: None };
    super::loading::read(text.as_bytes(), &wanted)
        .map(|(initial, _)| initial)
        .map_err(|error| format!("{error:#}"))
}

#[test]
fn a_table_of_two_dimensions_is_read_in_any_order_and_must_fill_its_grid() {
    let q = |i: usize, j: usize| (10 * (i % 4) + j) as f64;
    let rows = |columns: usize| -> Vec<String> {
        let row = |i: usize, j: usize| {
            format!("{} {} {}\n", q(i, j), 0.1 + 0.2 * j as f64, 0.25 * i as f64)
        };
        (0..5).flat_map(|j| (0..columns).map(move |i| row(i, j))).collect()
    };
    let values = (0..20).map(|cell| q(cell / 5, cell % 5)).collect();
    let expected = Initial::on_grid(&[(4, -0.125, 1.0), (5, 0.0, 1.0)], [("q", values)]).centred();
    for columns in [4, 5] {
        assert_eq!(planar(&format!("q y x\n{}", rows(columns).concat())), Ok(expected.clone()));
    }
    assert!(
        planar(&format!("q y x\n{}", rows(4)[1..].concat()))
            .unwrap_err()
            .contains("19 rows do not fill a grid of 4 × 5")
    );
    assert!(
        planar(&format!("q y x\n{}", rows(4).concat().repeat(2)))
            .unwrap_err()
            .contains("lines 2 and 22")
    );
}
