//! The judge is asked three times: about the frames that the case has as it is, about each option of
//! the variants, and about the boost, which needs another original run.

use std::collections::BTreeSet;

use anyhow::{Result, bail, ensure};
use galilei_checker::judge::{Judged, Observer, OriginalRuns, Stop, findings, select};
use galilei_checker::{Finding, LeftOut, Named, Settings, Symmetry, Transform};

use super::first_run::{FirstRun, first_run};
use super::planning::{Plan, Wanted};
use super::unread::unread;
use crate::preparing::{Version, movable, why_unmovable};
use crate::subject::{CaseSolver, Planned, SYMMETRIES, ShortCase};

const ON_REQUEST: &str = "it is checked on request, by moving the mesh: add `--expect boost=exact`";
const DOES_NOT_MOVE: &str = "the solver does not move its mesh, which is how a case is boosted";

struct Judging<'a> {
    solver: CaseSolver<'a>,
    observer: Observer<'a>,
    judged: Judged,
    changes: Vec<String>,
}

/// `built` says whether the solver could be built, and `changes` how the case differs from the
/// user's so far.
pub(crate) fn judged(
    solver: &CaseSolver,
    versions: Vec<Version>,
    built: Result<(), Stop>,
    changes: Vec<String>,
    observer: Observer,
) -> Result<Judged> {
    let (symmetries, mut left_out) = wanted_symmetries(solver.settings);
    let mut work = Judging { solver: solver.clone(), observer, judged: Judged::default(), changes };
    if !symmetries.is_empty() {
        match built.and_then(|()| first_run(solver, versions)) {
            Ok(first) => work.all(&first, &symmetries)?,
            Err(stop) if solver.settings.configuration.is_empty() => {
                bail!("the case does not run as it is: {stop}")
            }
            Err(stop) => work.unrun(&symmetries, &stop)?,
        }
    }
    let Judging { mut judged, changes, .. } = work;
    judged.left_out.append(&mut left_out);
    judged.left_out.sort_by_key(|left| left.symmetry);
    judged.findings.sort_by_key(|finding| SYMMETRIES.iter().position(|&it| it == finding.symmetry));
    let reasons =
        judged.left_out.iter().map(|left| format!("\n`{}`: {}", left.symmetry, left.reason));
    let has_a_finding = !judged.findings.is_empty() || solver.settings.shard.is_some();
    ensure!(has_a_finding, "nothing can be checked:{}", reasons.collect::<String>());
    if !changes.is_empty() {
        judged.notes.insert(0, format!("in the copies, {}", changes.join("; ")));
    }
    Ok(judged)
}

/// Those of this shard, and those that the user may have wanted too.
fn wanted_symmetries(settings: &Settings) -> (Vec<Symmetry>, Vec<LeftOut>) {
    let (mut wanted, mut left_out) = (SYMMETRIES.to_vec(), Vec::new());
    if let Some(only) = &settings.only {
        wanted.retain(|symmetry| only.contains(symmetry));
    } else if !settings.names(Symmetry::Boost) {
        wanted.retain(|&symmetry| symmetry != Symmetry::Boost);
        left_out.push(LeftOut::new(Symmetry::Boost, ON_REQUEST));
    }
    let [index, count] = settings.shard.unwrap_or([1, 1]);
    (wanted.into_iter().skip(index - 1).step_by(count).collect(), left_out)
}

