//! From two records to the lines that are shown.

use std::sync::Arc;

use galilei_core::tracing::{Likeness, Located, SourceLine};

use crate::constant::offending_constant;
use crate::ranking::{Suspect, ranked};
use crate::record::{Place, Record, TOO_LONG};
use crate::run::Run;
use crate::text::statement_at;
use crate::twin::twin_of_the_first;

const MOST_SUSPECTS: usize = 3;
/// The suspects stand out if the fault is likelier to be among them than not.
const STANDS_OUT: f64 = 0.5;
/// A line with a smaller chance than this is not worth reading.
const LEAST_CHANCE: f64 = 0.02;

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
    let ranked = ranked(&runs, likeness);
    let Some(first) = ranked.first().filter(|first| first.chance >= LEAST_CHANCE) else {
        return Err(match records.iter().find_map(|record| record.blind_spot.as_ref()) {
            _ if is_cut => TOO_LONG.into(),
            Some(blind_spot) => format!("no line stands out, and {blind_spot}"),
            None => NONE_STANDS_OUT.into(),
        });
    };

    let twin = twin_of_the_first(&ranked[..ranked.len().min(MOST_SUSPECTS)], &runs);
    let is_the_twin = |suspect: &Suspect| twin.is_some_and(|twin| twin.line() == suspect.line());
    let others =
        ranked[1..].iter().filter(|it| it.chance >= LEAST_CHANCE && !is_the_twin(&it.suspect));
    let all = [&first.suspect].into_iter().chain(twin).chain(others.map(|it| &it.suspect));
    let shown: Vec<&Suspect> = all.take(MOST_SUSPECTS).collect();
    let is_shown = |suspect: &Suspect| shown.iter().any(|it| it.line() == suspect.line());
    let chance: f64 = ranked.iter().filter(|it| is_shown(&it.suspect)).map(|it| it.chance).sum();

    // The last values of a run that is cut short may never have reached its result.
    let is_doubtful = is_cut || chance < STANDS_OUT;

    let described = |suspect: &Suspect| {
        let mut line = with_its_caller(&suspect.places);
        line.is_doubtful = is_doubtful;
        if *likeness == Likeness::Rescaled {
            line.constant =
                offending_constant(&runs[suspect.side], &runs[1 - suspect.side], suspect.operation);
        }
        line
    };
    let mut lines: Vec<SourceLine> = shown.into_iter().map(described).collect();
    if let [_, second, ..] = &mut lines[..] {
        second.is_twin = twin.is_some();
    }
    Ok(lines)
}

fn with_its_caller(places: &[Arc<Place>]) -> SourceLine {
    let bare =
        |place: &Place| SourceLine::new(place.file.clone(), place.line, place.function.clone());
    let mut line = bare(&places[0]);
    line.text = statement_at(&line.file, line.line);
    // Functions are named up to the first that has a line.
    let mut callers = Vec::new();
    for caller in places[1..].iter().filter(|caller| !caller.function.is_empty()) {
        if caller.line > 0 {
            callers.push(bare(caller).place());
            break;
        }
        callers.push(caller.function.clone());
    }
    callers.dedup();
    line.caller = (!callers.is_empty()).then(|| callers.join(", from "));
    line
}
