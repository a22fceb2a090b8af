//! Tries both properties on many generated solvers.

use galilei_zoo::generated::{Tried, faulty_solver_is_caught, sound_solver_is_not_blamed};
use rayon::prelude::*;

#[derive(clap::Args)]
pub struct Options {
    /// How many faulty solvers to try, and how many sound ones
    #[arg(long, default_value_t = 2000)]
    count: u32,
    /// The seed of the first
    #[arg(long, default_value_t = 0)]
    first_seed: u32,
}

pub fn run(options: &Options) -> bool {
    let [right, open, idle, wrong] = tally(options, faulty_solver_is_caught);
    println!(
        "Faulty solvers: {right} fail a claim, {open} only leave one open, and {wrong} wrongly pass. \
         In {idle} more, the fault acts in no case that was drawn."
    );
    let [right, open, _, blamed] = tally(options, sound_solver_is_not_blamed);
    println!(
        "Sound solvers: {right} pass, {open} leave a claim open after a time-out, and {blamed} wrongly do not pass."
    );
    wrong + blamed == 0
}

/// Counts each kind of result, in their order, and shows the wrong ones as they come.
fn tally(options: &Options, property: fn(u64) -> Tried) -> [usize; 4] {
    let kind = |offset: u32| match property(u64::from(options.first_seed) + u64::from(offset)) {
        Tried::Right => 0,
        Tried::Open => 1,
        Tried::Idle => 2,
        Tried::Wrong(story) => {
            println!("{story}\n");
            3
        }
    };
    let kinds: Vec<usize> = (0..options.count).into_par_iter().with_max_len(1).map(kind).collect();
    [0, 1, 2, 3].map(|kind| kinds.iter().filter(|&&other| other == kind).count())
}
