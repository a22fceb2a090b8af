//! How the user writes a setting, so that messages can write it in the same way.

/// Messages are written with flags. These ones have a value, or no method of their name.
const PHRASES: &[[&str; 3]] = &[
    ["--precision f32", "precision=\"f32\"", ".precision(Precision::F32)"],
    ["--data shocks", "data=\"shocks\"", ".data(Data::Shocks)"],
    ["--mesh triangles", "mesh=\"triangles\"", ".mesh(Shape::Triangles)"],
    ["--variant ranks=1,2,3", "variants={\"ranks\": [1, 2, 3]}", ".variant(\"ranks\", [1, 2, 3])"],
    [
        "--expect exchange=exact",
        "expect={\"exchange\": \"exact\"}",
        ".expect(Symmetry::Exchange, Claim::Exact)",
    ],
    [
        "--expect cell-shift=convergent",
        "expect={\"cell-shift\": \"convergent\"}",
        ".expect(Symmetry::CellShift, Claim::Convergent)",
    ],
    [
        "--particles --boundaries open",
        "particles=True, boundaries=\"open\"",
        ".particles().boundaries([BoundaryKind::Open])",
    ],
    ["--comoving", "comoving=True", "Comoving"],
    ["--sizes", "sizes", "Limits::sizes"],
    ["[lacks]", "lacks", "Equation::without"],
];
/// Each of these has a keyword and a method of its own name.
const SWITCHES: &[&str] = &["accept", "particles", "quick", "staggered", "steady"];
const WITH_A_VALUE: &[&str] = &[
    "block",
    "boundaries",
    "cases",
    "interchangeable",
    "offset",
    "particle-count",
    "snapshot",
    "solver-tolerance",
    "steps",
    "stretched",
    "unit-range",
];

/// The form in which the user gives settings.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Dialect {
    /// The methods of `Check`.
    #[default]
    Rust,
    /// Keywords.
    Python,
    Flags,
    /// The keys of a galilei.toml, which has these tables already.
    Keys(Vec<String>),
}

impl Dialect {
    /// A message with Galilei's flags in the user's form. A user of galilei.toml has the flags too.
    pub fn spell(&self, message: &str) -> String {
        let is_python = match self {
            Self::Flags | Self::Keys(_) => return message.into(),
            own => *own == Self::Python,
        };
        let mut message = message.to_owned();
        let mut replace = |flag: &str, python: &str, rust: &str| {
            message = message.replace(
                &format!("`{flag}`"),
                &format!("`{}`", if is_python { python } else { rust }),
            );
        };
        for [flag, python, rust] in PHRASES {
            replace(flag, python, rust);
        }
        for (flags, keyword_ends, method_ends) in
            [(SWITCHES, "=True", "()"), (WITH_A_VALUE, "", "(…)")]
        {
            for flag in flags {
                let name = flag.replace('-', "_");
                replace(
                    &format!("--{flag}"),
                    &format!("{name}{keyword_ends}"),
                    &format!(".{name}{method_ends}"),
                );
            }
        }
        message
    }
}
