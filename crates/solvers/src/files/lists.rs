//! A reply in one of the protocol's own forms, whose lists may have other names.

use std::borrow::Cow;

use anyhow::{Result, bail, ensure};
use galilei_core::frame::AXIS_NAMES;
use galilei_core::{Named, Problem, Solution};
use galilei_formats::number;

use super::arrays::points_of;
use super::names::{ID, ReplyNames, returned};
use crate::wire::{Form, Heard, Listener, Reply, particle_id};

pub(super) fn json(bytes: &[u8], id: u64, problem: &Problem, names: &ReplyNames) -> Result<Reply> {
    let mut reply = match Listener::new(Form::Json, id, problem).hear(bytes) {
        Heard::Reply(reply) => reply,
        Heard::Doubtful(Reply { result: Ok(_), .. }) => {
            bail!("it is a copy of the request, or has other text before it")
        }
        _ if let Err(error) = serde_json::from_slice::<serde_json::Value>(bytes)
            && error.is_eof() =>
        {
            bail!("it is half written: {error}")
        }
        Heard::Doubtful(Reply { result: Err(why), .. }) => {
            bail!("{}", why.split(". It must be one line").next().unwrap_or_default())
        }
        _ => bail!(
            "it must be a JSON object with the request's `id`, and `fields`. For another format, pass --reply-format"
        ),
    };
    if let Ok(solution) = &mut reply.result {
        let mut lists = std::mem::take(&mut solution.fields);
        // Like the protocol's own, coordinates and ids may stand beside the fields.
        let is_no_field = |(ours, _): &(String, String)| problem.fields.get(ours).is_none();
        if names.renamed().iter().any(is_no_field) {
            lists = Reply::lists_beside_fields(bytes).into_iter().chain(lists).collect();
        }
        let found = || lists.iter().map(|(name, _)| name.into()).collect();
        require_each(problem, names, &lists, found)?;
        take(solution, lists, problem, names)?;
    }
    Ok(reply)
}

pub(super) fn text(bytes: &[u8], id: u64, problem: &Problem, names: &ReplyNames) -> Result<Reply> {
    let with_their_names = with_their_names(problem, names);
    let mut listener = Listener::new(Form::Text, id, &with_their_names);
    let reply = lines(bytes).find_map(|line| match listener.hear(line) {
        Heard::Reply(reply) | Heard::Doubtful(reply) => Some(reply),
        _ => None,
    });
    let Some(mut reply) = reply else {
        bail!("it does not run from `reply {id}` to `end`, so it may be half written")
    };
    match &mut reply.result {
        Ok(solution) => {
            let lists = std::mem::take(&mut solution.fields);
            require_each(problem, names, &lists, || sections(bytes))?;
            take(solution, lists, problem, names)?;
        }
        // The values under a name that is not known run on from those above it.
        Err(why) if why.starts_with("in the result") => {
            let found = sections(bytes);
            let lists = found.iter().map(|name| (name, ())).collect();
            require_each(problem, names, &lists, || found.clone())?;
        }
        Err(_) => {}
    }
    Ok(reply)
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(|&byte| byte == b'\n')
}

/// The text form knows a section by the name of a field.
fn with_their_names<'a>(problem: &'a Problem, names: &ReplyNames) -> Cow<'a, Problem> {
    let mut changed = Cow::Borrowed(problem);
    for (ours, theirs) in names.renamed() {
        changed.to_mut().fields.set(theirs, Vec::new());
        let place = problem.staggered.get(ours).cloned().unwrap_or_default();
        changed.to_mut().staggered.set(theirs, place);
    }
    changed
}

/// Each word of a text reply that stands alone, or before numbers.
fn sections(bytes: &[u8]) -> Vec<String> {
    let name = |line: &[u8]| {
        let mut words = str::from_utf8(line)
            .ok()?
            .split([' ', '\t', '\r', ','])
            .filter(|word| !word.is_empty());
        let is_a_value = |word: &str| word.contains('*') || number::parse(word).is_some();
        let is_a_keyword = |word: &str| ["reply", "error", "end"].contains(&&*word.to_lowercase());
        let first = words.next().filter(|first| !is_a_value(first) && !is_a_keyword(first))?;
        words.all(is_a_value).then(|| first.into())
    };
    lines(bytes).filter_map(name).collect()
}

/// The fields that must be returned, and the coordinates and ids that the user has named.
fn require_each<T>(
    problem: &Problem,
    names: &ReplyNames,
    lists: &Named<T>,
    found: impl Fn() -> Vec<String>,
) -> Result<()> {
    let mut needed = returned(problem);
    let renamed = names.renamed().iter().map(|(ours, _)| ours.as_str());
    needed.extend(renamed.filter(|ours| problem.fields.get(ours).is_none()));
    let sought = names.sought(&needed);
    for &name in &needed {
        let list = lists.get(sought.in_the_file(name).unwrap_or(name));
        ensure!(list.is_some(), sought.absence(name, "list", &found()));
    }
    Ok(())
}

/// Puts each list in its place in the solution.
fn take(
    solution: &mut Solution,
    mut lists: Named<Vec<f64>>,
    problem: &Problem,
    names: &ReplyNames,
) -> Result<()> {
    let sought = names.sought(&[]);
    let mut list =
        |name: &str| lists.get_mut(sought.in_the_file(name).unwrap_or(name)).map(std::mem::take);
    let fields = problem.fields.iter().filter_map(|(name, _)| Some((name, list(name)?)));
    solution.fields = fields.collect();
    let is_renamed =
        |name: &&str| sought.in_the_file(name).is_some() && problem.fields.get(name).is_none();
    if is_renamed(&ID) {
        solution.ids = list(ID).map(|ids| ids.into_iter().map(particle_id).collect());
    }
    let axes = &AXIS_NAMES[..problem.dimensions()];
    if axes.iter().any(is_renamed) {
        let Some(coordinates) = axes.iter().map(|axis| list(axis)).collect::<Option<Vec<_>>>()
        else {
            bail!(
                "it must have a list for each of {}: name them with --reply-names",
                axes.join(", ")
            )
        };
        match problem.particles {
            Some(_) => solution.positions = Some(points_of(&coordinates)),
            None => solution.nodes = Some(coordinates),
        }
    }
    Ok(())
}
