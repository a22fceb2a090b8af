//! A channel flow's error against its bulk velocity.

use serde::{Deserialize, Serialize};

use crate::Table;
use crate::plot::Plot;

#[derive(Clone, Serialize, Deserialize)]
pub struct ChannelError {
    pub scheme: String,
    pub velocity: f64,
    /// The largest error, over the amplitude of the wave.
    pub relative_error: f64,
}

pub struct Channel {
    /// By scheme, then by velocity.
    pub errors: Vec<ChannelError>,
    pub plot: Plot,
}

impl Channel {
    /// Along each axis.
    pub const CELLS: usize = 32;

    pub(crate) fn caption() -> String {
        let cells = Self::CELLS;
        format!(
            "A decaying wave between two walls, on {cells} × {cells} cells, with the fluid and the walls \
             moving at U. Largest error over its amplitude (the convecting frame keeps c = 1):"
        )
    }

    pub(crate) fn table(&self) -> Table {
        let rows: Vec<_> = self.errors.chunk_by(|a, b| a.scheme == b.scheme).collect();
        let velocities =
            rows.iter().take(1).flat_map(|row| *row).map(|error| format!("U = {}", error.velocity));
        let mut table = Table::new(["scheme".into()].into_iter().chain(velocities));
        for row in rows {
            let errors = row.iter().map(|error| format!("{:.2e}", error.relative_error));
            table.row([row[0].scheme.clone()].into_iter().chain(errors));
        }
        table
    }
}
