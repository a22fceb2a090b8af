//! The small case in `fixture`, in other frames.

use std::path::Path;

use galilei_checker::judge::ORIGINAL_FRAME;
use galilei_core::vectors::{cross, dot, minus};
use galilei_core::{Factors, Numbering, Shuffle, Transform};

use crate::case::{CONTROLS, Case, SOLUTION, Settings, load};
use crate::frames::transformed;
use crate::syntax::{Dictionary, Entry, Reader, Words};
use crate::tables::Tables;

fn loaded(folder: &Path) -> Case {
    load(folder, None, &mut Default::default(), &Tables::with("").unwrap()).unwrap()
}

fn fixture() -> Case {
    loaded(&Path::new(env!("CARGO_MANIFEST_DIR")).join("fixture"))
}

fn entries(text: &str) -> Dictionary {
    Reader::new(text.as_bytes()).entries().unwrap()
}

fn with_file(path: &str, text: &str) -> Case {
    let mut case = fixture();
    case.settings.set(path, Settings { class: "dictionary".into(), entries: entries(text) });
    case
}

fn with_lid(condition: &str) -> Case {
    let mut case = fixture();
    *case.fields[0].conditions_mut().next().unwrap().1 = entries(condition);
    case
}

fn moved(case: &Case, frame: &Transform) -> Result<Case, Vec<String>> {
    transformed(case, frame, &Tables::with("").unwrap()).map(|found| found.case)
}

fn mirror() -> Transform {
    Transform::Reflection(0)
}

fn shuffle(seed: u64) -> Transform {
    Transform::Renumbering(Shuffle::new(seed, [Numbering::Cells]))
}

fn rescaled(unit: &'static str, factor: f64) -> Transform {
    Transform::Units(Factors::of_units([(unit, factor)]))
}

fn text(entry: Option<&Entry>) -> String {
    Words(&entry.unwrap().value).to_string().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn on_the_lid(case: &Case, key: &str) -> String {
    text(
        case.fields[0]
            .entries
            .dictionary("boundaryField")
            .unwrap()
            .dictionary("lid")
            .unwrap()
            .get(key),
    )
}

#[test]
fn a_patch_gets_its_condition_by_name_then_group_then_pattern() {
    let case = fixture();
    let conditions = text(case.fields[0].entries.get("boundaryField"));
    assert_eq!(
        conditions,
        "{ lid { type fixedValue; value nonuniform List<vector> 3 ( (1 0 0) (2 0 0) (3 0 0) ); } \
         sides { type fixedValue; value uniform (0 0 0); } flat { type empty; } }"
    );
    assert!(case.entries(CONTROLS).unwrap().get("functions").is_none());
}

#[test]
fn a_saved_case_reads_back_the_same() {
    let (case, folder) =
        (moved(&fixture(), &rescaled("length", 0.3)).unwrap(), tempfile::tempdir().unwrap());
    case.save(folder.path()).unwrap();
    assert_eq!(Case { source: case.source.clone(), ..loaded(folder.path()) }, case);
}

#[test]
fn faces_point_away_from_their_owners_in_every_frame() {
    for frame in [ORIGINAL_FRAME.clone(), mirror(), shuffle(1), shuffle(2)] {
        let mesh = moved(&fixture(), &frame).unwrap().mesh;
        for (face, &owner) in mesh.faces.iter().zip(&mesh.owner) {
            let [a, b, c] = [0, 1, 2].map(|corner| mesh.points[face[corner]]);
            assert!(
                dot(cross(minus(b, a), minus(c, a)), minus(a, mesh.whereabouts(owner).0)) > 0.0
            );
        }
        let sides: Vec<_> = mesh.owner.iter().zip(&mesh.neighbour).collect();
        assert!(sides.is_sorted() && sides.iter().all(|(owner, neighbour)| owner < neighbour));
    }
}

#[test]
fn values_zones_and_the_reference_follow_their_cells() {
    let original = fixture();
    let case = moved(&original, &shuffle(1)).unwrap();
    let corner = (0..6)
        .find(|&cell| case.mesh.whereabouts(cell).0 == original.mesh.whereabouts(5).0)
        .unwrap();
    assert_ne!(corner, 5);
    assert_eq!(case.fields[1].in_cells(6).unwrap().values[corner], 7.0);
    assert_eq!(
        case.entries(SOLUTION).unwrap().dictionary("PISO").unwrap().number("pRefCell"),
        Some(corner as f64)
    );
    let zone = case.mesh.zones["cellZones"].dictionary("corner").unwrap();
    assert_eq!(text(zone.get("cellLabels")), format!("List<label> 1 ( {corner} )"));
    let speed =
        |face: usize| [1, 2, 3][(case.mesh.whereabouts(case.mesh.owner[face]).0[0] + 0.1) as usize];
    assert_eq!(
        on_the_lid(&case, "value"),
        format!(
            "nonuniform List<vector> 3 ( ({} 0 0) ({} 0 0) ({} 0 0) )",
            speed(7),
            speed(8),
            speed(9)
        )
    );
}

#[test]
fn a_flux_changes_its_sign_with_its_face() {
    // The flux of a uniform flow along (1, 1, 0), which the mesh alone fixes.
    let fluxes = |case: &Case| {
        let flux = |face: &Vec<usize>| {
            let [a, b, c] = [0, 1, 2].map(|corner| case.mesh.points[face[corner]]);
            dot(cross(minus(b, a), minus(c, a)), [1.0, 1.0, 0.0]).to_string()
        };
        let each: Vec<_> = case.mesh.faces[..7].iter().map(flux).collect();
        entries(&format!("internalField nonuniform List<scalar> 7({});", each.join(" ")))
    };
    let mut case = fixture();
    (case.fields[1].name, case.fields[1].class, case.fields[1].entries) =
        ("phi".into(), "surfaceScalarField".into(), fluxes(&case));
    let case = moved(&case, &shuffle(1)).unwrap();
    assert_eq!(case.fields[1].entries, fluxes(&case));
}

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
    assert_eq!(stops(properties("mine [m^-1] 3;"), "`mine`"), [false, false, true]);
    assert_eq!(stops(properties("mine (1 0 0);"), "`mine`"), [true; 3]);
    assert_eq!(stops(properties("nu #eval{ 1/3 };"), "`nu`"), [false, false, true]);
    assert_eq!(
        stops(with_file("constant/waves", "height 3;"), "`height` in constant/waves"),
        [true; 3]
    );
    assert_eq!(stops(with_file("constant/waves", "active no;"), ""), [false; 3]);
    assert_eq!(stops(with_lid("type swirl;"), "`swirl`"), [true; 3]);
    assert_eq!(
        stops(with_lid("type fixedValue; value uniform #calc \"v\";"), "`value`"),
        [false, true, true]
    );
    assert_eq!(
        stops(with_lid("type uniformFixedValue; uniformValue tableFile;"), "`uniformValue`"),
        [true; 3]
    );
}
