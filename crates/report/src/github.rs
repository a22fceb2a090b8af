//! The workflow commands by which GitHub marks each failure.

use std::hash::{BuildHasher, RandomState};
use std::path::Path;

use crate::Report;
use crate::account::Account;

/// GitHub cuts a message at this many characters. Holding the bytes of the whole command to it is
/// safe however those are counted.
const MOST_BYTES: usize = 4096;
/// A title, or one line of a message that is too long, keeps this many characters, so that no one
/// line takes the room of the others.
const MOST_IN_A_LINE: usize = 200;
const SHORTENED: &str = "\n  (shortened: the report has all of it)";

impl Report {
    /// The text, with workflow commands switched off around it, and then an annotation a failure.
    pub fn github(&self) -> String {
        let token = format!("galilei-{:x}", RandomState::new().hash_one(0));
        format!("::stop-commands::{token}\n{}::{token}::\n{}", self.text(), self.annotations())
    }

    pub fn annotations(&self) -> String {
        self.failures().iter().map(annotation).collect()
    }
}

fn annotation(failure: &Account) -> String {
    let mut properties = format!("title={}", property(&clipped(&failure.headline())));
    if let Some(found) =
        failure.findings[0].source.first().filter(|found| found.line > 0 && !found.is_doubtful)
    {
        let file = property(&in_the_repository(&found.file));
        properties = format!("file={file},line={},{properties}", found.line);
    }
    let start = format!("::error {properties}::");
    let room = MOST_BYTES.saturating_sub(start.len() + 1);
    let message = fitted(&failure.evidence(), &failure.replay().unwrap_or_default(), room);
    format!("{start}{}\n", data(&message))
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}

/// The evidence and the replay, in this many bytes once they are escaped. A replay is whole or
/// absent, since a part of a command could run something else.
fn fitted(evidence: &str, replay: &str, room: usize) -> String {
    let size = |text: &str| data(text).len();
    if size(evidence) + size(replay) <= room {
        return format!("{evidence}{replay}");
    }
    let mut ending = format!("{SHORTENED}{replay}");
    if size(&ending) > room {
        ending = SHORTENED.into();
    }
    let lines: Vec<String> = evidence.lines().map(clipped).collect();
    // What matters most comes first: the labelled lines, their continuations, and a log from its end.
    let mut ranked: Vec<usize> = (0..lines.len()).collect();
    ranked.sort_by_key(|&index| match lines[index].strip_prefix("   ") {
        None => (0, index),
        Some(text) if !text.trim_start().starts_with("| ") => (1, index),
        Some(_) => (2, lines.len() - index),
    });
    let mut used = size(&ending);
    let fits = |index: &usize| {
        used += size(&lines[*index]) + size("\n");
        used <= room
    };
    let mut kept: Vec<usize> = ranked.into_iter().take_while(fits).collect();
    kept.sort_unstable();
    kept.iter().map(|&index| lines[index].as_str()).collect::<Vec<_>>().join("\n") + &ending
}

fn clipped(line: &str) -> String {
    match line.char_indices().nth(MOST_IN_A_LINE) {
        Some((end, _)) => format!("{} ...", &line[..end]),
        None => line.into(),
    }
}

/// GitHub places an annotation by its path from the root of the repository.
fn in_the_repository(file: &str) -> String {
    let root =
        std::env::var_os("GITHUB_WORKSPACE").map(Into::into).or(std::env::current_dir().ok());
    let relative = root.and_then(|root| Path::new(file).strip_prefix(root).ok());
    relative.map_or(file.into(), |path| path.to_string_lossy().into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples::{finding, report};

    fn annotated(name: &str, reason: &str, arguments: &str) -> String {
        let mut failed = finding("units", "broken", Some(reason));
        failed.saved = Some("saved.json".into());
        let mut report = report(vec![failed]);
        report.checks[0].outcome.scheme = name.into();
        report.checks[0].replay_arguments = Some(arguments.into());
        let annotation = report.annotations();
        assert!(annotation.len() <= MOST_BYTES && annotation.lines().count() == 1, "{annotation}");
        annotation
    }

    #[test]
    fn a_long_message_keeps_its_cause_the_end_of_its_log_and_its_whole_replay() {
        let arguments = format!("-- solver {}", "x".repeat(5 * MOST_IN_A_LINE));
        let replay = format!("galilei replay saved.json {arguments}\n");
        for filler in ["x", "%", "é", "𝛑"] {
            let log: String =
                (1..=15).map(|line| format!("\n| line {line} {}", filler.repeat(240))).collect();
            let text = annotated("mine", &format!("it crashed{log}"), &arguments);
            assert!(text.ends_with(&replay) && text.contains("shortened"), "{text}");
            assert!(text.contains("it crashed") && text.contains("| line 15 "), "{text}");
            assert!(text.contains("saved        saved.json") && !text.contains("| line 1 "));
        }
        let long = "x".repeat(MOST_BYTES);
        assert!(annotated(&long, &long, &arguments).ends_with(&replay));
    }

    #[test]
    fn a_message_that_fits_is_whole_and_a_replay_that_cannot_is_absent() {
        let reason = "x".repeat(2 * MOST_IN_A_LINE);
        let text = annotated("mine", &reason, "-- solver");
        assert!(text.contains(&reason) && !text.contains("shortened"), "{text}");
        let text = annotated("mine", "it crashed", &"x".repeat(MOST_BYTES));
        assert!(text.contains("it crashed") && !text.contains("galilei replay"), "{text}");
    }
}
