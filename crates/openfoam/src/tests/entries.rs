use galilei_core::Transform;

use super::helpers::*;
use crate::case::{CONTROLS, Case, Line, Settings};

#[test]
fn bare_constants_tables_and_times_follow_the_units() {
    let case = moved(
        &with_lid("type uniformFixedValue; uniformValue table ((1 (8 0 0)));"),
        &rescaled("time", 4.0),
    )
    .unwrap();
    assert_eq!(on_the_lid(&case, "uniformValue"), "table ((4 (2 0 0)))");
    assert_eq!(case.entries("constant/transportProperties").unwrap().number("nu"), Some(0.0125));
    assert_eq!(case.entries(CONTROLS).unwrap().number("deltaT"), Some(0.08));
    let stated = with_file("constant/transportProperties", "mine mine [0 1 1 0 0] 3;");
    let case = moved(&stated, &rescaled("time", 4.0)).unwrap();
    assert_eq!(case.entries("constant/transportProperties").unwrap().number("mine"), Some(12.0));
}

#[test]
fn gravity_is_a_vector_and_a_rate_of_turning_is_not() {
    let path = "constant/gravitationalProperties";
    let case =
        moved(&with_file(path, "g g [0 1 -2 0 0] (1 2 0); Omega (1 2 0);"), &mirror()).unwrap();
    assert_eq!(
        case.entries(path).unwrap().to_string(),
        "g g [0 1 -2 0 0] (-1 2 0);\nOmega (1 -2 0);\n"
    );
}

#[test]
fn an_unknown_entry_is_named_and_stops_only_the_frames_that_it_may_concern() {
    let stops = |case: Case, named: &str| {
        [shuffle(1), mirror(), rescaled("length", 2.0)]
            .map(|frame| moved(&case, &frame).is_err_and(|unknown| unknown[0].contains(named)))
    };
    let properties = |text| with_file("constant/transportProperties", text);
    assert_eq!(stops(properties("mine 3;"), "`mine`"), [false, false, true]);
    assert_eq!(stops(properties("mine [m^-1] 3;"), "`mine`"), [false; 3]);
    assert_eq!(stops(properties("mine 3 [furlong];"), "`mine`"), [false, false, true]);
    assert_eq!(stops(properties("mine (1 0 0);"), "`mine`"), [false, true, true]);
    assert_eq!(stops(properties("nu #eval{ 1/3 };"), "`nu`"), [false, false, true]);
    let boiling = "massTransfer ((gas in water) { saturationPressure { type ArdenBuck; } });";
    let phases = with_file("constant/phaseProperties", boiling);
    assert_eq!(stops(phases, "`ArdenBuck`"), [false, false, true]);
    let waves = |text| with_file("constant/waves", text);
    assert_eq!(stops(waves("height 3;"), "`height` in constant/waves"), [false, true, true]);
    assert_eq!(stops(waves("sourceCell 3;"), "`sourceCell`"), [true; 3]);
    assert_eq!(stops(waves("depth nonuniform List<scalar> 1(3);"), "`depth`"), [true; 3]);
    assert_eq!(stops(waves("active no;"), ""), [false; 3]);
    assert_eq!(stops(with_lid("type swirl;"), "`swirl`"), [false, true, true]);
    for (value, named) in [
        ("uniform #calc \"v\";", "`uniformValue`"),
        ("{ type expression; expression \"vector(pos().y(), 0, 0)\"; }", "`expression`"),
        ("{ type table; file \"absent\"; }", "`table`"),
    ] {
        let case = with_lid(&format!("type uniformFixedValue; uniformValue {value}"));
        assert_eq!(stops(case, named)[1..], [true; 2], "{value}");
    }
}

