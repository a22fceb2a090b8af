//! Scores the checker on seeded one-token mutants of released solvers. See docs/mutants.md.

mod building;
mod cache;
mod checking;
mod drawing;
mod installed;
mod kernels;
mod locating;
mod mutation;
mod rust;
mod scores;
mod screening;
mod scripts;
mod twins;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::value_parser;
use rayon::prelude::*;

use self::checking::{Checker, WAYS};
use self::drawing::Draw;
use self::installed::Installed;
use self::kernels::{KERNELS, Kernel, RUST_KERNELS};
use self::mutation::Language;
use self::scores::Score;
use self::screening::Screening;

#[derive(clap::Args)]
pub struct Options {
    /// The seed that draws the mutants. The checks keep their own default seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// About how many mutants to score, over all kernels. A filter keeps each kernel's share
    #[arg(long, default_value_t = 132, value_parser = value_parser!(u16).range(1..))]
    count: u16,
    /// Only the kernels with this in their name, such as pyro or clawpack-euler-roe
    #[arg(long, default_value = "")]
    filter: String,
    /// How many mutants to run at once
    #[arg(long, default_value_t = 1, value_parser = value_parser!(u8).range(1..))]
    jobs: u8,
    /// Score this binary, in place of the one that is built from this repository
    #[arg(long, value_name = "PATH")]
    galilei: Option<PathBuf>,
    /// Check each mutant against a snapshot of the unmutated kernel, in place of its claims
    #[arg(long)]
    snapshot: bool,
    /// With --snapshot: the unmutated kernel must pass on this many other seeds
    #[arg(long, value_name = "N", default_value_t = 20, requires = "snapshot")]
    other_seeds: u64,
    /// Score the source lines that are named for the mutants that are killed, and add kernels in Rust
    #[arg(long, conflicts_with = "snapshot")]
    locate: bool,
    /// List every mutant, with its change and each test's outcome
    #[arg(long)]
    verbose: bool,
    /// Check one mutant, as --verbose names it, and print Galilei's own output
    #[arg(long, value_name = "KERNEL:NUMBER", conflicts_with_all = ["count", "filter", "verbose"])]
    show: Option<String>,
}

pub fn run(options: &Options) -> Result<()> {
    // Each check runs in a folder of its own, where a relative path would lead nowhere.
    let galilei = (options.galilei.as_ref())
        .map(|path| path.canonicalize().with_context(|| format!("cannot find {}", path.display())))
        .transpose()?;
    let shown = options.show.as_deref().map(kernel_and_place).transpose()?;
    let kernels = match shown {
        Some((kernel, _)) => vec![kernel],
        None => {
            let in_rust = RUST_KERNELS.iter().filter(|_| options.locate);
            KERNELS
                .iter()
                .chain(in_rust)
                .filter(|it| it.label().contains(&options.filter))
                .collect()
        }
    };
    ensure!(!kernels.is_empty(), "no kernel has `{}` in its name. {}", options.filter, known());
    let installed = Installed::new(kernels.iter().any(|kernel| kernel.solver == "clawpack"))?;
    if options.locate && kernels.iter().any(|kernel| kernel.language() == Language::Python) {
        installed.add_galilei()?;
    }
    let snapshots = options.snapshot.then(tempfile::tempdir).transpose()?;
    let checker = Checker {
        galilei: galilei.as_deref(),
        python: &installed.python,
        snapshots: snapshots.as_ref().map(|folder| folder.path()),
        locates: options.locate,
    };
    if let Some((kernel, place)) = shown {
        return show(&checker, &Draw::new(&installed, kernel, options.seed)?, place);
    }

    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.jobs.into()).build()?;
    if options.locate {
        let score = |kernel| {
            let draw = Draw::new(&installed, kernel, options.seed)?;
            locating::score(&checker, &draw, wanted(kernel, options), options.verbose)
        };
        let scores: Vec<_> =
            pool.install(|| kernels.into_iter().map(score).collect::<Result<_>>())?;
        anstream::print!("Seed {}:\n\n{}", options.seed, locating::summary(&scores));
        return Ok(());
    }
    let scores: Vec<Vec<Score>> = pool.install(|| {
        let score =
            |kernel| score(&checker, &Draw::new(&installed, kernel, options.seed)?, options);
        kernels.into_par_iter().with_max_len(1).map(score).collect::<Result<_>>()
    })?;
    let scores: Vec<Score> = scores.into_iter().flatten().collect();
    anstream::print!("Seed {}:\n\n{}", options.seed, scores::summary(&scores));
    Ok(())
}

fn known() -> String {
    let [released, ours] = [&KERNELS[..], &RUST_KERNELS]
        .map(|kernels| kernels.iter().map(Kernel::label).collect::<Vec<_>>().join(", "));
    format!("The kernels are {released}, and with --locate {ours}")
}

/// How many of a kernel's mutants are scored.
fn wanted(kernel: &Kernel, options: &Options) -> usize {
    let shares = KERNELS.iter().map(|kernel| kernel.share).sum();
    let wanted = (usize::from(options.count) * kernel.share).div_ceil(shares);
    eprintln!("{}: scoring {wanted} mutants", kernel.label());
    wanted
}

fn kernel_and_place(id: &str) -> Result<(&'static Kernel, usize)> {
    let parsed = id.split_once(':').and_then(|(label, place)| {
        Some((
            KERNELS.iter().chain(&RUST_KERNELS).find(|kernel| kernel.label() == label)?,
            place.parse().ok()?,
        ))
    });
    parsed.with_context(|| format!("`{id}` is not KERNEL:NUMBER. {}", known()))
}

fn score(checker: &Checker, draw: &Draw, options: &Options) -> Result<Vec<Score>> {
    let kernel = draw.released.kernel;
    let wanted = wanted(kernel, options);
    checker.accept(&draw.released)?;
    let other_seeds = if options.snapshot { options.other_seeds } else { 0 };
    (0..=other_seeds)
        .into_par_iter()
        .try_for_each(|seed| checker.must_pass(&draw.released, seed))?;
    let scores = draw.until(wanted)?.into_par_iter().with_max_len(1).map(|mutant| {
        let checks = match (&mutant.screening, &mutant.build) {
            (Screening::Scored { .. }, Some(build)) => {
                Some(checker.outcomes(build, 0).with_context(|| mutant.id.clone())?)
            }
            _ => None,
        };
        let score = Score { kernel, mutant, checks };
        if options.verbose {
            println!("{}", score.details());
        }
        Ok(score)
    });
    scores.collect()
}

fn show(checker: &Checker, draw: &Draw, place: usize) -> Result<()> {
    let mutant = draw.mutant(place)?;
    println!("{}", scores::heading(&mutant));
    let Some(build) = &mutant.build else { return Ok(()) };
    checker.accept(&draw.released)?;
    println!("Its adapter: {}\n", checker.adapter(build).join(" ".as_ref()).display());
    let ways = if checker.locates { &[&["--locate"][..]][..] } else { &WAYS };
    for flags in ways {
        let output = checker.run(build, flags)?;
        println!(
            "$ galilei check {}\n{}",
            flags.join(" "),
            String::from_utf8_lossy(&output.stdout)
        );
        if output.stdout.is_empty() {
            println!("{}", String::from_utf8_lossy(&output.stderr));
        }
    }
    Ok(())
}
