//! Arrays from `numpy.savez`: one for each field, indexed as `[x, y, z]`.

use std::f64::consts::TAU;
use std::io::{Read, Seek};

use anyhow::{Context, Result, bail, ensure};
use galilei_checker::{Initial, Problem};
use galilei_core::frame::AXIS_NAMES;
use npyz::npz::NpzArchive;
use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};

use super::axis::{LEAST_NODES, Spacing};
use super::{Wanted, names};

struct Array {
    shape: Vec<usize>,
    /// With the last axis fastest.
    values: Vec<f64>,
}

struct Archive<R: Read + Seek> {
    npz: NpzArchive<R>,
    names: Vec<String>,
}

pub(super) fn read(source: impl Read + Seek, wanted: &Wanted) -> Result<(Initial, Vec<String>)> {
    ensure!(wanted.columns.is_none(), "--columns is for a table; an .npz file names its arrays");
    let npz = NpzArchive::new(source).context("it is not a whole .npz file")?;
    let mut archive = Archive { names: npz.array_names().map(String::from).collect(), npz };
    let (dimensions, mut fields) = (wanted.periodic.len(), Vec::new());
    for &name in &wanted.fields {
        let Some(array) = archive.array(name, wanted)? else {
            archive.names.sort();
            let found: String = archive.names.join(", ").chars().take(200).collect();
            bail!("it has no array `{name}`; its arrays are: {found}. Save a spreadsheet as CSV");
        };
        ensure!(
            array.shape.len() == dimensions,
            "`{name}` has the shape {:?}, and the equation is {dimensions}-D",
            array.shape
        );
        fields.push((name, array));
    }
    let (mut axes, mut notes) = (Vec::new(), Vec::new());
    for (axis, name) in AXIS_NAMES.into_iter().enumerate().take(dimensions) {
        let counts = || fields.iter().map(|(_, array)| array.shape[axis]);
        // A field on the faces between two boundaries has one value more.
        let (cells, most) = (counts().min().unwrap_or(0), counts().max().unwrap_or(0));
        ensure!(
            most <= cells + usize::from(!wanted.periodic[axis]),
            "its fields have from {cells} to {most} values along {name}"
        );
        ensure!(
            cells >= LEAST_NODES,
            "it has {cells} values along {name}; at least {LEAST_NODES} are needed"
        );
        axes.push(archive.axis(axis, cells, wanted)?.unwrap_or_else(|| {
            notes.push(format!("the initial data has neither `{name}` nor `length`, so {name} is taken to run from 0 to 2π"));
            (cells, 0.0, TAU)
        }));
    }
    Ok((
        Initial::on_grid(&axes, fields.into_iter().map(|(name, array)| (name, array.values))),
        notes,
    ))
}

impl<R: Read + Seek> Archive<R> {
    fn array(&mut self, name: &str, wanted: &Wanted) -> Result<Option<Array>> {
        let found = match names::places(name, &wanted.names(), &self.names)[..] {
            [] => return Ok(None),
            [place] => self.names[place].clone(),
            _ => bail!("two arrays are named `{name}`"),
        };
        let file = self.npz.by_name(&found).with_context(|| format!("`{found}`"))?;
        file.map(values_of).transpose().with_context(|| format!("`{found}`"))
    }

    /// From the centres under the axis's name, or from `length` and `origin`.
    fn axis(
        &mut self,
        axis: usize,
        cells: usize,
        wanted: &Wanted,
    ) -> Result<Option<(usize, f64, f64)>> {
        let name = AXIS_NAMES[axis];
        if let Some(Array { shape, values }) = self.array(name, wanted)? {
            // Of a whole mesh of coordinates, one line will do.
            let stride: usize = shape.iter().skip(axis + 1).product();
            let count = *shape.get(axis).filter(|_| shape.len() > 1).unwrap_or(&values.len());
            let nodes: Vec<f64> = values
                .into_iter()
                .step_by(if shape.len() > 1 { stride.max(1) } else { 1 })
                .take(count)
                .collect();
            ensure!(
                nodes.len() == cells,
                "`{name}` has {} values, and the fields have {cells} along it: index them as [x, y, z]",
                nodes.len()
            );
            let spacing = Spacing::of(name, &nodes, |at| format!("at {name}[{at}]"))
                .context("with a mesh of coordinates, use `indexing=\"ij\"`");
            return spacing.map(|spacing| Some(spacing.axis(cells)));
        }
        let mut entry = |key: &str| -> Result<Option<f64>> {
            let Some(Array { values, .. }) = self.array(key, wanted)? else { return Ok(None) };
            let value =
                if let [only] = values[..] { Some(only) } else { values.get(axis).copied() };
            value.with_context(|| format!("`{key}` has no entry for {name}")).map(Some)
        };
        let origin = entry("origin")?.unwrap_or(0.0);
        Ok(entry("length")?.map(|length| (cells, origin, length)))
    }
}

fn values_of(file: NpyFile<impl Read>) -> Result<Array> {
    fn all<T: Deserialize>(file: NpyFile<impl Read>, widen: fn(T) -> f64) -> Result<Vec<f64>> {
        Ok(file.data::<T>()?.map(|value| value.map(widen)).collect::<Result<_, _>>()?)
    }
    let count = file.shape().iter().copied().fold(1, u64::saturating_mul);
    ensure!(
        count <= 2 * Problem::MOST_NODES as u64,
        "it has more than the limit of {} nodes",
        Problem::MOST_NODES
    );
    let (shape, order): (Vec<usize>, _) =
        (file.shape().iter().map(|&n| n as usize).collect(), file.order());
    let DType::Plain(kind) = file.dtype() else { bail!("it must be an array of plain numbers") };
    let values = match (kind.type_char(), kind.size_field()) {
        (TypeChar::Float, 8) => all::<f64>(file, |value| value)?,
        (TypeChar::Float, 4) => all::<f32>(file, f64::from)?,
        (TypeChar::Int, 8) => all::<i64>(file, |value| value as f64)?,
        (TypeChar::Int, 4) => all::<i32>(file, f64::from)?,
        _ => bail!("it has the type `{kind}`; save it as float64"),
    };
    let values = if order == Order::Fortran { last_axis_fastest(&values, &shape) } else { values };
    Ok(Array { shape, values })
}

fn last_axis_fastest(values: &[f64], shape: &[usize]) -> Vec<f64> {
    let (mut places, mut stride) = (vec![0], 1);
    for &count in shape {
        places = places
            .iter()
            .flat_map(|start| (0..count).map(move |index| start + index * stride))
            .collect();
        stride *= count;
    }
    places.into_iter().map(|place| values[place]).collect()
}
