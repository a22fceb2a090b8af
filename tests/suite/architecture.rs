//! The floor plan of docs/architecture.md, read from the source.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// The parts of the checker crate, in an order in which each uses only those before it.
const STAGES: [&str; 21] = [
    "files",
    "settings",
    "combinations",
    "judge::subject",
    "judge::measure",
    "judge::verdict",
    "judge::explain",
    "judge::findings",
    "judge::run",
    "matrix",
    "snapshot",
    "scheme::declared",
    "scheme::cases",
    "scheme::calling",
    "scheme::saved",
    "scheme::explain",
    "scheme::subject",
    "scheme::run",
    "scheme::advice",
    "rerun",
    "check",
];
/// The one exception: `Finding::counterexample` is a released field, of a scheme's type.
const EXCEPTION: [&str; 2] = ["judge::findings::finding", "scheme::saved::counterexample"];
/// The words by which code can tell the kinds of domain apart.
const KINDS_OF_DOMAIN: [&str; 8] =
    ["Domain", "Layout", "is_a_grid", "is_a_mesh", ".mesh.", ".mesh)", ".particles", ".axes"];

/// The path of a module from its crate's root.
type Module = Vec<String>;
type Imports = BTreeMap<Module, BTreeSet<Module>>;

/// The source of each module under a folder, without comments and tests.
fn sources(folder: &Path, module: &[String], found: &mut BTreeMap<Module, String>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let mut module = module.to_vec();
        if !["mod", "lib", "main"].contains(&stem) {
            module.push(stem.into());
        }
        if stem == "tests" {
            continue;
        }
        if path.is_dir() {
            sources(&path, &module, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let lines: Vec<_> = code.lines().filter(|l| !l.trim().starts_with("//")).collect();
            found.insert(module, lines.join("\n"));
        }
    }
}

/// Every path with a `::` in some code. `a::{b, c::d}` gives `a::b` and `a::c::d`.
fn paths(code: &str) -> Vec<Module> {
    let (mut found, mut open): (Vec<Module>, Vec<String>) = (Vec::new(), Vec::new());
    let mut word = String::new();
    for c in code.chars() {
        if c.is_alphanumeric() || "_:".contains(c) {
            word.push(c);
            continue;
        }
        let path = open.last().cloned().unwrap_or_default() + &word;
        if c == '{' && word.ends_with("::") {
            open.push(path);
        } else if !word.is_empty() && path.contains("::") {
            found.push(path.split("::").map(String::from).collect());
        }
        if c == '}' {
            open.pop();
        }
        word.clear();
    }
    found
}

/// The module that defines what a path names, through any re-exports.
fn resolve(sources: &BTreeMap<Module, String>, from: &Module, path: &[String]) -> Option<Module> {
    let mut module = from.clone();
    for (index, name) in path.iter().enumerate() {
        let child = [&module[..], std::slice::from_ref(name)].concat();
        match name.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ if sources.contains_key(&child) => module = child,
            _ if index == 0 => return None,
            _ => {
                let uses = sources[&module].split(';').filter(|item| item.contains("use "));
                let import = uses.flat_map(|item| paths(&format!("{item};"))).find(|import| {
                    import.last() == Some(name) && !["crate", "super"].contains(&&*import[0])
                });
                return import.and_then(|path| resolve(sources, &module, &path)).or(Some(module));
            }
        }
    }
    Some(module)
}

fn imports(source_folder: &Path) -> Imports {
    let mut all = BTreeMap::new();
    sources(source_folder, &[], &mut all);
    let mut imports = Imports::new();
    for (module, code) in &all {
        let used = paths(code).into_iter().filter_map(|path| resolve(&all, module, &path));
        imports.insert(module.clone(), used.filter(|used| used != module).collect());
    }
    imports
}

/// The modules that are in a circle, or that lead to one.
fn in_circles(mut imports: Imports) -> Vec<String> {
    loop {
        let left: BTreeSet<Module> = imports.keys().cloned().collect();
        imports.retain(|_, used| !used.is_disjoint(&left));
        if imports.len() == left.len() {
            let line = |(module, used): (&Module, &BTreeSet<Module>)| {
                let used: Vec<_> = used.intersection(&left).map(|used| used.join("::")).collect();
                format!("{} uses {}", module.join("::"), used.join(", "))
            };
            return imports.iter().map(line).collect();
        }
    }
}

fn root() -> PathBuf {
    env!("CARGO_MANIFEST_DIR").into()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let crates =
        std::fs::read_dir(root().join("crates")).unwrap().map(|entry| entry.unwrap().path());
    for folder in crates.chain([root().join("xtask/tasks")]) {
        let circles = in_circles(imports(&folder.join("src")));
        assert!(circles.is_empty(), "in {}:\n{}", folder.display(), circles.join("\n"));
    }
}

#[test]
fn a_circle_through_a_re_export_is_seen() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("lib.rs", "mod a; mod b; pub use a::A;"),
        ("a.rs", "use crate::{b::{self, B}}; pub struct A;"),
        ("b.rs", "pub struct B(crate::A);"),
    ];
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    assert_eq!(in_circles(imports(folder.path())), [" uses a", "a uses b", "b uses a"]);
}

#[test]
fn each_stage_of_the_checker_uses_only_those_before_it() {
    let stage = |module: &str| STAGES.iter().position(|stage| module.starts_with(stage));
    let mut seen = BTreeSet::new();
    for (module, used) in &imports(&root().join("crates/checker/src")) {
        let module = module.join("::");
        // The files that only list a folder's parts are in no stage.
        let Some(own) = stage(&module) else {
            assert!(["", "judge", "scheme"].contains(&&*module), "{module} is in no stage");
            continue;
        };
        seen.insert(own);
        for used in used.iter().map(|used| used.join("::")) {
            assert!(
                stage(&used).unwrap() <= own || [&module, &used] == EXCEPTION,
                "{module} uses {used}"
            );
        }
    }
    assert_eq!(seen.len(), STAGES.len());
}

#[test]
fn the_judge_never_asks_which_kind_of_domain_it_has() {
    let words_in = |folder: &str| {
        let mut all = BTreeMap::new();
        sources(&root().join("crates/checker/src").join(folder), &[], &mut all);
        let code: String = all.into_values().collect();
        KINDS_OF_DOMAIN.into_iter().filter(|word| code.contains(word)).collect::<Vec<_>>()
    };
    assert_eq!(words_in("judge"), [""; 0]);
    // Drawing cases has to ask, which shows that the search can find such words.
    assert!(!words_in("scheme/cases").is_empty());
}
