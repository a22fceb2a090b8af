//! Arrays from `numpy.savez`.

use std::io::{Read, Seek};

use anyhow::{Context, Result, bail, ensure};
use galilei_core::Problem;
use npyz::npz::NpzArchive;
use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};

use crate::table::names;

/// One array.
pub struct Array {
    /// The number of values along each axis.
    pub shape: Vec<usize>,
    /// With the last axis fastest.
    pub values: Vec<f64>,
}

/// An open file.
pub struct Archive<R: Read + Seek> {
    npz: NpzArchive<R>,
    names: Vec<String>,
}

impl<R: Read + Seek> Archive<R> {
    /// Reads its list of arrays.
    pub fn new(source: R) -> Result<Self> {
        let npz = NpzArchive::new(source).context("it is not a whole .npz file")?;
        let mut names: Vec<String> = npz.array_names().map(String::from).collect();
        names.sort();
        Ok(Self { npz, names })
    }

    /// The array of this name, or of a synonym that is not itself among the `wanted` names.
    pub fn array(&mut self, name: &str, wanted: &[&str]) -> Result<Option<Array>> {
        let found = match names::places(name, wanted, &self.names)[..] {
            [] => return Ok(None),
            [place] => self.names[place].clone(),
            _ => bail!("two arrays are named `{name}`"),
        };
        let file = self.npz.by_name(&found).with_context(|| format!("`{found}`"))?;
        file.map(values_of).transpose().with_context(|| format!("`{found}`"))
    }

    /// The same, for one that must be there.
    pub fn required(&mut self, name: &str, wanted: &[&str]) -> Result<Array> {
        let found: String = self.names.join(", ").chars().take(200).collect();
        self.array(name, wanted)?.with_context(|| {
            format!("it has no array `{name}`; its arrays are: {found}. Save a spreadsheet as CSV")
        })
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
