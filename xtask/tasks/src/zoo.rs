//! Prints the zoo's scores, and says whether they meet the goals.

use galilei_report::Table;
use galilei_zoo::score::{TOLERANCES, Tally, Way, score, try_once};
use galilei_zoo::{Specimen, faint};
use rayon::prelude::*;

#[derive(clap::Args)]
pub struct Options {
    /// How many seeds to try
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..))]
    seeds: u32,
    /// The seed to start from
    #[arg(long, default_value_t = 0)]
    first_seed: u32,
    /// Only specimens with this in their name. Their first mistakes are then shown
    #[arg(long, default_value = "")]
    filter: String,
    /// Declare nothing but the equation. This has no goal
    #[arg(long)]
    bare: bool,
    /// Score the quick check, on the faults that need no refinement
    #[arg(long, conflicts_with = "bare")]
    quick: bool,
}

pub fn run(options: &Options) -> bool {
    let (count, first) = (options.seeds as usize, u64::from(options.first_seed));
    let seeds = first..first + count as u64;
    let way = match (options.bare, options.quick) {
        (true, _) => Way::Bare,
        (_, true) => Way::Quick,
        _ => Way::Declared,
    };
    let tallies = score(seeds, &options.filter, way);
    let (faulty, sound): (Vec<&Tally>, Vec<&Tally>) =
        tallies.iter().partition(|tally| tally.faulty);
    let by_hand = |tally: &Tally| {
        let word = |[fails, _]: [bool; 2]| if fails { "fails" } else { "passes" };
        tally.by_hand.map_or(["-"; 2], |by_hand| by_hand.map(word)).map(String::from)
    };
    let mut table = Table::new([
        "faulty scheme",
        "found",
        "cause right",
        "minimal case",
        "by hand, 1e-9",
        "by hand, 1e-3",
    ]);
    for tally in &faulty {
        let counts = [tally.right, tally.explained, tally.minimal].map(|seeds| seeds.to_string());
        table.row([tally.name.clone()].into_iter().chain(counts).chain(by_hand(tally)));
    }
    anstream::println!("Seeds, of {count}:\n\n{}", table.text());
    let mut table =
        Table::new(["sound scheme", "passes", "most calls", "by hand, 1e-9", "by hand, 1e-3"]);
    for tally in &sound {
        table.row(
            [tally.name.clone(), tally.right.to_string(), tally.most_calls.to_string()]
                .into_iter()
                .chain(by_hand(tally)),
        );
    }
    anstream::println!("{}", table.text());

    let found = faulty.iter().filter(|tally| 100 * tally.right >= 99 * count).count();
    let alarms = sound.iter().filter(|tally| tally.right < count).count();
    let total = |seeds: fn(&Tally) -> usize| faulty.iter().map(|tally| seeds(tally)).sum::<usize>();
    let percent = |part: usize, whole: usize| 100.0 * part as f64 / whole.max(1) as f64;
    let (checks, open) = (count * faulty.len(), total(|tally| tally.open));
    let right = percent(total(|tally| tally.right), checks);
    let explained = percent(total(|tally| tally.explained), checks - open);
    println!(
        "Galilei: {found} of {} faults found on 99% of seeds; {alarms} of {} sound schemes ever fail.",
        faulty.len(),
        sound.len()
    );
    println!(
        "Of {checks} checks of a fault, {right:.2}% find it; {open} of those only leave its claim \
         open. Of the others, {explained:.2}% name its cause, and {:.1}% shrink it fully.",
        percent(total(|tally| tally.minimal), checks - open)
    );
    for (index, tolerance) in TOLERANCES.iter().enumerate() {
        let failing = |tallies: &[&Tally], sort: usize| {
            tallies
                .iter()
                .filter(|tally| tally.by_hand.is_some_and(|by_hand| by_hand[index][sort]))
                .count()
        };
        println!(
            "By hand at {tolerance:e}: {} faulty schemes fail, {} under the right symmetry; {} sound schemes fail.",
            failing(&faulty, 0),
            failing(&faulty, 1),
            failing(&sound, 0)
        );
    }
    if options.filter.is_empty() && way == Way::Declared {
        print_faintest(first, count as u64);
    } else if !options.filter.is_empty() {
        tallies
            .iter()
            .flat_map(|tally| tally.mistakes.iter().take(3))
            .for_each(|mistake| println!("\n{mistake}"));
    }
    let is_met = |goal: f64, percent: f64| faulty.is_empty() || percent >= goal;
    let meets_its_goals = match way {
        Way::Declared => alarms == 0 && found == faulty.len() && is_met(90.0, explained),
        Way::Quick => {
            alarms == 0 && is_met(85.0, right) && sound.iter().all(|t| t.most_calls <= 32)
        }
        Way::Bare => true,
    };
    !tallies.is_empty() && meets_its_goals
}

fn print_faintest(first: u64, count: u64) {
    let print = |fault: String, count: u64, make: &(dyn Fn(u64) -> Specimen + Sync)| {
        let found: usize = (first..first + count)
            .into_par_iter()
            .map(|seed| try_once(&make(seed), seed, Way::Declared).right)
            .sum();
        println!("{fault}: found on {found} of {count} seeds.");
    };
    for share in [1e-12, 1e-13, 3e-14] {
        print(format!("A relative leak of {share:e}"), count, &|_| faint::leak(share));
    }
    let linear = faint::DRAG_HOSTS
        .into_iter()
        .flat_map(|host| [50.0, 200.0, 800.0].map(|parts| (host, parts, count)));
    for (host, parts, count) in
        linear.chain(faint::PLANAR_DRAG_HOSTS.map(|host| (host, 50.0, count.div_ceil(10))))
    {
        print(format!("A drag of 1/{parts} of the boost defect of {host}"), count, &|seed| {
            faint::drag(host, seed, 1.0 / parts)
        });
    }
}
