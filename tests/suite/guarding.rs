//! A snapshot of earlier results, and what fails against it.

use std::path::Path;

use galilei_checker::{
    Check, Claim, Outcome, Problem, Scheme, Solution, SolveError, Symmetry, equations,
};

use crate::harness::{Folder, fixture};

/// Shallow water by centred differences, with the faults that these sizes give it.
#[derive(Clone, Copy, Default)]
struct Water {
    /// A term that prefers one side, and acts in `h` alone if the run has one step.
    lean: f64,
    /// A term of the first order that a boost does not leave alone.
    smearing: f64,
    /// A speed that is added to the damping, whatever the units.
    floor: f64,
    /// A term that prefers one side, on odd grids alone.
    lean_if_odd: f64,
}

const KNOWN: Water = Water { lean: 1e-3, smearing: 0.0, floor: 1e-20, lean_if_odd: 0.0 };

impl Scheme for Water {
    fn solve(&self, problem: &Problem) -> Result<Solution, SolveError> {
        let (n, ratio, g) =
            (problem.cells(), problem.dt() / problem.axes[0].spacing(), problem.parameters["g"]);
        let lean = if n % 2 == 1 { self.lean_if_odd } else { self.lean };
        let advanced = |[h, u]: &[Vec<f64>; 2], [from_h, from_u]: &[Vec<f64>; 2], share: f64| {
            let at = |values: &[f64], i: usize| {
                [values[(i + n - 1) % n], values[i], values[(i + 1) % n]]
            };
            let change = |i: usize| {
                let ([hl, h, hr], [ul, u, ur]) = (at(h, i), at(u, i));
                let damping = self.smearing * u.abs() + self.floor;
                let of_h = (hl * ul - hr * ur) / 2.0
                    + damping * (hl - 2.0 * h + hr)
                    + lean * (g * h).sqrt() * (hr - hl);
                [of_h, u * (ul - ur) / 2.0 + g * (hl - hr) / 2.0]
            };
            [(0, from_h), (1, from_u)].map(|(field, from)| {
                (0..n).map(|i| from[i] + share * ratio * change(i)[field]).collect()
            })
        };
        let mut state = [problem.fields["h"].clone(), problem.fields["u"].clone()];
        for _ in 0..problem.steps {
            state = [1.0 / 3.0, 0.5, 1.0]
                .iter()
                .fold(state.clone(), |stage, &share| advanced(&stage, &state, share));
        }
        let [h, u] = state;
        Ok(Solution::new([("h", h), ("u", u)]))
    }
}

fn against(file: &Path, water: Water) -> Check<Water> {
    Check::new(equations::shallow_water(), water).snapshot(file)
}

fn accepted(folder: &Folder) -> std::path::PathBuf {
    let file = folder.path("snapshot.json");
    let outcome = against(&file, KNOWN).accept().run().unwrap();
    assert!(
        outcome.holds() && outcome.to_string().contains("`reflection` is new: broken"),
        "{outcome}"
    );
    file
}

#[track_caller]
fn fails(outcome: &Outcome, symmetry: Symmetry, phrase: &str) {
    let finding = outcome.finding(symmetry).unwrap();
    assert!(finding.is_refuted() && finding.to_string().contains(phrase), "{outcome}");
}

#[test]
fn accepted_failures_pass_on_any_seed_and_in_a_quick_check_and_save_nothing() {
    let folder = Folder::new();
    let file = accepted(&folder);
    for seed in 0..6 {
        let check = || against(&file, KNOWN).seed(seed).counterexamples(folder.path("saved"));
        for outcome in [check().run().unwrap(), check().quick().run().unwrap()] {
            assert!(outcome.holds() && !outcome.to_string().contains("snapshot"), "{outcome}");
        }
    }
    assert!(!folder.path("saved").exists());
}

#[test]
fn each_way_of_growing_weaker_fails_on_any_seed() {
    let folder = Folder::new();
    let file = accepted(&folder);
    for seed in [0, 7] {
        let check = |water| against(&file, water).seed(seed).run().unwrap();
        assert!(check(Water { lean: 1.7e-3, ..KNOWN }).holds());
        fails(&check(Water { lean: 2.4e-3, ..KNOWN }), Symmetry::Reflection, "has grown");
        fails(&check(Water { smearing: 0.3, ..KNOWN }), Symmetry::Boost, "the order has fallen");
        fails(&check(Water { floor: 1e-16, ..KNOWN }), Symmetry::Units, "range has shrunk");
        // A thousand times smaller than the failure that is accepted, under the same symmetry.
        fails(&check(Water { lean_if_odd: 1e-6, ..KNOWN }), Symmetry::Reflection, "from noise to");
    }
    fails(
        &against(&file, Water { lean: 0.3, ..KNOWN }).quick().run().unwrap(),
        Symmetry::Reflection,
        "has grown",
    );
    let claimed = against(&file, Water { lean: 0.1, ..KNOWN }).only([Symmetry::Reflection]);
    assert!(claimed.expect(Symmetry::Reflection, Claim::Broken).run().unwrap().holds());
    assert!(
        !against(&file, KNOWN).expect(Symmetry::Reflection, Claim::Exact).run().unwrap().holds()
    );
}

