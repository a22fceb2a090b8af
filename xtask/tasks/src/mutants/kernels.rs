//! The released code that is mutated. Each kernel also has a file in `declarations`, and an entry
//! in `python/models.py`.

use super::mutation::Language;

pub struct Kernel {
    pub solver: &'static str,
    pub name: &'static str,
    /// Its part of the mutants that are scored. Those that are slow to check have less.
    pub share: usize,
    pub files: &'static [File],
}

pub struct File {
    /// Within Clawpack's source archive, site-packages or crates/schemes/src.
    pub path: &'static str,
    /// The Python functions or Rust items to mutate. If none is named, the file is taken whole.
    pub functions: &'static [&'static str],
}

impl Kernel {
    pub fn label(&self) -> String {
        format!("{}-{}", self.solver, self.name)
    }

    pub fn language(&self) -> Language {
        self.files[0].language()
    }
}

impl File {
    pub fn language(&self) -> Language {
        match self.path.rsplit('.').next() {
            Some("py") => Language::Python,
            Some("rs") => Language::Rust,
            _ => Language::Fortran,
        }
    }
}

const fn whole(path: &'static str) -> File {
    File { path, functions: &[] }
}

/// PyClaw's classic step, which each Riemann solver is linked with.
pub const CLASSIC_STEP: [&str; 3] = [
    "pyclaw/src/pyclaw/classic/step1.f90",
    "pyclaw/src/pyclaw/classic/limiter.f90",
    "pyclaw/src/pyclaw/classic/philim.f90",
];

pub const KERNELS: [Kernel; 8] = [
    Kernel {
        solver: "clawpack",
        name: "euler-roe",
        share: 36,
        files: &[whole("riemann/src/rp1_euler_with_efix.f90")],
    },
    Kernel {
        solver: "clawpack",
        name: "shallow-roe",
        share: 20,
        files: &[whole("riemann/src/rp1_shallow_roe_with_efix.f90")],
    },
    Kernel {
        solver: "clawpack",
        name: "shallow-hlle",
        share: 16,
        files: &[whole("riemann/src/rp1_shallow_hlle.f90")],
    },
    Kernel {
        solver: "clawpack",
        name: "shallow-fwave",
        share: 16,
        files: &[whole("riemann/src/rp1_shallow_bathymetry_fwave.f90")],
    },
    Kernel {
        solver: "clawpack",
        name: "burgers",
        share: 16,
        files: &[
            whole("riemann/src/rp1_burgers.f90"),
            whole(CLASSIC_STEP[0]),
            whole(CLASSIC_STEP[1]),
            whole(CLASSIC_STEP[2]),
        ],
    },
    Kernel {
        solver: "pyro",
        name: "advection",
        share: 10,
        files: &[
            File { path: "pyro/advection/interface.py", functions: &["linear_interface"] },
            File { path: "pyro/advection/advective_fluxes.py", functions: &["unsplit_fluxes"] },
            File { path: "pyro/advection/simulation.py", functions: &["evolve"] },
        ],
    },
    Kernel {
        solver: "pyro",
        name: "burgers",
        share: 10,
        files: &[
            whole("pyro/burgers/burgers_interface.py"),
            File { path: "pyro/burgers/simulation.py", functions: &["evolve"] },
            File { path: "pyro/mesh/reconstruction.py", functions: &["limit2", "limit4"] },
        ],
    },
    Kernel {
        solver: "py-pde",
        name: "burgers",
        share: 8,
        files: &[
            File {
                path: "pde/backends/numba/operators/cartesian.py",
                functions: &["_make_laplace_numba_1d", "_make_gradient_numba_1d"],
            },
            File { path: "pde/solvers/runge_kutta.py", functions: &["_make_single_step_fixed_dt"] },
        ],
    },
];

const fn built_in(name: &'static str, files: &'static [File]) -> Kernel {
    Kernel { solver: "built-in", name, share: 10, files }
}

const LIMITER: File = File { path: "finite_volume/law.rs", functions: &["fn limited"] };

/// These are ours, so they say nothing of how many faults are found. They are scored only for the
/// line that is named, and have no model in Python.
pub const RUST_KERNELS: [Kernel; 6] = [
    built_in(
        "weno5",
        &[File { path: "weno5.rs", functions: &["fn reconstruct", "impl Fluxes", "fn solve"] }],
    ),
    built_in(
        "fv-euler",
        &[
            File {
                path: "finite_volume/laws.rs",
                functions: &[
                    "fn signals",
                    "impl Euler",
                    "impl Law for Euler",
                    "impl Waves for Euler",
                ],
            },
            LIMITER,
        ],
    ),
    built_in(
        "fv-shallow-water-2d",
        &[
            File {
                path: "finite_volume/laws.rs",
                functions: &[
                    "fn upwind",
                    "fn signals",
                    "impl Law for ShallowWater",
                    "impl Waves for ShallowWater",
                ],
            },
            File { path: "finite_volume/fixed.rs", functions: &["fn facing", "impl Sweeps"] },
            LIMITER,
        ],
    ),
    built_in(
        "fv-mhd",
        &[File { path: "finite_volume/mhd.rs", functions: &["fn dot", "for Plasma"] }],
    ),
    built_in(
        "projection",
        &[
            File { path: "burgers/projection.rs", functions: &["fn quadratic", "fn solve"] },
            File { path: "burgers/update.rs", functions: &["impl Update"] },
        ],
    ),
    built_in(
        "navier-stokes-2d",
        &[File {
            path: "incompressible/navier_stokes.rs",
            functions: &["fn solve", "impl<'a> Flow"],
        }],
    ),
];
