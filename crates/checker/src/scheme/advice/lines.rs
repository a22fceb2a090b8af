//! Declarations as the user would type them.

use std::collections::BTreeSet;

use galilei_core::digits::brief;
use galilei_core::frame::AXIS_NAMES;
use galilei_core::{Named, StepRule};

use super::declaration::{Declaration, USUAL_TOLERANCE};
use super::trying::Attempt;
use crate::settings::{Dialect, Limits};

/// One declaration in every form.
struct Spelling {
    flag: Option<String>,
    /// Each with the tables that it is in, as in `limits.fixed-value = 0`.
    keys: Vec<String>,
    python: String,
    rust: String,
}

/// Where the lines go, and the lines. `attempt` has the declarations already.
pub(super) fn lines(
    added: &[Declaration],
    attempt: &Attempt,
    dialect: &Dialect,
) -> (&'static str, Vec<String>) {
    let spellings: Vec<_> =
        added.iter().map(|declaration| spelling(declaration, attempt)).collect();
    let keys = spellings.iter().flat_map(|spelling| &spelling.keys);
    let flags: Option<Vec<_>> = spellings.iter().map(|spelling| spelling.flag.clone()).collect();
    let in_the_file = "this at the top of galilei.toml, in place of any key of the same name";
    let (place, mut lines) = match (dialect, flags) {
        (Dialect::Rust, _) => {
            ("this to the check", spellings.iter().map(|spelling| spelling.rust.clone()).collect())
        }
        (Dialect::Python, _) => (
            "this to the call",
            spellings.iter().map(|spelling| format!("{},", spelling.python)).collect(),
        ),
        (Dialect::Flags, Some(flags)) => ("this to the command", vec![flags.join(" ")]),
        (Dialect::Flags, None) => (in_the_file, keys.cloned().collect()),
        (Dialect::Keys(tables), _) => {
            (in_the_file, keys.map(|line| within_its_table(line, tables)).collect())
        }
    };
    // Two limits are one keyword, or one method.
    let mut seen = BTreeSet::new();
    lines.retain(|line: &String| seen.insert(line.clone()));
    (place, lines)
}

/// TOML refuses a dotted key whose table the file has too.
fn within_its_table(line: &str, tables: &[String]) -> String {
    match line.split_once('.').filter(|(table, _)| tables.iter().any(|known| known == table)) {
        Some((table, rest)) => format!("{rest}  # but this one goes under [{table}]"),
        None => line.into(),
    }
}

fn spelling(declaration: &Declaration, Attempt { equation, settings, .. }: &Attempt) -> Spelling {
    match declaration {
        Declaration::Steady => switch("steady"),
        Declaration::Staggered => switch("staggered"),
        Declaration::Square | Declaration::OneSpacing => switch("square"),
        Declaration::Block(cells) => number("block", &cells.to_string()),
        Declaration::UnitRange(factor) => number("unit-range", &format!("{factor:e}")),
        Declaration::SolverTolerance => number("solver-tolerance", &format!("{USUAL_TOLERANCE:e}")),
        Declaration::SinglePrecision => {
            word("precision", "f32", ".precision(Precision::F32)".into())
        }
        Declaration::PowersOfTwo => {
            word("sizes", "powers-of-two", limits_in_rust(&settings.limits))
        }
        Declaration::Walls(axes) if axes.len() == equation.dimensions => {
            word("boundaries", "slip", ".boundaries([BoundaryKind::Slip])".into())
        }
        Declaration::Walls(axes) => {
            let names: Vec<&str> = axes.iter().map(|&axis| AXIS_NAMES[axis]).collect();
            let rust: Vec<_> = axes
                .iter()
                .map(|axis| format!(".boundaries_on({axis}, [BoundaryKind::Slip])"))
                .collect();
            word("boundaries", &format!("{}=slip", names.join(",")), rust.concat())
        }
        Declaration::Zero(name) => {
            let range = |&[low, high]: &[f64; 2]| {
                if low == high { format!("{low:?}") } else { format!("({low:?}, {high:?})") }
            };
            Spelling {
                flag: None,
                keys: vec![format!("limits.{name} = 0")],
                python: format!("limits={}", dictionary(&settings.limits.ranges.map(range))),
                rust: limits_in_rust(&settings.limits),
            }
        }
        Declaration::ShorterSteps => step_rule(&equation.step_rule),
    }
}

fn switch(name: &str) -> Spelling {
    Spelling {
        flag: Some(format!("--{name}")),
        keys: vec![format!("{name} = true")],
        python: format!("{name}=True"),
        rust: format!(".{name}()"),
    }
}

fn number(name: &str, value: &str) -> Spelling {
    let keyword = name.replace('-', "_");
    Spelling {
        flag: Some(format!("--{name} {value}")),
        keys: vec![format!("{name} = {value}")],
        python: format!("{keyword}={value}"),
        rust: format!(".{keyword}({value})"),
    }
}

fn word(name: &str, value: &str, rust: String) -> Spelling {
    Spelling {
        flag: Some(format!("--{name} {value}")),
        rust,
        ..number(name, &format!("\"{value}\""))
    }
}

fn dictionary(entries: &Named<String>) -> String {
    let entries: Vec<_> =
        entries.iter().map(|(name, value)| format!("\"{name}\": {value}")).collect();
    format!("{{{}}}", entries.join(", "))
}

/// All of them, since `Check::limits` replaces those that it had.
fn limits_in_rust(limits: &Limits) -> String {
    let mut methods = match &limits.sizes {
        None => String::new(),
        sizes if *sizes == Limits::default().powers_of_two().sizes => ".powers_of_two()".into(),
        Some(sizes) => format!(".sizes({sizes:?})"),
    };
    for (name, [low, high]) in limits.ranges.iter() {
        methods += &format!(".range(\"{name}\", {low:?}, {high:?})");
    }
    let own_steps = if limits.own_steps { ".own_steps()" } else { "" };
    format!(".limits(Limits::default(){methods}{own_steps})")
}

fn step_rule(rule: &StepRule) -> Spelling {
    let (cfl, limits) = (brief(rule.cfl), rule.limits.map(|&number| brief(number)));
    let mut keys = vec![format!("step-rule.cfl = {cfl}")];
    let mut rust = format!(
        "// On the equation, before the check is made of it:\n    equation.step_rule.cfl = {:?};",
        rule.cfl
    );
    for ((name, number), exact) in limits.iter().zip(rule.limits.values()) {
        keys.push(format!("step-rule.limits.{name} = {number}"));
        rust += &format!("\n    equation.step_rule.limits.set(\"{name}\", {exact:?});");
    }
    Spelling {
        flag: None,
        keys,
        python: format!("step_rule=galilei.StepRule(cfl={cfl}, limits={})", dictionary(&limits)),
        rust,
    }
}
