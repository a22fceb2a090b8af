//! Which obstacles the solver does not read. Each is replaced by nonsense: a solver that read it
//! would then stop, or give another result.

use std::collections::BTreeSet;
use std::time::Duration;

use galilei_checker::judge::{AnyState, ORIGINAL_FRAME, OriginalRun, Subject};

use crate::case::{Case, Data};
use crate::frames::{Obstacle, Transformed};
use crate::running::Purpose;
use crate::subject::{CaseSolver, ShortCase};
use crate::syntax::Item;

/// Enough to tell one entry that is read from a hundred that are not. The rest count as read.
const MOST_RUNS: usize = 16;
/// Nonsense can send a reader into an endless loop. A run this many times as long is taken for one.
const SLOWER: u32 = 5;
/// It is no number, no name of a model, and no whole entry.
const NONSENSE: &str = "unread";

/// Their paths. All are tried together, then those of each file, and then halves.
pub(super) fn unread(
    solver: &CaseSolver,
    original: &OriginalRun<ShortCase>,
    obstacles: &[Obstacle],
) -> BTreeSet<String> {
    let patience = SLOWER * original.run.state.finished.took + Duration::from_secs(1);
    let solver = CaseSolver { purpose: Purpose::Experiment(Some(patience)), ..solver.clone() };
    let paths: BTreeSet<&str> = obstacles.iter().map(|obstacle| obstacle.path.as_str()).collect();
    let (mut unread, mut groups) = (BTreeSet::new(), vec![Vec::from_iter(paths)]);
    for _ in 0..MOST_RUNS {
        let Some(group) = groups.pop().filter(|group| !group.is_empty()) else { break };
        // A formula that is itself unread may have been all that used another entry.
        let tried: BTreeSet<&str> = group.iter().copied().chain(unread.iter().copied()).collect();
        let posed = Transformed::unchanged(spoilt(&original.case.files, &tried));
        match solver.run(&posed, ORIGINAL_FRAME) {
            Ok(run) if run.state.fields() == original.run.state.fields() => unread = tried,
            _ if group.len() > 1 => drop(groups.splice(..0, parts(&group))),
            _ => {}
        }
    }
    unread.into_iter().map(String::from).collect()
}

fn parts<'a>(group: &[&'a str]) -> Vec<Vec<&'a str>> {
    let are_in_one_file = |a: &&str, b: &&str| a.split('/').take(2).eq(b.split('/').take(2));
    let files: Vec<_> = group.chunk_by(are_in_one_file).map(<[_]>::to_vec).collect();
    if files.len() > 1 {
        files
    } else {
        group.chunks(group.len().div_ceil(2)).map(<[_]>::to_vec).collect()
    }
}

/// A path may be that of a whole file or dictionary.
fn spoilt(case: &Case, paths: &BTreeSet<&str>) -> Case {
    let mut case = case.clone();
    for (path, entries) in case.dictionaries_mut() {
        entries.visit_dictionaries(&path, &mut |path, dictionary| {
            for entry in &mut dictionary.0 {
                if paths.contains(path) || paths.contains(format!("{path}/{}", entry.key).as_str())
                {
                    entry.value = vec![Item::word(NONSENSE)];
                }
            }
        });
    }
    for path in paths {
        case.data
            .get_mut(path)
            .into_iter()
            .for_each(|data| *data = Data::Text(format!("{NONSENSE} )")));
    }
    case
}
