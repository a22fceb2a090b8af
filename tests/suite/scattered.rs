//! Meshes and particles, as the checker treats them.

use std::collections::BTreeSet;
use std::f64::consts::TAU;
use std::sync::Mutex;

use approx::assert_abs_diff_eq;
use galilei_checker::BoundaryKind::{Fixed, Open, Slip};
use galilei_checker::Symmetry::{
    Boost, Reflection, Renumbering, Rotation, SpaceShift, TimeInversion,
};
use galilei_checker::{
    Cause, Check, Claim, FieldsAt, Limits, Mesh, Numbering, Particles, Problem, Scheme, Shape,
    Shuffle, Solution, SolveError, Transform, equations,
};
use galilei_core::State;
use galilei_core::vectors::{dot, minus, norm};
use galilei_formats::read_mesh;
use galilei_schemes::named;

use crate::harness::{Folder, fixture};
use crate::spoilt::specimen;

const ALL: [Numbering; 4] =
    [Numbering::Points, Numbering::Cells, Numbering::Faces, Numbering::Corners];

/// Cells are positive, and the faces of the boundary close the mesh, facing outwards.
fn is_oriented(mesh: &Mesh) -> bool {
    let volumes: Vec<f64> = (0..mesh.cells.len()).map(|cell| mesh.volume(cell)).collect();
    let faces = mesh.boundaries.iter().flat_map(|patch| patch.faces.iter());
    let enclosed: f64 =
        faces.map(|face| dot(minus(mesh.centre(face), mesh.points[0]), mesh.area(face))).sum();
    let ratio = enclosed / mesh.dimensions as f64 / volumes.iter().sum::<f64>();
    volumes.iter().all(|&volume| volume > 0.0) && (ratio - 1.0).abs() < 1e-6
}

#[test]
fn random_meshes_are_irregular_of_good_quality_and_oriented_in_every_frame() {
    for shape in [Shape::Triangles, Shape::Quads, Shape::Tetrahedra, Shape::Hexahedra] {
        let (scheme, seen) = (
            named(&format!("mesh-advection-{}d", shape.dimensions())).unwrap(),
            Mutex::new(Vec::new()),
        );
        let record = |problem: &Problem| -> Result<Solution, SolveError> {
            seen.lock().unwrap().push(problem.mesh.clone().unwrap());
            scheme.solve(problem)
        };
        let outcome = Check::new(scheme.equation().clone(), record)
            .mesh(shape)
            .boundaries([Open, Fixed])
            .run()
            .unwrap();
        assert!(outcome.holds() && outcome.finding(Renumbering).is_some(), "{outcome}");
        let seen = seen.into_inner().unwrap();
        assert!(seen.iter().all(|mesh| is_oriented(mesh)));
        let mesh = &seen[0];
        let volumes: BTreeSet<u64> =
            (0..mesh.cells.len()).map(|cell| mesh.volume(cell).to_bits()).collect();
        let [least, most] =
            [volumes.first(), volumes.last()].map(|bits| f64::from_bits(*bits.unwrap()));
        assert!(volumes.len() > mesh.cells.len() * 3 / 4 && most < 6.0 * least, "{shape}");
        assert!(
            seen.iter()
                .any(|mesh| mesh.boundaries[0].boundary.kind != mesh.boundaries[1].boundary.kind)
        );
    }
}

#[test]
fn every_part_of_a_renumbering_changes_the_mesh_and_is_undone_exactly() {
    let (equation, mesh) = (
        equations::named("heat", 3).unwrap(),
        read_mesh(fixture("meshes/block-4.1-text.msh")).unwrap(),
    );
    let mut problem = Problem::new("heat", Vec::new(), [0.0, 1.0], 1)
        .with_field("q", mesh.sites().into_iter().map(norm).collect());
    problem.mesh = Some(mesh.into());
    let state = State::initial(&problem);
    let mut frames: Vec<_> = ALL.map(|part| Transform::Renumbering(Shuffle::new(3, [part]))).into();
    frames.push(Transform::Composite(vec![
        Transform::Reflection(1),
        Transform::Renumbering(Shuffle::new(4, ALL)),
    ]));
    for frame in frames {
        let other = frame.state(&equation, state.clone());
        let mesh = other.mesh.clone().unwrap();
        assert!(other.mesh != state.mesh && is_oriented(&mesh), "{frame}");
        assert_abs_diff_eq!(
            &mesh.sites().into_iter().map(norm).collect::<Vec<_>>()[..],
            &other.fields["q"][..],
            epsilon = 1e-14
        );
        assert!(frame.inverse().state(&equation, other) == state, "{frame}");
    }
}

