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
    /// Within Clawpack's source archive, or within site-packages.
    pub path: &'static str,
    /// The Python functions to mutate. If none is named, the file is taken whole.
    pub functions: &'static [&'static str],
}

impl Kernel {
    pub fn label(&self) -> String {
        format!("{}-{}", self.solver, self.name)
    }
}

impl File {
    pub fn language(&self) -> Language {
        if self.path.ends_with(".py") { Language::Python } else { Language::Fortran }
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