impl Judging<'_> {
    fn all(&mut self, first: &FirstRun, symmetries: &[Symmetry]) -> Result<()> {
        self.solver.steps = first.case.steps;
        self.changes.extend(first.changes.iter().cloned());
        let mut plain = symmetries.to_vec();
        plain.retain(|&symmetry| symmetry != Symmetry::Boost);
        let (mut plan, unread) = self.plan(first, &plain);
        let variants = plan.planned.pop_if(|planned| planned.symmetry == Symmetry::Variant);
        let findings = self.ask(&first.originals, plan, &unread, "")?;
        self.judged.findings.extend(findings);
        if let Some(Planned { frames: Ok(frames), .. }) = variants {
            self.variants(first, &frames)?;
        }
        if symmetries.contains(&Symmetry::Boost) {
            self.boost(first)?;
        }
        Ok(())
    }

    /// With the paths of the obstacles that the solver does not read.
    fn plan(&self, first: &FirstRun, symmetries: &[Symmetry]) -> (Plan, BTreeSet<String>) {
        let CaseSolver { settings, tables, .. } = self.solver;
        let wanted =
            symmetries.iter().map(|&it| Wanted::new(it, &first.case.files, settings, tables));
        let wanted: Vec<_> = wanted.collect();
        let obstacles: Vec<_> = wanted.iter().flat_map(|wanted| wanted.obstacles.clone()).collect();
        let unread = first.originals.runs.first().map(|run| unread(&self.solver, run, &obstacles));
        let unread = unread.unwrap_or_default();
        (Plan::of(wanted, &unread, settings), unread)
    }

    fn ask(
        &mut self,
        originals: &OriginalRuns<ShortCase>,
        Plan { planned, left_out }: Plan,
        unread: &BTreeSet<String>,
        suffix: &str,
    ) -> Result<Vec<Finding>> {
        self.judged.left_out.extend(left_out);
        if planned.is_empty() {
            return Ok(Vec::new());
        }
        let settings = &Settings { shard: None, ..self.solver.settings.clone() };
        let solver =
            CaseSolver { settings, planned: &planned, unread, suffix, ..self.solver.clone() };
        let judged = findings(&solver, originals, &select(&solver)?, self.observer)?;
        // They are about all the calls so far.
        self.judged.notes = judged.notes;
        Ok(judged.findings)
    }

    /// Each option gets a verdict and suspects of its own, so that one does not hide another.
    fn variants(&mut self, first: &FirstRun, frames: &[Transform]) -> Result<()> {
        let mut options = Named::<Finding>::default();
        for (option, _) in self.solver.settings.variants.0.iter() {
            let is_its = |frame: &&Transform| matches!(frame, Transform::Variant { option: its, .. } if its == option);
            let frames = Ok(frames.iter().filter(is_its).cloned().collect());
            let plan = Plan {
                planned: vec![Planned { symmetry: Symmetry::Variant, frames }],
                ..Plan::default()
            };
            let is_taken = options.values().any(|earlier| earlier.saved.is_some());
            let suffix = if is_taken { format!("-{option}") } else { String::new() };
            let found = self.ask(&first.originals, plan, &BTreeSet::new(), &suffix)?;
            found.into_iter().for_each(|finding| options.set(option, finding));
        }
        self.judged.findings.extend(Finding::of_options(options));
        Ok(())
    }

    fn boost(&mut self, first: &FirstRun) -> Result<()> {
        let findings = match self.movable_run(first) {
            Ok(moving) => {
                self.changes.extend(moving.changes.iter().cloned());
                let (plan, unread) = self.plan(&moving, &[Symmetry::Boost]);
                self.ask(&moving.originals, plan, &unread, "")?
            }
            Err(why) => {
                let mut plan = Plan::default();
                plan.give_up(Symmetry::Boost, why, self.solver.settings);
                self.ask(&first.originals, plan, &BTreeSet::new(), "")?
            }
        };
        self.judged.findings.extend(findings);
        Ok(())
    }

    /// Or why the case cannot be boosted.
    fn movable_run(&self, first: &FirstRun) -> Result<FirstRun, String> {
        let (case, tables) = (&first.case.files, self.solver.tables);
        if let Some(why) = why_unmovable(case, tables) {
            return Err(why.into());
        }
        let plain = first.originals.runs.first().ok_or("the case gives no usable run")?;
        let version = movable(case, first.case.steps, &plain.run.state.finished.fields, tables);
        let moving = first_run(&self.solver, vec![version])
            .map_err(|stop| format!("the case does not run with a moving mesh: {stop}"))?;
        let stays = moving.originals.runs.iter().any(|run| !run.run.state.finished.has_moved);
        if stays { Err(DOES_NOT_MOVE.into()) } else { Ok(moving) }
    }

    fn unrun(&mut self, symmetries: &[Symmetry], stop: &Stop) -> Result<()> {
        let planned: Vec<_> = symmetries
            .iter()
            .map(|&symmetry| Planned { symmetry, frames: Ok(Vec::new()) })
            .collect();
        let solver = CaseSolver { planned: &planned, ..self.solver.clone() };
        self.judged = Judged::unrun(&select(&solver)?, solver.settings, stop);
        Ok(())
    }
}
