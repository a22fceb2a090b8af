//! The grids that a solver takes, from flags and from galilei.toml.

use anyhow::{Context, Result, bail};
use galilei_core::frame::AXIS_NAMES;
use galilei_core::{Grids, Layout, UnknownName};
use galilei_formats::MeshFile;
use toml::Value;

use super::key_values::words;
use super::{Config, GridFlags};

impl Config {
    /// A flag for one kind of domain replaces the file's key for another.
    pub(crate) fn with_grid_flags(mut self, flags: &GridFlags) -> Self {
        if flags.mesh.is_some() || flags.particles {
            (self.mesh, self.particles) = (None, false);
        }
        self.with_flags(flags)
    }

    pub(crate) fn grids(&self) -> Result<Grids> {
        let mut grids = Grids {
            square: self.square,
            fields_at: self.fields_at,
            particle_count: self.particle_count,
            ..Grids::default()
        };
        let file = self.choose_layout(&mut grids)?;
        for text in self.boundaries.iter().flatten() {
            match &file {
                Some(file) => add_groups(&mut grids, file, text),
                None => add_boundaries(&mut grids, text),
            }
            .with_context(|| format!("in the boundaries `{text}`"))?;
        }
        if let Some(file) = file {
            grids.own_mesh = Some(file.mesh(&mut grids.groups)?.into());
        }
        grids.stretched =
            axes(self.stretched.clone().unwrap_or_default()).context("in `stretched`")?;

        match &self.staggered {
            None => {}
            Some(Value::Boolean(staggered)) => grids.staggered = *staggered,
            Some(Value::Table(places)) => {
                for (field, place) in places {
                    grids.placed.set(
                        field,
                        axes(words(place)).with_context(|| format!("in `staggered`, `{field}`"))?,
                    );
                }
            }
            Some(_) => bail!(
                "`staggered` must be true, or a table such as {{ u = [\"x\"], omega = [\"x\", \"y\"] }}"
            ),
        }
        grids.staggered |= self.all_staggered;
        for (field, declared) in self.fields.iter() {
            if let Some(place) = declared.place() {
                grids.placed.set(
                    field,
                    axes(words(place)).with_context(|| format!("in `{field}`, `staggered`"))?,
                );
            }
        }
        Ok(grids)
    }

    /// Gives the user's mesh, if there is one.
    fn choose_layout(&self, grids: &mut Grids) -> Result<Option<MeshFile>> {
        let Some(path) = &self.mesh else {
            grids.layout = if self.particles { Layout::Particles } else { Layout::Grid };
            return Ok(None);
        };
        if self.particles {
            bail!("give `mesh` or `particles`, and not both");
        }
        let shape = path.to_string_lossy().parse();
        grids.layout = Layout::Mesh(shape.as_ref().ok().copied());
        match shape {
            Ok(_) => Ok(None),
            Err(unknown) if path.extension().is_none() && !path.exists() => {
                bail!("{unknown}; or name a file")
            }
            Err(_) => Ok(Some(MeshFile::read(path)?)),
        }
    }
}

fn axis(name: &str) -> Result<usize, UnknownName> {
    let is_it =
        |&axis: &usize| name.eq_ignore_ascii_case(AXIS_NAMES[axis]) || name == axis.to_string();
    (0..AXIS_NAMES.len()).find(is_it).ok_or_else(|| UnknownName::new("axis", name, AXIS_NAMES))
}

fn axes(names: impl IntoIterator<Item = String>) -> Result<Vec<usize>, UnknownName> {
    names.into_iter().map(|name| axis(name.trim())).collect()
}

/// `slip,open` is for every axis, and `y=no-slip,slip`, `x,z=open` or `x=slip,y=open` for some.
fn add_boundaries(grids: &mut Grids, text: &str) -> Result<()> {
    let (mut on, mut named) = (Vec::new(), Vec::new());
    for item in text.split(',').map(str::trim) {
        let kind = match item.split_once('=') {
            Some((name, kind)) => {
                named.push(axis(name.trim())?);
                on = std::mem::take(&mut named);
                kind.trim()
            }
            None if let Ok(axis) = axis(item) => {
                named.push(axis);
                continue;
            }
            None => item,
        };
        let kind = kind.parse()?;
        if on.is_empty() {
            grids.boundaries.push(kind);
        }
        grids.boundaries_on.extend(on.iter().map(|&axis| (axis, vec![kind])));
    }
    if !named.is_empty() {
        bail!("an axis needs its kinds, as in `y=no-slip`");
    }
    Ok(())
}

/// `inlet=fixed,wall=no-slip` is for those groups of a mesh, and `slip` for the others.
fn add_groups(grids: &mut Grids, file: &MeshFile, text: &str) -> Result<()> {
    // A group's own name may have a comma in it.
    let is_one = text
        .rsplit_once('=')
        .is_some_and(|(name, kind)| file.has_group(name.trim()) && !kind.contains(','));
    for item in if is_one { vec![text] } else { text.split(',').collect() } {
        match item.rsplit_once('=') {
            Some((group, kind)) => grids.groups.set(group.trim(), kind.trim().parse()?),
            None => grids.boundaries.push(item.trim().parse()?),
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use galilei_core::BoundaryKind::{NoSlip, Open, Periodic, Slip};

    use super::*;

    fn grids(text: &str) -> Result<Grids, String> {
        Config::parse(text).and_then(|config| config.grids()).map_err(|e| format!("{e:#}"))
    }

    #[test]
    fn every_way_of_naming_boundaries_gives_the_same_kinds() {
        for text in [
            "boundaries = 'x=open,y=no-slip,slip'",
            "boundaries = ['y = slip, no-slip', 'x=open']",
            "boundaries = { x = 'open', y = ['slip', 'no-slip'] }",
            "boundaries = ['open', 'y=slip,no-slip', 'z=periodic']",
        ] {
            let grids = grids(text).unwrap();
            assert_eq!(
                [0, 1, 2].map(|axis| grids.kinds_on(axis)),
                [vec![Open], vec![Slip, NoSlip], vec![Periodic]],
                "{text}"
            );
        }
        assert_eq!(grids("boundaries = 'x,z=slip'").unwrap().kinds_on(2), [Slip]);
    }

    #[test]
    fn slips_get_a_suggestion() {
        for (text, expected) in [
            ("boundaries = 'y=noslip'", "did you mean `no-slip`"),
            ("boundaries = 'y'", "as in `y=no-slip`"),
            ("stretched = ['w']", "unknown axis `w`"),
            ("staggered = 'yes'", "must be true"),
        ] {
            assert!(grids(text).unwrap_err().contains(expected), "{text}");
        }
    }
}
