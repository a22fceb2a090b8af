//! The processor time that Linux has counted for this process.

use anyhow::{Context, Result};

/// The clock has no finer steps than this, in seconds.
pub const TICK: f64 = 0.01;
/// After the program's name in /proc/self/stat, this many columns stand before the four times.
const COLUMNS_BEFORE: usize = 11;

/// In seconds, for the user and the system together.
#[derive(Clone, Copy)]
pub struct ProcessorTime {
    pub own: f64,
    /// Of those that have ended.
    pub of_children: f64,
}

impl ProcessorTime {
    pub fn so_far() -> Result<Self> {
        let stat = std::fs::read_to_string("/proc/self/stat")?;
        let (_, columns) = stat.rsplit_once(") ").context("/proc/self/stat has changed")?;
        let ticks = columns.split(' ').skip(COLUMNS_BEFORE).take(4).map(str::parse);
        let ticks: Vec<f64> = ticks.collect::<Result<_, _>>()?;
        let seconds = |ticks: &[f64]| TICK * ticks.iter().sum::<f64>();
        Ok(Self { own: seconds(&ticks[..2]), of_children: seconds(&ticks[2..]) })
    }

    pub fn since(self, earlier: Self) -> Self {
        Self { own: self.own - earlier.own, of_children: self.of_children - earlier.of_children }
    }
}
