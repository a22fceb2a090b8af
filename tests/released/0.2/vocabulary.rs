//! The types that release 0.2 added to the core and format crates, as a program outside them uses them.

use std::error::Error;
use std::fmt::Debug;
use std::path::PathBuf;
use std::sync::Arc;

use galilei_checker::{
    Axis, Boundary, BoundaryKind, Cause, Cells, Choice, Claim, Dimension, DimensionError, Equation,
    Face, FieldsAt, Kind, Mesh, Named, Numbering, Particles, Patch, Problem, ProblemError,
    Quantity, Role, Shape, Shuffle, Solution, StepRule, Symmetry, Transform, UnknownName,
    equations,
};
use galilei_core::State;
use galilei_formats::{MeshError, read_mesh};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::running::stored;

fn storable<T: Clone + Debug + PartialEq + Send + Sync + Serialize + DeserializeOwned>(value: &T) {
    let read: T = serde_json::from_value(serde_json::to_value(value).unwrap()).unwrap();
    assert_eq!(read, value.clone());
}

fn spelt<T: Copy + Eq + Serialize>(values: &[T]) -> String {
    serde_json::to_string(values).unwrap().replace(['"', '[', ']'], "").replace(',', " ")
}

fn has_a_message(error: impl Error + Send + Sync + 'static) -> bool {
    !error.to_string().is_empty()
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    let are_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12);
    assert!(are_near && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

#[test]
fn names() {
    use galilei_core::{BoundaryKind::*, Numbering::*, Role::*, Shape::*, Symmetry::*};
    let symmetries = [Offset, Renumbering, TimeInversion, Variant];
    assert_eq!(spelt(&symmetries), "offset renumbering time-inversion variant");
    for symmetry in symmetries {
        assert_eq!(symmetry.name().parse(), Ok(symmetry));
    }
    assert_eq!(TimeInversion.default_claim(), Claim::Convergent);
    assert_eq!([Offset, Renumbering, Variant].map(Symmetry::default_claim), [Claim::Exact; 3]);

    let kinds = [BoundaryKind::default(), Slip, Open, NoSlip, Fixed];
    assert_eq!(spelt(&kinds), "periodic slip open no-slip fixed");
    assert_eq!(kinds.map(BoundaryKind::is_wall), [false, true, false, true, false]);
    assert!(kinds[0] == Periodic && kinds.is_sorted());
    for kind in kinds {
        assert_eq!(kind.to_string().parse(), Ok::<_, UnknownName>(kind));
    }
    let shapes = [Triangles, Quads, Tetrahedra, Pyramids, Wedges, Hexahedra];
    assert_eq!(spelt(&shapes), "triangles quads tetrahedra pyramids wedges hexahedra");
    for (shape, points) in shapes.into_iter().zip([3, 4, 4, 5, 6, 8]) {
        assert_eq!(Shape::of(shape.dimensions(), points), Some(shape));
    }
    assert_eq!(Quads.to_string().parse(), Ok::<_, UnknownName>(Quads));
    let places = [galilei_core::FieldsAt::default(), FieldsAt::Cells, FieldsAt::Points];
    assert_eq!(spelt(&places), "cells cells points");
    assert_eq!("points".parse(), Ok::<_, UnknownName>(FieldsAt::Points));
    let roles = [Ordinary, Static, UpToConstant, DivergenceFree, ZeroMean];
    assert_eq!(spelt(&roles), "ordinary static up-to-constant divergence-free zero-mean");
    assert_eq!(Role::default(), Ordinary);
    let numberings = [Points, Numbering::Cells, Faces, Corners];
    assert_eq!(spelt(&numberings), "points cells faces corners");
    storable(&(kinds, shapes, places, roles, numberings));

    let causes = [
        Cause::AbsoluteValue,
        Cause::Boundary,
        Cause::Stretching,
        Cause::AssumedDirection,
        Cause::Numbering,
        Cause::PreferredAxes,
        Cause::TimeInversion,
        Cause::BlockEdge,
        Cause::LostHistory,
        Cause::Variant,
    ];
    assert_eq!(
        spelt(&causes),
        "absolute-value boundary stretching assumed-direction numbering preferred-axes \
         time-inversion block-edge lost-history variant"
    );
}

#[test]
fn choices() {
    let choices: [galilei_core::Choice; 4] = [true.into(), 4.into(), 0.5.into(), "fast".into()];
    let text = Choice::Text("fast".to_owned());
    assert_eq!(choices, [Choice::Boolean(true), Choice::Integer(4_i64), Choice::Number(0.5), text]);
    assert_eq!(choices.each_ref().map(Choice::to_string), ["true", "4", "0.5", "fast"]);
    assert_eq!([choices[1].count(), choices[3].count()], [Some(4_usize), None]);
    storable(&choices);
}

#[test]
fn dimensions_quantities_and_equations() {
    let odd = Dimension::of([("length", 0.5), ("time", -1.0), ("temperature", 1.0)]).unwrap();
    assert_eq!(["length", "temperature", "mass"].map(|unit| odd.power(unit)), [0.5, 1.0, 0.0]);
    assert_eq!(Dimension::of([("length", 1.0), ("time", -1.0)]), Ok(Dimension::VELOCITY));
    let error: DimensionError = Dimension::of([("length", f64::NAN)]).unwrap_err();
    assert!(error == error.clone() && has_a_message(error));

    let kinds = [Kind::Vector(0), Kind::Axial(2), Kind::Position(1), Kind::Tensor(0, 1)];
    let bed = Quantity::new("b", Kind::Scalar, odd).role(Role::Static);
    let Quantity { role, .. } = bed;
    assert_eq!(role, Role::Static);
    let rule = StepRule::cfl(0.3).wave_speed([("c", 1.0)]).and_wave_speed([("a", 1.0)]);
    let more: &Vec<Named<f64>> = &rule.more_waves;
    assert!(more[0]["a"] == 1.0 && !more[0].is_empty());
    let equation = Equation::new("mine", 1)
        .field(Quantity::scalar("q", Dimension::NONE))
        .field(bed)
        .parameter(Quantity::positive("c", Dimension::VELOCITY))
        .parameter(Quantity::positive("a", Dimension::VELOCITY))
        .step_rule(rule)
        .offset("q");
    assert!(equation.validate(&[]).is_ok() && equation.symmetries().contains(&Symmetry::Offset));
    let problem = Problem::new("mine", vec![Axis::uniform(4, 0.0, 4.0)], [0.0, 1.0], 1)
        .with_field("q", vec![0.0; 4])
        .with_field("b", vec![0.0; 4])
        .with_parameter("c", 3.0)
        .with_parameter("a", 4.0);
    assert_near(&[equation.wave_speed(&problem)], &[5.0]);
    storable(&(kinds, equation));

    for (name, dimensions, quantities) in [
        ("navier-stokes", 2, "u v nu"),
        ("navier-stokes", 3, "u v w nu"),
        ("vorticity", 2, "omega nu"),
        ("mhd", 1, "rho u v w p bx by bz gamma"),
        ("euler", 3, "rho u v w p gamma"),
        ("advection", 3, "q a b c"),
    ] {
        let equation = equations::named(name, dimensions).unwrap();
        assert!(equation.quantities().map(|quantity| &quantity.name).eq(quantities.split(' ')));
        assert!(equations::NAMES.contains(&name));
    }
}

#[test]
fn axes_with_faces_and_ends() {
    let wall: galilei_core::Boundary = Boundary::new(BoundaryKind::NoSlip, [("u", 0.5)]);
    let Boundary { kind, values, .. } = wall.clone();
    assert_eq!((kind, values["u"]), (BoundaryKind::NoSlip, 0.5));
    assert_eq!(Boundary::default().kind, BoundaryKind::Periodic);
    storable(&wall);

    let ends = [Boundary::new(BoundaryKind::Slip, []), wall];
    let axis = Axis::with_faces(vec![1.0, 2.0, 4.0, 8.0]).between(ends.clone());
    assert_eq!((axis.origin, axis.length, &axis.nodes[..]), (1.0, 7.0, &[1.5, 3.0, 6.0][..]));
    assert_eq!((axis.face(3), axis.kinds()), (8.0, [BoundaryKind::Slip, BoundaryKind::NoSlip]));
    assert_eq!((&axis.faces, &axis.ends), (&Some(vec![1.0, 2.0, 4.0, 8.0]), &Some(ends)));
    let plain = Axis::uniform(4, 0.0, 8.0);
    assert!(axis.is_stretched() && !axis.is_periodic());
    assert!(!plain.is_stretched() && plain.is_periodic() && plain.face(1) == 2.0);

    let mut problem = Problem::new("mine", vec![plain, axis], [0.0, 1.0], 1);
    problem.staggered = Named::from_iter([("u", vec![0_usize]), ("v", vec![1])]);
    problem.tolerance = Some(1e-6);
    problem.variant.set("threads", Choice::from(2));
    assert_eq!(["u", "v", "p"].map(|field| problem.shape_of(field)), [[4, 3], [4, 4], [4, 3]]);
    assert_eq!((problem.dimensions(), State::initial(&problem).staggered), (2, problem.staggered));

    let errors = [
        ProblemError::Grid { axis: 0, problem: "p" },
        ProblemError::Domain("d"),
        ProblemError::Staggering("s".to_owned()),
    ];
    assert!(errors.into_iter().all(has_a_message));
}

#[test]
fn lists_of_cells() {
    let mut cells: galilei_core::Cells = [vec![0, 1, 2], vec![1, 3, 4, 2]].into_iter().collect();
    cells.push([5, 6, 7]);
    cells[2][0] = 8;
    assert_eq!((cells.len(), cells.iter().len(), &cells[1]), (3, 3, &[1_usize, 3, 4, 2][..]));
    assert!(Cells::default().is_empty() && cells.iter().last() == Some(&[8, 6, 7]));
    storable(&cells);
}

#[test]
fn a_mesh_from_a_file() {
    let mesh: galilei_core::Mesh = read_mesh(stored("settings/harbour.msh")).unwrap();
    let Mesh { dimensions, points, cells, boundaries, fields_at, .. } = &mesh;
    assert_eq!((*dimensions, points.len(), cells.len()), (2, 20, 24));
    assert_eq!((*fields_at, mesh.values()), (FieldsAt::Cells, 24));
    assert_near(&[(0..24).map(|cell| mesh.volume(cell)).sum()], &[3.0]);
    let sites: Vec<[f64; 3]> = mesh.sites();
    assert_near(&sites[5], &mesh.centre(&cells[5]));

    let sea = boundaries.iter().position(|patch| patch.name.as_deref() == Some("sea")).unwrap();
    let Patch { boundary: Boundary { .. }, faces, .. }: &galilei_core::Patch = &boundaries[sea];
    let outwards = [0, 1, 2].map(|axis| faces.iter().map(|face| mesh.area(face)[axis]).sum());
    assert_near(&outwards, &[-1.5, 0.0, 0.0]);
    let inside: Vec<Vec<usize>> = mesh.cells_at_the_boundary();
    assert!(faces[0].iter().all(|point| cells[inside[sea][0]].contains(point)));

    let inner: Vec<galilei_core::Face> = mesh.inner_faces();
    assert_eq!(inner.len(), 29);
    for Face { cell, beyond, points, .. } in inner.clone() {
        let sides = [&cells[cell], &cells[beyond.unwrap()]];
        assert!(points.iter().all(|point| sides.iter().all(|side| side.contains(point))));
    }
    storable(&(Patch::default(), mesh));

    let error: MeshError = read_mesh("absent.msh").unwrap_err();
    let MeshError { path, problem, .. } = &error;
    assert!(PathBuf::as_path(path) == "absent.msh" && !String::is_empty(problem));
    assert!(has_a_message(error));
}

/// Burgers' equation at two particles in free space.
fn two_particles() -> Problem {
    let positions = vec![[1.0, 2.0, 3.0], [4.0, 5.0, 7.0]];
    let mut problem = Problem::new("burgers", Vec::new(), [0.0, 1.0], 1)
        .with_parameter("nu", 1.0)
        .with_field("u", vec![10.0, 40.0])
        .with_field("v", vec![20.0, 50.0])
        .with_field("w", vec![30.0, 70.0]);
    problem.particles = Some(Arc::new(Particles::new(3, positions, vec![1.0; 2], Vec::new())));
    problem
}

#[test]
fn particles_and_their_solutions() {
    let ring: galilei_core::Particles =
        Particles::new(1, vec![[1.0, 0.0, 0.0], [7.0, 0.0, 0.0]], vec![4.0; 2], vec![[0.0, 8.0]]);
    let Particles { dimensions, positions, volumes, period, .. } = ring.clone();
    assert_eq!((dimensions, volumes[0], period[0]), (1, 4.0, [0.0, 8.0]));
    assert_eq!(ring.between(positions[0], positions[1]), [-2.0, 0.0, 0.0]);
    storable(&ring);

    let problem = two_particles();
    assert_eq!((problem.dimensions(), problem.cells()), (3, 2));
    let solution = Solution::new(problem.fields.clone())
        .at_positions(vec![[9.0; 3], [8.0; 3]])
        .with_ids(vec![1, 0]);
    assert_eq!((&solution.ids, solution.positions.as_ref().unwrap().len()), (&Some(vec![1, 0]), 2));
    let State { particles, mesh, fields, .. } = State::reached(&problem, solution).unwrap();
    assert_eq!((particles.unwrap().positions[0], fields["u"][0]), ([8.0; 3], 40.0));
    let _: [Option<Arc<Mesh>>; 2] = [mesh, problem.mesh];
}

#[test]
fn transformations_of_three_axes() {
    let (equation, problem) = (equations::named("burgers", 3).unwrap(), two_particles());
    // What becomes of the first particle's position and velocity.
    let cases = [
        (Transform::SpaceShift3([1.0, 2.0, 4.0]), "space-shift", [2, 4, 7, 10, 20, 30]),
        (Transform::Boost3([1.0, 2.0, 4.0]), "boost", [1, 2, 3, 11, 22, 34]),
        (Transform::Swap([0, 2]), "axis-swap", [3, 2, 1, 30, 20, 10]),
        (Transform::BoxTurn([-2, 1, 3]), "rotation", [-2, 1, 3, -20, 10, 30]),
        (
            Transform::Turn { about: [1.0, 0.0, 0.0], degrees: 90.0 },
            "rotation",
            [1, -3, 2, 10, -30, 20],
        ),
        (Transform::Mirror([0.0, 0.0, 1.0]), "reflection", [1, 2, -3, 10, 20, -30]),
    ];
    for (transform, symmetry, expected) in cases {
        let posed = transform.problem(&equation, &[], &problem);
        let first = |state: &State| {
            let velocity = ["u", "v", "w"].map(|field| state.fields[field][0]);
            [state.particles.as_ref().unwrap().positions[0], velocity].concat()
        };
        assert_near(&first(&State::initial(&posed)), &expected.map(f64::from));
        let back = transform.inverse().state(&equation, State::initial(&posed));
        assert_near(&first(&back), &first(&State::initial(&problem)));
        assert_eq!(transform.symmetry().name(), symmetry);
        storable(&transform);
    }
}

#[test]
fn time_inversion() {
    let mut problem = Problem::new("burgers", Vec::new(), [1.0, 1.5], 1)
        .with_parameter("nu", 1.0)
        .with_field("u", vec![6.0]);
    problem.particles = Some(Particles::new(1, vec![[2.0, 0.0, 0.0]], vec![1.0], vec![]).into());
    let posed = Transform::TimeInversion(0.5).problem(&equations::burgers(), &[], &problem);
    let x = posed.particles.unwrap().positions[0][0];
    assert_near(&[posed.t0, posed.t1, x, posed.fields["u"][0]], &[2.0, 6.0, 4.0, 4.0]);
}

#[test]
fn rolls_offsets_shuffles_and_variants() {
    let equation = equations::named("heat", 3).unwrap();
    let problem = Problem::new("heat", vec![Axis::uniform(3, 0.0, 3.0); 3], [0.0, 1.0], 1)
        .with_parameter("kappa", 1.0)
        .with_field("q", (0..27).map(f64::from).collect());
    let rolled = Transform::CellShift3([0, 1, 2]).problem(&equation, &[], &problem);
    assert_eq!(rolled.fields["q"][5], 0.0);
    let offset = Transform::Offset(Named::from_iter([("q", 5.0)]));
    assert_eq!(offset.problem(&equation, &[], &problem).fields["q"][1], 6.0);

    let variant = Transform::Variant { option: "ranks".into(), usual: 1.into(), value: 2.into() };
    assert_eq!(variant.problem(&equation, &[], &problem).variant["ranks"], Choice::Integer(2));

    let shuffle: galilei_core::Shuffle = Shuffle::new(7, [Numbering::Cells]);
    let Shuffle { seed, of, is_undone, .. } = shuffle.clone();
    assert_eq!((seed, of, is_undone), (7_u64, vec![Numbering::Cells], false));
    let equation = equations::named("heat", 2).unwrap();
    let mut problem = Problem::new("heat", Vec::new(), [0.0, 1.0], 1)
        .with_parameter("kappa", 1.0)
        .with_field("q", (0..24).map(f64::from).collect());
    problem.mesh = Some(read_mesh(stored("settings/harbour.msh")).unwrap().into());
    let renumbering = Transform::Renumbering(shuffle);
    let posed = renumbering.problem(&equation, &[], &problem);
    assert_ne!(posed.fields, problem.fields);
    let back = renumbering.inverse().state(&equation, State::initial(&posed));
    assert_eq!(back.fields, problem.fields);
    storable(&[offset, variant, renumbering]);
}
