//! The schemes with walls, staggering and vectors, against what is known of their flows.

use std::f64::consts::TAU;

use approx::assert_abs_diff_eq;
use galilei_core::{Axis, Boundary, BoundaryKind, Equation, Problem, Scheme};
use galilei_schemes::exact::{self, Reference};
use galilei_schemes::named;

fn errors(name: &str, flow: fn(&Equation) -> Option<Reference>, cells: usize) -> [f64; 2] {
    let scheme = named(name).unwrap();
    let flow = flow(scheme.equation()).unwrap().on_grids(scheme.grids());
    [cells, 2 * cells].map(|cells| flow.error(&scheme, &flow.problem(cells)).unwrap().mean)
}

#[test]
fn each_flow_is_met_to_second_order() {
    let flows = [
        ("Taylor–Green", errors("navier-stokes-2d", exact::smooth, 16)),
        ("Taylor–Green, 3-D", errors("navier-stokes-3d", exact::smooth, 12)),
        ("Couette", errors("channel-2d", exact::couette, 16)),
        ("Couette, 3-D", errors("channel-3d", exact::couette, 12)),
        ("Poiseuille", errors("channel-2d", exact::poiseuille, 24)),
        ("Poiseuille, 3-D", errors("channel-3d", exact::poiseuille, 16)),
        ("Couette, convecting", errors("convecting-channel-2d", exact::couette, 16)),
        ("Couette, co-moving", errors("comoving-channel-2d", exact::couette, 16)),
        ("atmosphere", errors("fv-euler-3d", exact::atmosphere, 12)),
    ];
    let orders = flows.map(|(name, [coarse, fine])| (name, (coarse / fine).log2(), fine));
    assert!(orders.iter().all(|(_, order, _)| *order > 1.8), "{orders:?}");
}

/// The exact solution has no closed form. But its first wave is a fast rarefaction, which is an
/// ordinary differential equation, and only ρ may jump at its contact.
#[test]
fn the_tube_of_brio_and_wu_has_its_rarefaction_and_its_contact() {
    const CELLS: usize = 1600;
    let open = [(); 2].map(|()| Boundary::new(BoundaryKind::Open, []));
    let axis = Axis::uniform(CELLS, 0.0, 1.0).between(open);
    let mut problem =
        Problem::new("mhd", vec![axis], [0.0, 0.1], 2000).with_parameter("gamma", 2.0);
    let sides = [("rho", 1.0, 0.125), ("p", 1.0, 0.1), ("bx", 0.75, 0.75), ("by", 1.0, -1.0)];
    for (name, left, right) in
        sides.into_iter().chain(["u", "v", "w", "bz"].map(|name| (name, 0.0, 0.0)))
    {
        problem = problem.with_field(name, [[left; CELLS / 2], [right; CELLS / 2]].concat());
    }
    let fields = named("fv-mhd").unwrap().solve(&problem).unwrap().fields;
    let at = |name: &str, x: f64| fields[name][(x * CELLS as f64) as usize];

    let (mut rho, mut u, mut v, mut by, step) = (1.0_f64, 0.0, 0.0, 1.0_f64, -1e-6);
    while rho > at("rho", 0.44) {
        let (sound, alfven) = (2.0 * rho, 0.75 * 0.75 / rho);
        let sum = sound + alfven + by * by / rho;
        let fast = 0.5 * (sum + (sum * sum - 4.0 * sound * alfven).sqrt());
        let change_of_by = step * by / rho * fast / (fast - alfven);
        u -= step * fast.sqrt() / rho;
        v += change_of_by * 0.75 / (rho * fast.sqrt());
        (rho, by) = (rho + step, by + change_of_by);
    }
    assert!(rho < 0.7, "{rho}");
    for (name, exact) in [("u", u), ("v", v), ("by", by), ("p", rho * rho)] {
        assert_abs_diff_eq!(at(name, 0.44), exact, epsilon = 3e-3);
    }
    for name in ["u", "v", "by", "p"] {
        assert_abs_diff_eq!(at(name, 0.53), at(name, 0.6), epsilon = 0.01);
    }
    assert!(at("rho", 0.53) > 2.5 * at("rho", 0.6) && at("by", 0.53) < 0.0);
}

/// A single mode advects nothing, so the exact solution leaves the Jacobian's sign untested.
#[test]
fn vorticity_moves_as_the_curl_of_navier_stokes_does() {
    const N: usize = 64;
    let h = TAU / N as f64;
    let stream = |i: usize, j: usize| {
        let (x, y) = (i as f64 * h, j as f64 * h);
        x.sin() + 0.5 * (2.0 * y + 1.0).cos() + 0.3 * (x + y).sin()
    };
    let sampled = |f: &dyn Fn(usize, usize) -> f64| {
        (0..N * N).map(|at| f(at / N, at % N)).collect::<Vec<_>>()
    };
    let curl = |u: &[f64], v: &[f64]| {
        let back = |i: usize| (i + N - 1) % N;
        sampled(&|i, j| (v[i * N + j] - v[back(i) * N + j] - u[i * N + j] + u[i * N + back(j)]) / h)
    };
    let u = sampled(&|i, j| (stream(i, j + 1) - stream(i, j)) / h);
    let v = sampled(&|i, j| (stream(i, j) - stream(i + 1, j)) / h);
    let before = curl(&u, &v);
    let empty = Problem::new("", vec![Axis::uniform(N, 0.0, TAU); 2], [0.0, 0.3], 40)
        .with_parameter("nu", 0.01);

    let mut flow = empty.clone().with_field("u", u).with_field("v", v);
    flow.staggered = [("u", vec![0]), ("v", vec![1])].into_iter().collect();
    let flow = named("navier-stokes-2d").unwrap().solve(&flow).unwrap().fields;
    let after = named("vorticity-2d")
        .unwrap()
        .solve(&empty.with_field("omega", before.clone()))
        .unwrap()
        .fields;

    let distance = galilei_core::extent::largest_difference;
    assert!(distance(&after["omega"], &before) > 0.3);
    assert!(distance(&after["omega"], &curl(&flow["u"], &flow["v"])) < 0.02);
}
