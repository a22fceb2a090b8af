use galilei_checker::judge::ORIGINAL_FRAME;
use galilei_core::vectors::{cross, dot, minus};

use super::helpers::*;
use crate::case::{CONTROLS, Case, SOLUTION};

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
    assert_eq!(loaded(folder.path()), case);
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
