//! The values of settings, as they are typed in flags.

use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

use clap::ValueEnum;
use galilei_checker::{Choice, Claim, Named, Symmetry};
use serde::Deserialize;
use serde::de::value::StrDeserializer;

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Protocol {
    /// One JSON object a line, on the standard streams
    #[default]
    Json,
    /// Plain text, on the standard streams
    Text,
    /// One process for each call, with {request} and {reply} in its command
    Files,
}

/// A value as galilei.toml spells it.
pub(super) fn named<T: for<'de> Deserialize<'de>>(
    text: &str,
) -> Result<T, serde::de::value::Error> {
    T::deserialize(StrDeserializer::new(text))
}

pub(super) fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE")?;
    Ok((name.trim().into(), value.into()))
}

pub(super) fn option(text: &str) -> Result<(String, Vec<Choice>), &'static str> {
    let (option, values) =
        assignment(text).map_err(|_| "write NAME=VALUE,VALUE, such as ranks=1,2,3")?;
    Ok((option, values.split(',').map(|value| Choice::typed(value.trim())).collect()))
}

pub(crate) fn claim(text: &str) -> anyhow::Result<(Symmetry, Claim)> {
    let (symmetry, claim) = text
        .split_once('=')
        .ok_or_else(|| anyhow::anyhow!("write SYMMETRY=VERDICT, such as boost=exact"))?;
    Ok((symmetry.trim().parse()?, claim.trim().parse()?))
}

pub(crate) fn seed(text: &str) -> Result<u64, &'static str> {
    if text != "random" {
        return text.parse().map_err(|_| "give a whole number from 0, or `random`");
    }
    // Small enough for every JSON reader to keep exactly.
    let seed = RandomState::new().hash_one(0) >> 32;
    crate::terminal::tell(&format!("seed {seed}"));
    Ok(seed)
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds <= 1e9);
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds above 0, and at most 1e9")
}

pub(crate) fn shard(text: &str) -> Result<[usize; 2], &'static str> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| Some([index.parse().ok()?, count.parse().ok()?]));
    parts
        .filter(|&[index, count]| (1..=count).contains(&index))
        .ok_or("write K/N with K from 1 to N, such as 2/4")
}

pub(super) fn exclusion(text: &str) -> Result<Named<Choice>, &'static str> {
    let mut values = Named::default();
    for part in text.split(',') {
        let (option, value) = assignment(part)
            .map_err(|_| "write NAME=VALUE,NAME=VALUE, such as flux=roe,order=4")?;
        if values.get(&option).is_some() {
            return Err("name each option once, and repeat the flag for another of its values");
        }
        values.set(option, Choice::typed(value.trim()));
    }
    Ok(values)
}
