//! What other codes and books call the things that Galilei names. These are only ever suggested.

/// Our name, and the others as [`bare`] spells them. One of those may stand for several of ours.
const SYNONYMS: &[(&str, &str)] = &[
    // Boundaries
    ("periodic", "cyclic wrap wraparound circular toroidal pbc"),
    ("slip", "wall solid reflecting reflective reflect symmetry freeslip neumann noflux insulated"),
    ("no-slip", "wall solid viscous"),
    ("open", "neumann outflow outlet zerogradient extrap extrapolation transmissive"),
    ("fixed", "dirichlet fixedvalue inflow inlet prescribed"),
    // Precisions
    ("f32", "float32 fp32 single real4 real32 sp 32 float complex64"),
    ("f64", "float64 fp64 double real8 real64 dp 64 float complex128"),
    // Equations
    ("heat", "diffusion conduction"),
    ("advection", "transport convection linearadvection"),
    ("inviscid-burgers", "hopf"),
    ("burgers", "viscousburgers"),
    ("kdv", "kortewegdevries"),
    ("shallow-water", "swe saintvenant"),
    ("euler", "gasdynamics hydro compressibleeuler"),
    ("navier-stokes", "ns nse incompressible incompressiblenavierstokes"),
    ("mhd", "magnetohydrodynamics idealmhd"),
    ("poisson", "laplace elliptic"),
    ("wave", "dalembert"),
    ("schrodinger", "schroedinger schrödinger grosspitaevskii gpe nls nlse tdse"),
    ("maxwell", "electromagnetism electromagnetics em fdtd"),
    ("n-body", "gravity gravitation kepler"),
    // Symmetries
    ("boost", "galilean galilei galileanboost galileaninvariance"),
    ("reflection", "parity mirror flip"),
    ("space-shift", "translation spacetranslation shift"),
    ("cell-shift", "translation roll shift"),
    ("time-shift", "translation timetranslation shift"),
    ("scaling", "dilation dilatation similarity"),
    ("units", "dimensional dimensionalanalysis"),
    ("axis-swap", "transpose transposition swap permutation"),
    ("rotation", "isotropy turn"),
    ("renumbering", "permutation reordering relabelling relabeling"),
    // Meshes and data
    ("tetrahedra", "tet tets"),
    ("hexahedra", "hex bricks"),
    ("points", "nodes vertices"),
    ("cells", "elements centres centers"),
    ("shocks", "discontinuous riemann"),
    // Quantities
    ("nu", "viscosity"),
    ("kappa", "diffusivity"),
    ("g", "gravity"),
    ("h", "depth"),
    ("rho", "density"),
    ("p", "pressure"),
    // Settings
    ("claims", "expect"),
    ("boundaries", "bc bcs"),
    ("precision", "dtype"),
    ("dimensions", "ndim"),
    ("cfl", "courant"),
];

/// Whether someone who writes `given` may mean `ours`.
pub(super) fn stands_for(given: &str, ours: &str) -> bool {
    let given = bare(given);
    SYNONYMS
        .iter()
        .any(|(name, others)| *name == ours && others.split(' ').any(|other| other == given))
}

/// Without case and punctuation, in which codes differ freely.
pub(super) fn bare(name: &str) -> String {
    name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}
