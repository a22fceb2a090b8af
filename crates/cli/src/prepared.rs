//! From the merged settings to a check that lacks only its solver.

use anyhow::{Result, anyhow, bail};
use galilei_checker::{BoundaryKind, Check, Equation, Scheme, Settings};
use galilei_core::Grids;

use crate::config::{Config, Door};
use crate::table;

pub(crate) struct Prepared {
    pub(crate) equation: Equation,
    /// How the user's data was read.
    pub(crate) notes: Vec<String>,
    settings: Settings,
}

impl Prepared {
    pub(crate) fn new(config: &Config, door: Door) -> Result<Self> {
        let (mut equation, grids) = equation_and_grids(config)?;
        let (mut initial, mut notes) = (None, Vec::new());
        if let Some(path) = &config.initial {
            if !grids.layout.is_a_grid() {
                bail!("`initial` is for grids, and not for a mesh or particles");
            }
            let is_periodic = |axis: usize| grids.kinds_on(axis) == [BoundaryKind::Periodic];
            let wanted = table::Wanted {
                fields: equation.fields.iter().map(|field| field.name.as_str()).collect(),
                periodic: (0..equation.dimensions).map(is_periodic).collect(),
                columns: config.columns.clone(),
            };
            let (data, how_it_was_read) = table::load(path, &wanted)?;
            (initial, notes) = (Some(data), how_it_was_read);
        }
        for field in &config.offset {
            equation = equation.offset(field);
        }
        let settings =
            Settings { limits: config.limits()?, grids, initial, ..config.settings(door)? };
        Ok(Self { equation, notes, settings })
    }

    pub(crate) fn check<S: Scheme>(&self, scheme: S) -> Check<S> {
        Check::with_settings(self.equation.clone(), scheme, self.settings.clone())
    }
}

/// The equation and the solver's domains, unless they contradict each other or `comoving`.
pub(crate) fn equation_and_grids(config: &Config) -> Result<(Equation, Grids)> {
    let grids = config.grids()?;
    let equation = config.equation(grids.mesh_dimensions())?;
    let grids = grids.completed_for(&equation);
    equation.validate(&config.scheme_parameters()?)?;
    grids.validate(&equation).map_err(|why| anyhow!(why))?;
    if config.comoving
        && !(grids.layout.is_a_grid()
            && (0..equation.dimensions).any(|axis| grids.can_slide_along(axis)))
    {
        bail!(
            "`comoving` follows the flow along periodic axes with equal cells, and there is none"
        );
    }
    Ok((equation, grids))
}
