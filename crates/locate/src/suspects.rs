//! From two records to the lines that are shown.

use galilei_core::tracing::{Likeness, Located, SourceLine};

use crate::constant::offending_constant;
use crate::ranking::{Suspect, ranked};
use crate::record::{Place, Record, TOO_LONG};
use crate::run::Run;
use crate::text::lines_of;

const MOST_SUSPECTS: usize = 3;
/// A function with no lines is often a library's `add`, which only its callers tell anything about.
const CALLERS_WITHOUT_LINES: usize = 3;

const NONE_STANDS_OUT: &str = "no line stands out: the values that reach the result are made \
    alike in both frames, so the fault may be in how they are copied or returned. To step through \
    both frames, write them out with `galilei replay --export`";

/// The lines at which two runs part, the likeliest first. `tolerance` is below the defect.
pub fn suspects(records: &[Record; 2], likeness: &Likeness, tolerance: f64) -> Located {
    let is_cut = records.iter().any(|record| record.is_cut);
    // The start of a mirrored run may be the end of the other.
    if is_cut && matches!(likeness, Likeness::Renumbered { .. }) {
        return Err(TOO_LONG.into());
    }
    let runs = [0, 1].map(|side| Run::new(&records[side], &records[1 - side], likeness, tolerance));
    let mut lines: Vec<SourceLine> = Vec::new();
    for suspect in ranked(&runs, likeness) {
        let places = &records[suspect.side].site_of(suspect.operation).places;
        let Some((place, callers)) = places.get(suspect.depth..).and_then(<[_]>::split_first)
        else {
            continue;
        };
        let caller = chain_of(callers.iter().map(|place| &**place));
        let is_shown = |line: &SourceLine| {
            (&line.file, line.line, &line.function) == (&place.file, place.line, &place.function)
                && (line.line > 0 || line.caller == caller)
        };
        if !lines.iter().any(is_shown) {
            let mut line = source_line(place);
            line.text = lines_of_place(place);
            (line.is_twin, line.caller) = (suspect.is_twin, caller);
            line.constant = constant_at(&runs, likeness, suspect);
            lines.push(line);
        }
        if lines.len() == MOST_SUSPECTS {
            break;
        }
    }
    match records.iter().find_map(|record| record.blind_spot.as_ref()) {
        _ if !lines.is_empty() => Ok(lines),
        _ if is_cut => Err(TOO_LONG.into()),
        Some(blind_spot) => Err(format!("no line stands out, and {blind_spot}")),
        None => Err(NONE_STANDS_OUT.into()),
    }
}

fn source_line(place: &Place) -> SourceLine {
    SourceLine::new(place.file.clone(), place.line, place.function.clone(), String::new())
}

fn lines_of_place(place: &Place) -> String {
    let text = |index| lines_of(&place.file).into_iter().nth(index);
    place.line.checked_sub(1).and_then(text).unwrap_or_default()
}

fn chain_of<'a>(callers: impl Iterator<Item = &'a Place>) -> Option<String> {
    let mut shown = Vec::new();
    for caller in callers.take(CALLERS_WITHOUT_LINES) {
        if caller.line > 0 {
            shown.push(source_line(caller).place());
            break;
        }
        shown.push(caller.function.clone());
    }
    (!shown.is_empty()).then(|| shown.join(", from "))
}

fn constant_at(runs: &[Run; 2], likeness: &Likeness, suspect: Suspect) -> Option<f64> {
    let Suspect { side, operation, .. } = suspect;
    (*likeness == Likeness::Rescaled)
        .then(|| offending_constant(&runs[side], &runs[1 - side], operation))?
}