#[test]
fn a_fault_at_an_angle_has_one_root_and_a_few_cells() {
    let outcome = specimen("mesh: a speed of |u| + |v|").check(0).run().unwrap();
    let [mirror, turn] = [Reflection, Rotation].map(|symmetry| outcome.finding(symmetry).unwrap());
    let diagnosis = turn.diagnosis.as_ref().unwrap();
    assert_eq!((diagnosis.cause, diagnosis.through), (Cause::PreferredAxes, None), "{outcome}");
    assert_eq!(mirror.diagnosis.as_ref().unwrap().through, Some(Rotation));
    assert!(
        turn.counterexample.as_ref().unwrap().problems()[0].cells() <= 8
            && outcome.failures().len() == 2,
        "{outcome}"
    );
}

#[test]
fn a_failure_on_the_users_mesh_shrinks_to_its_place_and_replays_without_the_file() {
    let scheme = named("mesh-advection-2d").unwrap();
    let first_face_leaks = |problem: &Problem| -> Result<Solution, SolveError> {
        let (mesh, mut solution) = (problem.mesh.as_deref().unwrap(), scheme.solve(problem)?);
        for (patch, cells) in mesh.boundaries.iter().zip(mesh.cells_at_the_boundary()) {
            if patch.boundary.kind == Fixed {
                solution.fields["q"][cells[0]] *= 1.001;
            }
        }
        Ok(solution)
    };
    let check = Check::new(scheme.equation().clone(), first_face_leaks);
    let check = check
        .own_mesh(read_mesh(fixture("meshes/plate-2.2-binary.msh")).unwrap())
        .boundaries([Open]);
    let finding = check
        .boundary_group("far wall", Fixed)
        .only([Renumbering])
        .run()
        .unwrap()
        .findings
        .remove(0);
    assert!(
        finding.place.as_ref().unwrap().contains("at the fixed boundary `far wall`"),
        "{finding}"
    );
    assert_eq!(finding.transform.as_deref(), Some("another order of the boundary's faces"));
    let folder = Folder::new();
    folder.write("saved.json", serde_json::to_vec(&finding.counterexample).unwrap());
    assert!(finding.counterexample.as_ref().unwrap().problems()[0].cells() <= 8, "{finding}");
    folder.run("replay saved.json -- SERVE mesh-advection").says(0, &["exact"]);
}

#[test]
fn the_command_line_takes_a_file_and_writes_both_frames() {
    let folder = Folder::new();
    folder.write("plate.msh", std::fs::read(fixture("meshes/plate-4.1-text.msh")).unwrap());
    let check = |flags: &str| {
        folder.run(&format!("check --equation shallow-water {flags} -- SERVE mesh-shallow-water"))
    };
    check("--mesh plate.msh --boundaries inlet=fixed,slip --expect renumbering=bitwise --out out")
        .says(1, &["cells of the given mesh"]);
    for frame in ["at-rest", "transformed"] {
        let mut files = std::fs::read_dir(folder.path("out/frames"))
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let path = files
            .find(|path| path.to_str().unwrap().ends_with(&format!("renumbering-{frame}.vtu")))
            .unwrap();
        assert!(is_oriented(&read_mesh(path).unwrap()));
    }
    assert!(folder.read("out/index.html").contains("class=\"outlined\""));
    check("--mesh plate.msh --boundaries inlet=fixed --out out").says(0, &[]);
    assert_eq!(std::fs::read_dir(folder.path("out/frames")).unwrap().count(), 0);

    for (flags, cause) in [
        ("--mesh plate.msh --boundaries inlett=fixed", "did you mean `inlet`"),
        ("--mesh triangle", "did you mean `triangles`"),
        ("--mesh absent.msh", "cannot use the mesh absent.msh"),
        ("--mesh tetrahedra --dimensions 2", "the mesh is 3-D"),
        ("--mesh quads --boundaries periodic", "no `periodic`"),
        ("--mesh quads --staggered", "is for grids"),
        ("--mesh quads --sizes 8", "are for grids"),
        ("--mesh quads --only boost", "no periodic axis"),
        ("--fields-at points", "no `mesh` is declared"),
        ("--only renumbering", "needs a mesh or particles"),
        ("--particles --boundaries slip", "`open` for free space"),
        ("--particles --comoving", "`comoving`"),
        ("--particles --boundaries open --only time-inversion", "only Burgers"),
    ] {
        check(flags).says(2, &[cause]);
    }
    folder.run("converge --equation heat --mesh triangles --fields-at points --sizes 8,16,32 --order 2 -- SERVE fem-heat").says(0, &[]);
}