#[test]
fn a_function_of_the_time_follows_the_frame_in_each_of_its_forms() {
    let slower = rescaled("time", 2.0);
    let boost = Transform::boost([0.0, 5.0, 0.0]);
    for (frame, given, expected) in [
        (&slower, "u table 1((1 (8 0 0)));", "u table 1 ((2 (4 0 0)));"),
        (
            &mirror(),
            "u { type table; values 1((1 (8 0 0))); }",
            "u { type table; values 1 ((1 (-8 0 0))); }",
        ),
        (
            &boost,
            "u table; uCoeffs { values ((1 (8 0 0))); }",
            "u table; uCoeffs { values ((1 (8 5 0))); }",
        ),
        (&slower, "u polynomial (((8 0 0) (2 2 2)));", "u polynomial (((1 0 0) (2 2 2)));"),
        (&boost, "u polynomial (((8 0 0) 1));", "u polynomial (((8 0 0) 1) ((0 5 0) 0));"),
        (
            &slower,
            "u sine; amplitude 3; frequency 8; scale (2 0 0); level (4 0 0); t0 1;",
            "u sine; amplitude 3; frequency 4; scale (1 0 0); level (2 0 0); t0 2;",
        ),
        (
            &boost,
            "u { type sine; amplitude (2 0 0); level (4 0 0); }",
            "u { type sine; amplitude (2 0 0); level (4 5 0); }",
        ),
        (
            &slower,
            "u { type scale; scale linearRamp; duration 3; value (2 0 0); }",
            "u { type scale; scale linearRamp; duration 6; value (1 0 0); }",
        ),
    ] {
        let [given, expected] = [given, expected].map(|text| {
            format!("type uniformFixedValue; uniformValue{}", &text[1..])
                .replace("uCoeffs", "uniformValueCoeffs")
        });
        let case = moved(&with_lid(&given), frame).unwrap();
        let (_, lid) = case.fields[0].conditions().next().unwrap();
        assert_eq!(on_one_line(&lid.to_string()), expected);
    }
}

#[test]
fn rotating_frames_sources_and_gases_follow_the_frame() {
    assert_eq!(
        file_in(
            &mirror(),
            "constant/MRFProperties",
            "a { origin (1 2 0); axis (0 0 1); omega 60 [rpm]; }"
        ),
        "a { origin (-1 2 0); axis (0 0 -1); omega 60 [rpm]; }"
    );
    let sources =
        "a { type vectorSemiImplicitSource; points ((1 2 3)); sources { U ((1 1 0) -2); } }";
    assert_eq!(
        file_in(&mirror(), "system/fvOptions", sources),
        "a { type vectorSemiImplicitSource; points ((-1 2 3)); sources { U ((-1 1 0) -2); } }"
    );
    let porous = "a { type DarcyForchheimer; d (8 -1 -1); e1 (1 0 0); }";
    assert_eq!(
        file_in(&mirror(), "constant/porosityProperties", porous),
        "a { type DarcyForchheimer; d (8 -1 -1); e1 (-1 0 0); }"
    );
    // R/W and Cp are both squares of a speed.
    assert_eq!(
        file_in(
            &rescaled("length", 2.0),
            "constant/thermophysicalProperties",
            "molWeight 28; Cp 1000; Ts 110;"
        ),
        "molWeight 7; Cp 4000; Ts 110;"
    );
    assert_eq!(
        file_in(&rescaled("time", 2.0), "constant/physicalProperties", "nu 8 [cSt];"),
        "nu 4 [cSt];"
    );
    let in_millimetres = with_file("constant/MRFProperties", "origin (1 2 0) [mm];");
    assert!(moved(&in_millimetres, &Transform::SpaceShift3([1.0; 3])).is_err());
}

#[test]
fn a_reference_height_is_measured_as_each_line_of_versions_measures_it() {
    for (line, height) in [(Line::Com, -3.0), (Line::Org, 3.0)] {
        let mut case = Case { line, ..with_file("constant/hRef", "value 3;") };
        case.settings.set("constant/g", Settings::of(entries("value (-9 0 0);")));
        let case = moved(&case, &mirror()).unwrap();
        assert_eq!(case.entries("constant/hRef").unwrap().number("value"), Some(height));
    }
}

#[test]
fn a_lone_component_follows_a_mirror_and_stops_a_turn() {
    let mut case = fixture();
    case.fields[1].name = "cellMotionUx".into();
    assert_eq!(moved(&case, &mirror()).unwrap().fields[1].in_cells(6).unwrap().values[0], -1.0);
    assert!(moved(&case, &Transform::BoxTurn([3, 1, 2])).is_err());
}
