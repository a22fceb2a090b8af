//! A saved case of each new sort poses the same two problems, passes on a sound solver and fails on a
//! faulty one.

use std::sync::Mutex;

use galilei_checker::{Check, Claim, Counterexample, Problem, Scheme, Solution, SolveError};

use crate::running::{Folder, result, stored};

/// The file, a sound scheme for it, its symmetry, and the sums of its problem in each frame.
const CASES: [(&str, &str, &str, [f64; 2]); 17] = [
    ("variant", "ftcs", "variant", [-19.3090871, -20.2599285]),
    ("magnetic", "fv-mhd", "reflection", [23.7684766, -17.8182821]),
    ("table", "heat-2d", "offset", [2.6121696, 7.2807173]),
    ("channel", "channel-2d", "reflection", [-19.5292003, 11.8763889]),
    ("basin", "fv-basin-2d", "axis-swap", [-23.9664348, -29.9051791]),
    ("vorticity", "vorticity-2d", "units", [42.3465334, 25.5632707]),
    ("box-turn", "navier-stokes-3d", "rotation", [20.9542729, 16.3425910]),
    ("box-swap", "fv-euler-3d", "axis-swap", [49.7905950, 43.6605095]),
    ("box-roll", "fv-euler-3d", "cell-shift", [79.6116688, 79.6814328]),
    ("triangles", "fem-heat-2d", "renumbering", [-52.1917116, -47.5705594]),
    ("quads", "mesh-shallow-water-2d", "composite", [-32.9337265, 19.6929992]),
    ("tetrahedra", "fem-heat-3d", "space-shift", [72.5866676, 69.2499814]),
    ("hexahedra", "mesh-advection-3d", "rotation", [35.9910505, 74.8186294]),
    ("own-mesh", "mesh-shallow-water-2d", "reflection", [-7.4469736, -4.4926831]),
    ("particles-in-a-box", "sph-2d", "renumbering", [60.5720907, 47.5802895]),
    ("particles-in-space", "sph-3d", "boost", [716.2378726, 721.1293675]),
    ("time-inversion", "lagrangian-nodes", "time-inversion", [34.9890723, 28.2036913]),
];

/// A number that depends on every value of a problem, and on its place.
fn sum(problem: &Problem) -> f64 {
    let mut values = vec![problem.t0, problem.t1];
    values.extend(problem.parameters.values().chain(problem.fields.values().flatten()));
    values.extend(problem.variant.values().filter_map(|value| value.count()).map(|n| n as f64));
    let mut ends = Vec::new();
    for axis in &problem.axes {
        values.extend(&axis.nodes);
        ends.extend(axis.ends.iter().flatten());
    }
    if let Some(mesh) = &problem.mesh {
        values.extend(mesh.points.as_flattened());
        values.extend(mesh.cells.iter().flatten().map(|&point| point as f64));
        ends.extend(mesh.boundaries.iter().map(|patch| &patch.boundary));
    }
    if let Some(particles) = &problem.particles {
        values.extend(particles.positions.as_flattened().iter().chain(&particles.volumes));
    }
    values.extend(ends.into_iter().flat_map(|end| end.values.values()));
    values.iter().zip(1..).map(|(value, place)| value * f64::from(place).sqrt().sin()).sum()
}

fn is_near(found: f64, expected: f64) -> bool {
    (found - expected).abs() < 1e-6
}

fn load(name: &str) -> Counterexample {
    Counterexample::load(stored(&format!("saved/{name}.json"))).unwrap()
}

#[test]
fn each_poses_the_same_problems_and_passes_on_a_sound_scheme() {
    for (name, scheme, symmetry, sums) in CASES {
        let (saved, scheme) = (load(name), galilei_schemes::named(scheme).unwrap());
        assert_eq!(saved.transform().symmetry().name(), symmetry);
        let sent = Mutex::new(Vec::new());
        let sound = |problem: &Problem| {
            sent.lock().unwrap().push(sum(problem));
            scheme.solve(problem)
        };
        let outcome = Check::new(saved.equation().clone(), sound).replay(&saved).unwrap();
        assert!(outcome.holds(), "{name}: {outcome}");
        let sent = sent.into_inner().unwrap();
        for sum in sums {
            assert!(sent.iter().any(|&found| is_near(found, sum)), "{name}: {sum} in {sent:?}");
        }
    }
}

#[test]
fn each_shows_a_fault_in_the_other_frame() {
    for (name, scheme, _, [_, other]) in CASES {
        let (saved, scheme) = (load(name), galilei_schemes::named(scheme).unwrap());
        let faulty = |problem: &Problem| -> Result<Solution, SolveError> {
            let mut solution = scheme.solve(problem)?;
            if is_near(sum(problem), other) {
                solution.fields.values_mut().next().unwrap()[0] += 0.5;
            }
            Ok(solution)
        };
        let check = Check::new(saved.equation().clone(), faulty);
        let exact = check.expect(saved.transform().symmetry(), Claim::Exact);
        let outcome = exact.replay(&saved).unwrap();
        assert!(!outcome.holds() && outcome.findings[0].violated, "{name}: {outcome}");
    }
}

#[test]
fn each_replays_on_the_command_line() {
    let folder = Folder::copy_of("saved");
    for (name, scheme, symmetry, _) in CASES {
        let report = folder.report(&format!("replay {name}.json -- solver-0-2 {scheme}"), 0);
        assert_eq!(result(&report, symmetry)["holds"], true, "{name}");
    }
}
