//! The methods and results that release 0.2 added to `Check`, and its built-in schemes.

use std::f64::consts::TAU;
use std::sync::Mutex;

use galilei_checker::{
    BoundaryKind, Check, Choice, Claim, Diagnosis, FieldsAt, Finding, Frames, Initial, Limits,
    Named, Problem, Scheme, Shape, Solution, SolveError, Symmetry, Verdict, equations,
};
use galilei_formats::read_mesh;
use galilei_schemes::{BuiltIn, named};

use crate::running::stored;

/// A built-in scheme that keeps what it is sent.
struct Recording(BuiltIn, Mutex<Vec<Problem>>);

impl Scheme for Recording {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        self.1.lock().unwrap().push(problem.clone());
        self.0.solve(problem)
    }
}

/// What the scheme was sent, in a check with these declarations that finds the symmetry exact.
#[track_caller]
fn problems(
    scheme: &str,
    symmetry: Symmetry,
    declare: impl Fn(Check<&dyn Scheme>) -> Check<&dyn Scheme>,
) -> Vec<Problem> {
    let scheme = Recording(named(scheme).unwrap(), Mutex::default());
    let check = Check::new(scheme.0.equation().clone(), &scheme as &dyn Scheme);
    let outcome = declare(check).only([symmetry]).quick().run().unwrap();
    let finding = outcome.finding(symmetry).unwrap();
    assert!(finding.verdict == Verdict::Exact && finding.holds && !finding.violated, "{outcome}");
    scheme.1.into_inner().unwrap()
}

#[test]
fn the_schemes_have_their_names() {
    let names = "fv-euler-3d fv-basin-2d fv-mhd fv-mhd-2d vorticity-2d navier-stokes-2d \
        navier-stokes-3d fem-heat-2d fem-heat-3d mesh-advection-2d mesh-advection-3d \
        mesh-shallow-water-2d sph sph-2d sph-3d lagrangian-nodes channel-2d channel-3d \
        convecting-channel-2d comoving-channel-2d";
    for name in names.split_whitespace() {
        assert_eq!(named(name).unwrap().name(), name);
    }
    for (equation, dimensions) in [("navier-stokes", 3), ("vorticity", 2), ("mhd", 1)] {
        let equation = equations::named(equation, dimensions).unwrap();
        assert!(galilei_schemes::exact::smooth(&equation).is_some());
    }
}

#[test]
fn grids() {
    let sent = problems("channel-2d", Symmetry::Reflection, |check| {
        check
            .boundaries_on(1, [BoundaryKind::NoSlip])
            .staggered()
            .stretched([1])
            .limits(Limits::default().range("wall-speed", -0.5, 0.5))
    });
    assert!(sent.iter().all(|problem| problem.staggered["v"] == [1]));
    assert!(sent.iter().any(|problem| problem.axes[1].is_stretched()));
    assert!(sent.iter().any(|problem| problem.axes[1].kinds() == [BoundaryKind::NoSlip; 2]));

    let sent = problems("navier-stokes-2d", Symmetry::AxisSwap, |check| {
        check.staggered_field("u", [0]).staggered_field("v", [1]).square()
    });
    assert!(sent.iter().all(|problem| problem.shape()[0] == problem.shape()[1]));

    let sent = problems("fv-basin-2d", Symmetry::Rotation, |check| {
        check.boundaries([BoundaryKind::Slip, BoundaryKind::Open])
    });
    assert!(sent.iter().any(|problem| problem.axes[0].kinds().contains(&BoundaryKind::Open)));
}

#[test]
fn meshes_and_particles() {
    let sent = problems("fem-heat-3d", Symmetry::Rotation, |check| {
        check.mesh(Shape::Tetrahedra).fields_at(FieldsAt::Points)
    });
    let mesh = sent[0].mesh.as_ref().unwrap();
    assert_eq!((mesh.cells[0].len(), sent[0].fields["q"].len()), (4, mesh.points.len()));

    let harbour = read_mesh(stored("settings/harbour.msh")).unwrap();
    let sent = problems("mesh-shallow-water-2d", Symmetry::Renumbering, |check| {
        check.own_mesh(harbour.clone()).boundary_group("sea", BoundaryKind::Fixed)
    });
    let mut groups = sent.iter().flat_map(|problem| &problem.mesh.as_ref().unwrap().boundaries);
    assert!(groups.any(|group| {
        (group.name.as_deref(), group.boundary.kind) == (Some("sea"), BoundaryKind::Fixed)
    }));

    let sent = problems("sph", Symmetry::Boost, |check| check.particles());
    assert!(sent.iter().all(|problem| problem.particles.as_ref().unwrap().period.len() == 1));
}

#[test]
fn data_offsets_tolerances_and_variants() {
    let wave: Vec<f64> = (0..80).map(|i| (TAU * f64::from(i / 8) / 10.0).sin()).collect();
    let initial = Initial::on_grid(&[(10, 0.0, 5.0), (8, 1.0, 8.0)], [("q", wave.clone())]);
    let sent = problems("heat-2d", Symmetry::Offset, |check| {
        check.initial(initial.clone()).offset("q").solver_tolerance(1e-10).unit_range(100.0)
    });
    assert!(sent.iter().any(|problem| problem.fields["q"] == wave && problem.shape() == [10, 8]));
    assert!(sent.iter().any(|problem| problem.tolerance == Some(1e-10)));

    let sent = problems("ftcs", Symmetry::Variant, |check| {
        let check = check.variant("threads", [1, 4]).variant("build", ["fast", "slow"]);
        check.expect(Symmetry::Variant, Claim::Bitwise)
    });
    assert!(sent.iter().any(|problem| problem.variant["threads"] == Choice::Integer(4)));
}

#[test]
fn the_evidence_of_a_finding() {
    let scheme = named("ftcs").unwrap();
    let outcome = Check::new(equations::burgers(), scheme)
        .only([Symmetry::Boost, Symmetry::Units])
        .expect(Symmetry::Boost, Claim::Exact)
        .run()
        .unwrap();
    let units = outcome.finding(Symmetry::Units).unwrap().clone();
    let within: Named<[f64; 2]> = units.exact_within.unwrap();
    assert!(within["length"][0] < 1.0 && within["length"][1] > 1.0);

    let boost = outcome.finding(Symmetry::Boost).unwrap().clone();
    let Finding { violated, order_in_time, could_hide, diagnosis, frames, .. } = boost;
    assert!(violated);
    let _: [Option<f64>; 2] = [order_in_time, could_hide];
    let Diagnosis { through, hints, .. } = diagnosis.unwrap();
    let _: (Option<Symmetry>, Vec<String>) = (through, hints);
    let Frames { ends, .. } = frames.unwrap();
    assert!(ends.iter().all(|kinds| *kinds == [BoundaryKind::Periodic; 2]));
}
