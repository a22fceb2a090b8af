//! Which programs and libraries are traced. A fault is looked for in the line that calls the others.

/// Shells, interpreters and tools, whose own arithmetic is no line of a solver. Names are taken
/// without their versions.
const PROGRAMS: &str = "sh dash bash zsh env timeout awk gawk mawk sed perl python pypy ruby node \
    julia java R octave-cli lua make cargo rustup \
    mpirun mpiexec orterun orted prterun prted hydra_pmi_proxy";

/// How the names of the system's, compilers' and interpreters' libraries start, after `lib`.
const LIBRARIES: &str = "c. c- m. m- mvec dl. pthread rt. util. gcc_s stdc++ c++ gfortran quadmath \
    gomp omp. iomp ifcore imf. svml intlc flang asan ubsan tsan std- python perl julia LLVM llvmlite \
    ffi z. lzma bz2 zstd crypto ssl expat sqlite xml2 icu mpi open-pal open-rte pmix hwloc event \
    ucp ucs uct ucm fabric psm ibverbs blas openblas scipy_openblas lapack mkl fftw hdf5 netcdf";

/// Folders of Python's own extensions, of its numerical libraries, and of MPI's plug-ins.
const FOLDERS: &str = "lib-dynload numpy numpy.libs scipy scipy.libs jaxlib torch tensorflow numba \
    llvmlite pandas matplotlib PIL pillow.libs h5py h5py.libs ml_dtypes galilei_checker openmpi pmix2";

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

pub(super) fn is_the_loader(path: &str) -> bool {
    ["ld-linux", "ld-musl", "ld-2."].iter().any(|start| file_name(path).starts_with(start))
}

pub(super) fn may_be_the_solvers(path: &str) -> bool {
    let name = file_name(path);
    let unversioned = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_a_tool =
        path.contains("/bin/") && PROGRAMS.split_whitespace().any(|it| it == unversioned);
    let is_a_library = (name.strip_prefix("lib"))
        .is_some_and(|rest| LIBRARIES.split_whitespace().any(|start| rest.starts_with(start)));
    let mut below_lib = path.split('/').skip_while(|folder| !folder.starts_with("lib"));
    let is_in_one = below_lib.any(|folder| FOLDERS.split_whitespace().any(|it| it == folder));
    !(is_the_loader(path) || is_a_tool || is_a_library || is_in_one)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solver_is_told_from_what_it_runs_on() {
        for solvers in [
            "/usr/bin/icoFoam",
            "/usr/lib/libfiniteVolume.so",
            "/opt/libmhd.so",
            "/opt/libclaw.so.5",
            "/venv/lib/python3.11/site-packages/clawpack/riemann/euler.cpython-311.so",
            "/home/ada/numpy/solver",
            "/home/ada/node",
        ] {
            assert!(may_be_the_solvers(solvers), "{solvers}");
        }
        for other in [
            "/usr/bin/python3.11",
            "/usr/lib/x86_64-linux-gnu/libm.so.6",
            "/usr/lib/x86_64-linux-gnu/ld-linux-x86-64.so.2",
            "/venv/lib/python3.11/site-packages/numpy/_core/_multiarray_umath.so",
        ] {
            assert!(!may_be_the_solvers(other), "{other}");
        }
    }
}
