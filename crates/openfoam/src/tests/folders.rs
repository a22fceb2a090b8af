use std::path::Path;

use super::helpers::*;
use crate::case::{CLOCK, CONTROLS, Case, Data};

fn read(folder: &Path, path: &str) -> String {
    std::fs::read_to_string(folder.join(path)).unwrap()
}

fn text_of(case: &Case, path: &str) -> String {
    let Data::Text(text) = &case.data[path] else { panic!("{path} is only copied") };
    on_one_line(text.rsplit('}').next().unwrap())
}

/// The fixture on disk, whose lid has a function with these entries.
fn with_a_table(function: &str, name: &str, table: &str) -> tempfile::TempDir {
    let folder = on_disk(&[(name, table)]);
    let case = with_lid(&format!("type uniformFixedValue; uniformValue {{ {function} }}"));
    case.fields[0].save(&folder.path().join("0")).unwrap();
    folder
}

#[test]
fn a_table_in_a_file_is_copied_and_changed_wherever_it_is() {
    let elsewhere = on_disk(&[("u.dat", "((1 (8 0 0)))")]);
    let absolute = elsewhere.path().join("u.dat").display().to_string();
    for name in ["$FOAM_CASE/u.dat", "<case>/u.dat", "u.dat", &absolute] {
        let folder =
            with_a_table(&format!("type table; file \"{name}\";"), "u.dat", "((1 (8 0 0)))");
        let case = moved(&loaded(folder.path()), &rescaled("time", 2.0)).unwrap();
        assert_eq!(text_of(&case, "tables/0/u.dat"), "((2 (4 0 0)))");
        assert!(on_the_lid(&case, "uniformValue").contains("\"$FOAM_CASE/tables/0/u.dat\""));
    }
}

#[test]
fn a_table_in_columns_keeps_its_header_and_its_other_columns() {
    let function = "type csvFile; file \"<constant>/u.csv\"; nHeaderLine 1; refColumn 1; \
                    componentColumns 3(2 3 4); separator \";\"; mergeSeparators no;";
    let folder = with_a_table(function, "constant/u.csv", "n;t;u;v;w\r\n7;1; 8;2;0\r\n");
    let case = moved(&loaded(folder.path()), &rescaled("time", 2.0)).unwrap();
    assert_eq!(text_of(&case, "tables/0/u.csv"), "n;t;u;v;w 7;2;4;1;0");
}

#[test]
fn sets_and_data_for_boundaries_follow_the_frame() {
    let folder = on_disk(&[
        ("constant/polyMesh/sets/corner", "FoamFile { class cellSet; } 1(5)"),
        ("constant/boundaryData/lid/points", "1((1 2 0))"),
        ("constant/boundaryData/lid/3/U", "1((8 0 0))"),
    ]);
    let case = loaded(folder.path());
    let shuffled = moved(&case, &shuffle(1)).unwrap();
    let zone = shuffled.mesh.zones["cellZones"].dictionary("corner").unwrap();
    assert!(
        text(zone.get("cellLabels"))
            .ends_with(&text_of(&shuffled, "constant/polyMesh/sets/corner"))
    );
    let mirrored = moved(&case, &mirror()).unwrap();
    assert_eq!(text_of(&mirrored, "constant/boundaryData/lid/points"), "1 ((-1 2 0))");
    let slower = moved(&case, &rescaled("time", 2.0)).unwrap();
    assert_eq!(text_of(&slower, "constant/boundaryData/lid/6/U"), "1 ((4 0 0))");
}

#[test]
fn a_later_start_takes_the_latest_mesh_points_and_clock() {
    let folder = on_disk(&[(
        "2/uniform/time",
        "FoamFile { class dictionary; } value 2; name \"2\"; index 100; deltaT 0.5;",
    )]);
    let mut later = fixture();
    later.mesh.points.iter_mut().for_each(|point| point[0] += 10.0);
    later.save(&folder.path().join("other")).unwrap();
    let at = |path| folder.path().join(path);
    std::fs::create_dir_all(at("1")).unwrap();
    std::fs::rename(at("other/constant/polyMesh"), at("1/polyMesh")).unwrap();
    for field in ["U", "p"] {
        std::fs::copy(at("0").join(field), at("2").join(field)).unwrap();
    }
    assert_eq!(loaded(folder.path()).mesh, fixture().mesh);

    std::fs::write(at(CONTROLS), read(folder.path(), CONTROLS) + "startFrom latestTime;").unwrap();
    let case = loaded(folder.path());
    assert_eq!((&case.mesh, &case.moved_points), (&later.mesh, &None));
    let slower = moved(&case, &rescaled("time", 2.0)).unwrap();
    assert_eq!(
        on_one_line(&slower.entries(CLOCK).unwrap().to_string()),
        "value 4; index 100; deltaT 1;"
    );

    std::fs::create_dir_all(at("2/polyMesh")).unwrap();
    std::fs::copy(at("constant/polyMesh/points"), at("2/polyMesh/points")).unwrap();
    assert_eq!(loaded(folder.path()).moved_points, Some(fixture().mesh.points));
}

#[test]
fn function_objects_that_solve_are_kept() {
    let folder = on_disk(&[("system/dye", "type scalarTransport; D 3;")]);
    let functions = "functions { a { type probes; } #includeFunc dye\n#includeFunc residuals(p)\n}";
    std::fs::write(folder.path().join(CONTROLS), read(folder.path(), CONTROLS) + functions)
        .unwrap();
    let case = moved(&loaded(folder.path()), &rescaled("time", 2.0)).unwrap();
    let kept = text(case.entries(CONTROLS).unwrap().get("functions"));
    assert_eq!(kept, "{ dye { type scalarTransport; D 1.5; } }");
}

#[test]
fn a_wall_that_is_empty_by_mistake_gets_a_warning() {
    let mut mesh = fixture().mesh;
    assert_eq!(mesh.warning_of_empty_patches(), None);
    mesh.patches[0].entries = entries("type empty;");
    assert!(mesh.warning_of_empty_patches().unwrap().ends_with("y, z"));
}
