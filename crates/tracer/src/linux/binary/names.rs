//! The names of functions, as their authors would say them.

/// How the functions of standard libraries start, and those of Galilei, which shares a program
/// with a Rust scheme.
const LIBRARY_NAMES: [&str; 8] = [
    "std::",
    "core::",
    "alloc::",
    "__gnu_cxx::",
    "galilei_core::",
    "galilei_checker::",
    "galilei_solvers::",
    "serde_json::",
];

pub(super) fn demangled(name: &str) -> String {
    addr2line::demangle_auto(name.into(), None).into()
}

pub(super) fn is_a_librarys(name: &str) -> bool {
    LIBRARY_NAMES.iter().any(|start| name.trim_start_matches('<').starts_with(start))
}

/// With no arguments, templates or return type, and with only the innermost class or module.
pub(super) fn short(name: &str, file: &str) -> String {
    let extension = file.rsplit('.').next().unwrap_or_default().to_lowercase();
    if extension.starts_with('f') {
        let name = name.split_once("_MOD_").map_or(name, |(_, procedure)| procedure);
        return name.trim_end_matches('_').into();
    }
    let (path, operator) = match name.find("::operator") {
        Some(at) => name.split_at(at),
        None => (name, ""),
    };
    let path = outside_brackets(path);
    let path = path.split_whitespace().rfind(|word| !["const", "&"].contains(word)).unwrap_or(name);
    let mut parts: Vec<&str> = path.split("::").filter(|part| !part.is_empty()).collect();
    parts.extend(operator.strip_prefix("::").map(without_arguments));
    match parts.len() {
        0 => name.into(),
        count => parts[count.saturating_sub(2)..].join("::"),
    }
}

fn outside_brackets(text: &str) -> String {
    let (mut depth, mut outside) = (0_usize, String::new());
    for character in text.replace("->", "").chars() {
        match character {
            '<' | '(' | '[' | '{' => depth += 1,
            '>' | ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 => outside.push(character),
            _ => {}
        }
    }
    outside
}

/// The first sign after `operator` is part of its name, even if it is a bracket.
fn without_arguments(operator: &str) -> &str {
    let start = "operator+".len();
    let end = operator.get(start..).and_then(|rest| rest.find(['(', '<']));
    end.map_or(operator, |end| operator[..start + end].trim_end())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_shortened_in_each_language() {
        for (name, file, shown) in [
            ("flux", "a.c", "flux"),
            ("rp1_", "rp1.f90", "rp1"),
            ("__hydro_MOD_flux", "hydro.F", "flux"),
            ("gas::Hll<double>::flux(std::array<double, 3> const&) const", "a.cpp", "Hll::flux"),
            ("void gas::add<gas::Cell>(double&)", "a.cpp", "gas::add"),
            ("gas::tmp<double> gas::operator+<gas::Cell>(double)", "a.cpp", "gas::operator+"),
            ("gas::Limiter::operator()(double) const", "a.cpp", "Limiter::operator()"),
            ("solver::gas::flux::{{closure}}", "a.rs", "gas::flux"),
            ("<solver::Gas as solver::Law>::flux", "a.rs", "flux"),
        ] {
            assert_eq!(short(name, file), shown);
        }
    }
}
