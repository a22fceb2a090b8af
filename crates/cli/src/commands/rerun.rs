//! A shard that is run again, whose earlier report must not stand in for it if it fails.

use std::ffi::OsString;
use std::path::PathBuf;

use galilei_report::{is_sharded, outdate_shard};

use crate::terminal::tell;

pub(crate) fn outdate_an_earlier_shard(words: &[OsString]) {
    if let Some(folder) = folder_of_a_shard(words)
        && let Err(error) = outdate_shard(&folder)
    {
        tell(&format!("warning: cannot mark the report in {} as old: {error}", folder.display()));
    }
}

/// From the bare words, since a run with a misspelt flag has failed too.
fn folder_of_a_shard(words: &[OsString]) -> Option<PathBuf> {
    let flags = words.split(|word| word == "--").next()?;
    if flags.get(1)? != "check" || !flags.iter().any(|word| is_sharded(&word.to_string_lossy())) {
        return None;
    }
    let attached = flags.iter().find_map(|word| word.to_str()?.strip_prefix("--out="));
    let apart = flags.windows(2).find(|pair| pair[0] == "--out");
    attached.map(PathBuf::from).or(apart.map(|pair| PathBuf::from(&pair[1])))
}
