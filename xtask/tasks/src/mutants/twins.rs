//! The lines of the kernels that do the same for the other side or axis. When one of them
//! is wrong, no comparison of two frames can tell which. They are model-labelled, from the
//! unmutated source.

/// For each file, groups of lines. Each has all the lines of the statements that are twins.
const TWINS: [(&str, &str); 14] = [
    (
        "riemann/src/rp1_euler_with_efix.f90",
        "58 59, 60 61, 80 81, 85 95, 86 96, 87 97, 88 98, 145 190, 146 191, 147 192, 148 193, \
         159 195, 160 196, 161 197, 162 198, 163 199, 164 200, 165 201, 167 203, 168 204, 170 206, \
         176 213",
    ),
    (
        "riemann/src/rp1_shallow_roe_with_efix.f90",
        "57 58, 61 65, 62 66, 63 67, 118 153, 130 156, 131 157, 132 158, 134 160, 136 162, \
         137 163, 139 165, 146 172",
    ),
    (
        "riemann/src/rp1_shallow_hlle.f90",
        "33 34, 35 36, 37 38, 51 52, 57 58, 64 68, 65 69, 66 70, 77 78, 81 83",
    ),
    (
        "riemann/src/rp1_shallow_bathymetry_fwave.f90",
        "45 46, 50 61, 51 62, 52 63, 53 64, 55 66, 56 67, 58 69, 81 82, 85 88, 86 89, 92 93, \
         102 104, 103 105, 107 108",
    ),
    ("riemann/src/rp1_burgers.f90", "38 39, 43 44"),
    ("pyclaw/src/pyclaw/classic/step1.f90", "86 87"),
    ("pyclaw/src/pyclaw/classic/limiter.f90", "45 47"),
    ("pyro/advection/interface.py", "7 8, 10 11, 19 20, 25 36, 27 30 38 41"),
    ("pyro/advection/advective_fluxes.py", "62 63, 71 76, 72 77, 74 79, 81 82, 84 85 86 88 89 90"),
    (
        "pyro/burgers/burgers_interface.py",
        "52 53, 56 57 58 59 74 75 76 77, 62 63 64 65 68 69 70 71, 109 110, 114 115, 121 126, \
         122 125, 134 135, 138 139 140 141 150 151 152 153, 144 145 146 147 156 157 158 159, \
         201 202, 206 210, 207 209, 219 223, 220 222",
    ),
    ("pyro/burgers/simulation.py", "75 76, 89 92, 90 91, 122 123 125 126"),
    ("pyro/mesh/reconstruction.py", "78 83, 79 80 84 85, 105 106 111 112, 107 108 113 114"),
    ("finite_volume/fixed.rs", "58 59"),
    ("finite_volume/laws.rs", "6 8, 7 9, 141 142, 143 145, 144 146"),
];

/// The group that a line is in, if it is in one.
pub fn with_its_twins(file: &str, line: usize) -> Vec<usize> {
    let groups = TWINS.iter().filter(|(its, _)| *its == file).flat_map(|(_, all)| all.split(','));
    let lines = |group: &str| group.split_whitespace().flat_map(str::parse).collect::<Vec<usize>>();
    groups.map(lines).find(|group| group.contains(&line)).unwrap_or_default()
}