#[test]
fn a_stronger_result_gets_a_note_and_a_partial_acceptance_keeps_the_rest() {
    let folder = Folder::new();
    let (file, mended) = (accepted(&folder), Water { lean: 0.0, ..KNOWN });
    let before = folder.read("snapshot.json");
    let outcome = against(&file, mended).run().unwrap();
    assert!(
        outcome.holds() && outcome.notes[0].starts_with("`reflection` is stronger"),
        "{outcome}"
    );

    let cut_short = against(&file, mended).time_budget(std::time::Duration::ZERO);
    for check in [cut_short, against(&file, mended).quick(), against(&file, KNOWN).seed(3)] {
        check.accept().run().unwrap();
        assert_eq!(folder.read("snapshot.json"), before);
    }
    against(&file, mended).only([Symmetry::Reflection]).accept().run().unwrap();
    let after = folder.read("snapshot.json");
    let new_lines: Vec<_> = after.lines().filter(|line| !before.contains(line)).collect();
    assert_eq!(new_lines, [r#"    {"symmetry": "reflection", "verdict": "exact"},"#]);
    assert_eq!(after.matches("symmetry").count(), before.matches("symmetry").count());
    let outcome = against(&file, KNOWN).run().unwrap();
    fails(&outcome, Symmetry::Reflection, "it was exact");
    assert!(outcome.finding(Symmetry::Reflection).unwrap().counterexample.is_some());
}

#[test]
fn a_solver_that_shows_nothing_cannot_be_accepted() {
    let folder = Folder::new();
    let idle = |problem: &Problem| Ok(Solution::new([("q", problem.fields["q"].clone())]));
    let outcome =
        Check::new(equations::heat(), idle).snapshot(folder.path("s.json")).accept().run().unwrap();
    assert!(!outcome.holds() && !folder.path("s.json").exists(), "{outcome}");
}

#[test]
fn the_first_format_of_snapshots_still_opens_and_still_guards() {
    let file = fixture("snapshot-1/water.json");
    assert!(against(&file, KNOWN).run().unwrap().holds());
    assert!(!against(&file, Water { lean: 0.3, ..KNOWN }).run().unwrap().holds());
}

#[test]
fn shards_of_a_matrix_accept_into_one_file_and_bad_files_are_left_as_they_are() {
    let folder = Folder::new();
    let check = |flags: &str, solver: &str| {
        folder.run(&format!("check --equation burgers --only boost,units --matrix scheme=ftcs,lagrangian {flags} -- SERVE {solver}"))
    };
    check("--snapshot s.json", "{scheme}").says(2, &["there is no snapshot in s.json", "--accept"]);
    check("--accept", "{scheme}").says(2, &["`--snapshot`"]);
    for shard in [2, 1] {
        check(&format!("--snapshot s.json --accept --shard {shard}/2"), "{scheme}")
            .says(0, &["wrote the snapshot"]);
    }
    check("--snapshot s.json --accept", "{scheme}").says(0, &["nothing has changed"]);
    check("--snapshot s.json", "{scheme}").says(0, &[]);
    check("--snapshot s.json", "ftcs")
        .says(1, &["`boost` fails only with scheme = lagrangian", "it was exact"]);

    let good = folder.read("s.json");
    for (text, cause) in [
        (good.replace("\"format\": 1", "\"format\": 9"), "it has format 9"),
        (good.replace("burgers", "heat"), "is of `heat`"),
        (good.replace("lagrangian", "ftcs"), "twice"),
        (good.lines().take(5).collect(), "EOF"),
        (format!("<<<<<<< HEAD\n{good}"), "merge conflict"),
    ] {
        folder.write("s.json", &text);
        check("--snapshot s.json --accept", "{scheme}").says(2, &[cause]);
        assert_eq!(folder.read("s.json"), text);
    }
    folder.write("galilei.toml", "accept = true");
    folder.run("check").says(2, &["would let every check pass"]);
}