#[test]
fn a_reply_must_account_for_every_particle() {
    type Spoil = fn(&mut Solution);
    let cases: [(Spoil, &str); 3] = [
        (|solution| solution.positions = None, "`positions` is missing"),
        (|solution| solution.ids.as_mut().unwrap()[0] = 1, "each number from 0"),
        (|solution| solution.positions.as_mut().unwrap().truncate(2), "there are 2 positions"),
    ];
    let scheme = named("lagrangian-nodes").unwrap();
    let spoilt = |spoil: Spoil| {
        let scheme = &scheme;
        let solve = move |problem: &Problem| {
            scheme.solve(problem).map(|mut solution| {
                spoil(&mut solution);
                solution
            })
        };
        Check::new(equations::burgers(), solve).particles().boundaries([Open])
    };
    for (spoil, cause) in cases {
        assert!(spoilt(spoil).run().unwrap_err().to_string().contains(cause));
    }
    let without_ids = spoilt(|solution| solution.ids = None).run().unwrap();
    assert!(!without_ids.finding(Renumbering).unwrap().holds);
    assert!(
        without_ids.finding(Boost).unwrap().claim == Claim::Exact
            && without_ids.finding(TimeInversion).is_none()
    );
}

#[test]
fn time_inversion_leaves_lagrangian_nodes_a_defect_of_second_order() {
    let (scheme, inversion) = (named("lagrangian-nodes").unwrap(), Transform::TimeInversion(0.4));
    let run = |problem: &Problem| State::reached(problem, scheme.solve(problem).unwrap()).unwrap();
    for (nodes, expected) in [(16, 3.3e-3), (32, 8.5e-4), (64, 2.2e-4), (128, 5.4e-5)] {
        let x: Vec<_> =
            (0..nodes).map(|i| [TAU * (i as f64 + 0.5) / nodes as f64, 0.0, 0.0]).collect();
        let mut problem = Problem::new("burgers", Vec::new(), [0.0, 0.5], nodes * nodes / 32)
            .with_parameter("nu", 0.1);
        problem.fields.set("u", x.iter().map(|[x, ..]| x.sin()).collect());
        problem.particles =
            Some(Particles::new(1, x, vec![TAU / nodes as f64; nodes], Vec::new()).into());
        let back = inversion
            .inverse()
            .state(scheme.equation(), run(&inversion.problem(scheme.equation(), &[], &problem)));
        let defect =
            galilei_core::extent::largest_difference(&back.fields["u"], &run(&problem).fields["u"]);
        assert!((defect / expected - 1.0).abs() < 0.03, "{nodes}: {defect:e}");
    }
}

#[test]
fn a_solver_that_ignores_its_boundary_values_does_not_pass() {
    let scheme = named("fem-heat-2d").unwrap();
    let insulated = |problem: &Problem| {
        let mut problem = problem.clone();
        problem.ends_mut().for_each(|end| end.kind = Slip);
        scheme.solve(&problem)
    };
    let check = Check::new(scheme.equation().clone(), insulated)
        .mesh(Shape::Triangles)
        .fields_at(FieldsAt::Points);
    let outcome = check.boundaries([Slip, Fixed]).run().unwrap();
    assert!(!outcome.holds() && outcome.to_string().contains("ignores the `values`"), "{outcome}");
}

#[test]
fn areas_from_products_of_distant_coordinates_are_round_off_and_a_faint_fault_is_not() {
    let holds = |seed, fault: f64| {
        let decay = move |problem: &Problem| -> Result<Solution, SolveError> {
            let mesh = problem.mesh.as_deref().unwrap();
            let decayed = mesh.cells.iter().zip(&problem.fields["q"]).map(|(cell, q)| {
                let [a, b, c] = [0, 1, 2].map(|corner| mesh.points[cell[corner]]);
                let products = [(a, b), (b, c), (c, a)].map(|(p, q)| p[0] * q[1] - q[0] * p[1]);
                let area = products.iter().sum::<f64>() / 2.0;
                q * (1.0 + fault * a[0].sin()) / (1.0 + 0.1 / area)
            });
            Ok(Solution::new([("q", decayed.collect())]))
        };
        let check = Check::new(named("fem-heat-2d").unwrap().equation().clone(), decay);
        let check = check.mesh(Shape::Triangles).fields_at(FieldsAt::Cells).only([SpaceShift]);
        check.limits(Limits::default().range("origin", -3e3, 3e3)).seed(seed).run().unwrap().holds()
    };
    assert!((0..10).all(|seed| holds(seed, 0.0) && !holds(seed, 1e-5)));
}
