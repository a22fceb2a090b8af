use std::path::{Path, PathBuf};

use galilei_core::Mesh;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::reading::elements_of;

pub(crate) fn mesh_of(bytes: Vec<u8>) -> Result<Mesh, String> {
    elements_of(&bytes)?.assembled()
}

fn samples() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/meshes");
    let mut paths: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().unwrap() != "py");
    paths.sort();
    paths
}

fn measures(mesh: &Mesh, patch: &str) -> [f64; 3] {
    let named = mesh.boundaries.iter().find(|found| found.name.as_deref() == Some(patch)).unwrap();
    let area = |face: &[usize]| galilei_core::vectors::norm(mesh.area(face));
    let faces = mesh.boundaries.iter().flat_map(|patch| patch.faces.iter());
    assert!((0..mesh.cells.len()).all(|cell| mesh.volume(cell) > 0.0));
    [
        (0..mesh.cells.len()).map(|cell| mesh.volume(cell)).sum(),
        faces.map(area).sum(),
        named.faces.iter().map(area).sum(),
    ]
}

#[test]
fn every_form_that_gmsh_and_meshio_write_gives_the_same_mesh() {
    assert!(samples().len() >= 24);
    for path in samples() {
        let (name, bytes) =
            (path.file_name().unwrap().to_str().unwrap(), std::fs::read(&path).unwrap());
        let mut forms = vec![bytes.clone()];
        if name.contains("text") {
            let text = String::from_utf8(bytes).unwrap();
            forms.push(format!("\u{feff}{}", text.replace('\n', "\r\n")).into());
            forms.push(text.replace('\n', "\r").into());
        }
        for bytes in forms {
            let mesh = mesh_of(bytes).unwrap_or_else(|why| panic!("{name}: {why}"));
            let found = measures(&mesh, if name.ends_with("msh") { "inlet" } else { "10" });
            let (expected, cells) = if name.starts_with("plate") {
                ([2.0, 6.0, 1.0], 0)
            } else {
                ([1.0, 6.0, 1.0], 104)
            };
            assert!(
                found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9),
                "{name}: {found:?}"
            );
            assert!(cells == 0 || mesh.cells.len() == cells, "{name}");
            assert!(
                mesh.points
                    .iter()
                    .all(|point| point[0] < 3.0 && (mesh.dimensions == 3 || point[2] == 0.0)),
                "{name}"
            );
        }
    }
}

#[test]
fn what_cannot_be_used_is_refused_with_the_cause() {
    let gmsh = |third: &str, elements: &[&str]| {
        let lines: Vec<_> = elements.iter().map(|element| format!("1 {element}\n")).collect();
        format!(
            "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5\n1 0 0 0\n2 1 0 0\n3 {third}\n4 0 -1 0\n5 1 1 0\n\
             $EndNodes\n$Elements\n{}\n{}$EndElements\n",
            lines.len(),
            lines.concat()
        )
    };
    let good = gmsh("0 1 0", &["2 0 1 2 3"]);
    assert!(mesh_of(good.clone().into()).is_ok());
    let cases = [
        (gmsh("0 1 1", &["2 0 1 2 3"]), "z runs from 0 to 1"),
        (gmsh("2 0 0", &["2 0 1 2 3"]), "the cell near (1, 0) has no volume"),
        (gmsh("0 nan 0", &["2 0 1 2 3"]), "not finite"),
        (gmsh("0 1 0", &["2 0 1 2 9"]), "line 14: there is no node 9"),
        (gmsh("0 1 0", &["1 0 1 2"]), "no surfaces or solids"),
        (gmsh("0 1 0", &["9 0 1 2 3 4 5 1"]), "first order"),
        (gmsh("0 1 0", &["2 0 1 2 3", "2 0 1 2 4", "2 0 1 2 5"]), "more than two cells"),
        (good.replace("2.2", "4.0"), "version 4.0"),
        (good.replace("\n5\n", "\n99999999999\n"), "is not a number"),
        (good[..60].into(), "cut short"),
        ("# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA".into(), "it holds POLYDATA"),
        ("solid cube".into(), "neither a Gmsh file"),
    ];
    for (text, cause) in cases {
        let why = mesh_of(text.into()).unwrap_err();
        assert!(why.contains(cause), "{why}");
    }
}

#[test]
fn the_parameters_of_gmshs_nodes_are_passed_over() {
    // On a point, a curve, a surface and a volume.
    let nodes: [([f64; 3], &[f64]); 4] = [
        ([0.0, 0.0, 0.0], &[]),
        ([2.0, 0.0, 0.0], &[0.5]),
        ([0.0, 3.0, 0.0], &[0.5, 0.25]),
        ([0.0, 0.0, 1.0], &[]),
    ];
    for is_binary in [false, true] {
        let ints = |values: &[i32]| -> Vec<u8> {
            let each = |v: &i32| {
                if is_binary { v.to_le_bytes().into() } else { format!("{v} ").into_bytes() }
            };
            values.iter().flat_map(each).collect()
        };
        let doubles = |values: &[f64]| -> Vec<u8> {
            let each = |v: &f64| {
                if is_binary { v.to_le_bytes().into() } else { format!("{v} ").into_bytes() }
            };
            values.iter().flat_map(each).collect()
        };
        let mut file = format!("$MeshFormat\n2.2 {} 8\n", u8::from(is_binary)).into_bytes();
        file.extend(ints(if is_binary { &[1] } else { &[] }));
        file.extend(b"\n$EndMeshFormat\n$ParametricNodes\n4\n");
        for ((point, parameters), index) in nodes.into_iter().zip(0..) {
            file.extend(
                [ints(&[index + 1]), doubles(&point), ints(&[index, 1]), doubles(parameters)]
                    .concat(),
            );
        }
        file.extend(b"\n$EndParametricNodes\n$Elements\n1\n");
        file.extend(ints(if is_binary {
            &[4, 1, 0, 1, 1, 2, 3, 4]
        } else {
            &[1, 4, 0, 1, 2, 3, 4]
        }));
        file.extend(b"\n$EndElements\n");
        assert_eq!(mesh_of(file).unwrap().points, nodes.map(|(point, _)| point));
    }
}

#[test]
fn groups_that_would_fill_the_memory_are_refused_before_they_are_filled() {
    let groups: String = (1..=10_000).map(|tag| format!("{tag} ")).collect();
    let file = format!(
        "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Entities\n0 1 0 0\n1 0 0 0 1 1 1 10000 {groups} 0\n\
         $EndEntities\n$Elements\n1 10000 1 10000\n1 1 1 10000\n"
    );
    assert!(mesh_of(file.into()).unwrap_err().contains("groups hold more than the limit"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(0), failure_persistence: None, cases: 2000, ..Default::default() })]

    #[test]
    fn a_damaged_file_is_refused_or_gives_a_whole_mesh(sample in 0..100usize, at in 0..20_000usize, junk in prop::collection::vec(any::<u8>(), 0..4), is_cut: bool) {
        let samples = samples();
        let mut bytes = std::fs::read(&samples[sample % samples.len()]).unwrap();
        let at = at % bytes.len();
        bytes.splice(at..if is_cut { bytes.len() } else { at + 1 }, junk);
        prop_assert!(mesh_of(bytes).ok().and_then(|mesh| mesh.flaw()).is_none());
    }
}
