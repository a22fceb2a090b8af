//! Real solvers, unmodified, and what the checker must say of them.

use super::sweeps::GRAINS;

/// The flags of a check, its script with arguments, and each verdict that is not `exact`: the
/// symmetry, the verdict with any function that `--locate` names first, and the range of its order.
pub type Row = (&'static str, &'static str, &'static [(&'static str, &'static str, [f64; 2])]);

/// Any verdict with a confirmed defect, where refining it would cost more than a check allows.
pub const NOT_EXACT: &str = "not exact";
pub const ANY: [f64; 2] = [0.0, 9.0];
pub const SECOND_ORDER_BOOST: (&str, &str, [f64; 2]) = ("boost", "convergent", [1.9, 2.1]);
pub const LIMITED_BOOST: (&str, &str, [f64; 2]) = ("boost", "convergent", [1.7, 2.2]);
/// Fourth order in time and fifth in space.
pub const WENO: [f64; 2] = [3.9, 5.1];
pub const LIMITER: [f64; 2] = [1.5, 2.1];

pub const ROWS: &[Row] = &[
    ("--equation burgers", "python/py_pde_adapter.py", &[SECOND_ORDER_BOOST]),
    (
        "--equation burgers --dimensions 2 --only axis-swap,rotation",
        "python/py_pde_adapter.py",
        &[],
    ),
    (
        "--equation burgers --only scaling,units --own-steps",
        "python/py_pde_adapter.py --adaptive",
        &[("scaling", "broken", ANY), ("units", "broken", ANY)],
    ),
    ("--equation inviscid-burgers", "python/pyclaw_adapter.py", &[LIMITED_BOOST]),
    (
        "--equation shallow-water",
        "python/pyclaw_adapter.py",
        &[LIMITED_BOOST, ("scaling", "convergent", LIMITER), ("units", "convergent", LIMITER)],
    ),
    (
        "--equation shallow-water --matrix limiter=none",
        "python/pyclaw_adapter.py",
        &[SECOND_ORDER_BOOST],
    ),
    (
        "--equation euler",
        "python/pyclaw_adapter.py",
        &[LIMITED_BOOST, ("scaling", "convergent", LIMITER), ("units", "convergent", LIMITER)],
    ),
    ("--equation euler --matrix limiter=none", "python/pyclaw_adapter.py", &[SECOND_ORDER_BOOST]),
    (
        "--equation shallow-water --dimensions 2 --only axis-swap",
        "python/pyclaw_adapter.py",
        &[("axis-swap", "convergent", [0.8, 1.2])],
    ),
    (
        "--equation shallow-water --dimensions 2 --only axis-swap",
        "python/pyclaw_adapter.py --unsplit",
        &[],
    ),
    (
        "--equation euler --dimensions 2 --only axis-swap",
        "python/pyclaw_adapter.py",
        &[("axis-swap", "convergent", [0.8, 1.2])],
    ),
    ("--equation euler --dimensions 2 --only axis-swap", "python/pyclaw_adapter.py --unsplit", &[]),
    (
        "--equation euler",
        "python/pyclaw_adapter.py --sharpclaw",
        &[
            ("boost", "convergent", WENO),
            ("scaling", "convergent", ANY),
            ("units", "convergent", ANY),
        ],
    ),
    (
        "--config python/ordinary-units.toml --only scaling,units",
        "python/pyclaw_adapter.py --sharpclaw",
        &[],
    ),
    (
        "--equation euler --dimensions 2 --only axis-swap",
        "python/pyclaw_adapter.py --sharpclaw",
        &[],
    ),
    (
        "--config python/closed-box.toml --quick --unit-range 100 --only reflection,axis-swap,units",
        "python/phiflow_adapter.py",
        &[],
    ),
    (
        "--equation navier-stokes --staggered --boundaries y=no-slip --solver-tolerance 1e-5 --quick \
         --only cell-shift,reflection",
        "python/phiflow_adapter.py",
        &[],
    ),
    (
        "--equation inviscid-burgers --only cell-shift,units,reflection --locate",
        "python/centpy_adapter.py",
        &[("units", "convergent in sd3", ANY)],
    ),
    (
        "--equation shallow-water --dimensions 2 --sizes 8 --only reflection --locate",
        "python/pyro_adapter.py",
        &[("reflection", "not exact in states", ANY)],
    ),
    (
        "--equation navier-stokes --staggered --sizes 8,12,16,24,32,48 --only units,reflection --locate",
        "python/jax_cfd_adapter.py",
        &[("units", "broken in func", ANY)],
    ),
    (
        "--equation vorticity --square --sizes 8,16,32,64 --only units,rotation",
        "python/jax_cfd_adapter.py",
        &[("rotation", "convergent", ANY)],
    ),
    ("--config python/conduction.toml", "python/skfem_adapter.py", &[]),
    (
        "--equation shallow-water --mesh triangles --quick --only space-shift,axis-swap,rotation,renumbering",
        "python/anuga_adapter.py",
        &[("rotation", NOT_EXACT, ANY)],
    ),
    (
        "--equation shallow-water --mesh triangles --quick --only reflection,rotation",
        "python/anuga_adapter.py --flat-momentum",
        &[],
    ),
    (
        "--equation euler --dimensions 2 --particles --boundaries open --timeout 600 --unit-range 1e3",
        "python/pysph_adapter.py",
        &[],
    ),
    (
        "--equation poisson --mesh triangles --fields-at points --boundaries fixed,slip",
        "python/ngsolve_adapter.py",
        &[],
    ),
    ("--equation maxwell --dimensions 3 --staggered --square", "python/fdtd_adapter.py", &[]),
    ("--config python/membrane.toml", "python/devito_adapter.py", &[]),
    ("--equation n-body", "python/rebound_adapter.py", &[]),
    ("--config python/atoms.toml --quick", "python/ase_adapter.py", &[]),
    (
        "--equation burgers --solver-tolerance 1e-8",
        "python/scipy_adapter.py",
        &[SECOND_ORDER_BOOST],
    ),
    (
        "--config lammps/galilei.toml --quick --matrix tangential=mindlin --matrix rolling=none --matrix twisting=none",
        GRAINS,
        &[],
    ),
    (
        "--config isothermal-gas/galilei.toml",
        "isothermal-gas/isothermal.py",
        &[("boost", "convergent", [0.8, 1.1])],
    ),
    ("--equation advection --only units", "walkthrough/weno.py", &[("units", "convergent", ANY)]),
];
