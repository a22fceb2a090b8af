//! The files of `constant/polyMesh`.

use std::fmt::Write;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use galilei_core::Named;
use galilei_core::text::printable;
use galilei_core::vectors::{Vector, padded};

use crate::syntax::{Array, Dictionary, Entry, File, Item, header};

const ZONES: [&str; 3] = ["cellZones", "faceZones", "pointZones"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Mesh {
    pub(crate) points: Vec<Vector>,
    pub(crate) faces: Vec<Vec<usize>>,
    pub(crate) owner: Vec<usize>,
    /// For the internal faces, which come first.
    pub(crate) neighbour: Vec<usize>,
    pub(crate) cells: usize,
    pub(crate) patches: Vec<Patch>,
    /// The zones in each file of zones, by their names.
    pub(crate) zones: Named<Dictionary>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Patch {
    pub(crate) name: String,
    pub(crate) faces: Range<usize>,
    pub(crate) entries: Dictionary,
}

impl Patch {
    pub(crate) fn kind(&self) -> &str {
        self.entries.word("type").unwrap_or_default()
    }

    /// A wall or a constraint is in the group that is named after its type, too.
    pub(crate) fn is_in(&self, group: &str) -> bool {
        let listed = match self.entries.get("inGroups").and_then(|entry| entry.value.last()) {
            Some(Item::List(groups)) => groups.iter().any(|name| name.name() == Some(group)),
            _ => false,
        };
        listed || (self.kind() == group && group != "patch")
    }
}

impl Mesh {
    /// Whether `save` writes the file of this name.
    pub(super) fn holds(name: &str) -> bool {
        ["points", "faces", "owner", "neighbour", "boundary"].contains(&name)
            || ZONES.contains(&name)
    }

    pub(super) fn load(folder: &Path) -> Result<Self> {
        let open = |name: &str| File::open(&folder.join(name));
        let cells_in = |name: &str| open(name)?.body(|reader| labels(&reader.array("label")?));
        let (owner, neighbour) = (cells_in("owner")?, cells_in("neighbour")?);
        let mut zones = Named::default();
        for name in ZONES.into_iter().filter(|name| File::find(&folder.join(name)).is_some()) {
            zones.set(name, open(name)?.body(|reader| named_dictionaries(reader.items()?))?);
        }
        let patches = open("boundary")?.body(|reader| {
            named_dictionaries(reader.items()?)?.0.iter().map(patch).collect::<Result<_>>()
        })?;
        let mesh = Self {
            points: read_points(folder)?,
            faces: faces(&open("faces")?)?,
            cells: owner.iter().chain(&neighbour).max().map_or(0, |last| last + 1),
            owner,
            neighbour,
            patches,
            zones,
        };
        mesh.validate().with_context(|| printable(&folder.display().to_string()))?;
        Ok(mesh)
    }

    fn validate(&self) -> Result<()> {
        let faces = self.faces.len();
        ensure!(self.cells > 0, "the mesh has no cells");
        ensure!(
            self.cells <= faces,
            "the mesh names {} cells, with only {faces} faces",
            self.cells
        );
        ensure!(self.owner.len() == faces, "{faces} faces have {} owners", self.owner.len());
        let is_sound = |face: &Vec<usize>| {
            face.len() >= 3 && face.iter().all(|&point| point < self.points.len())
        };
        if let Some(face) = self.faces.iter().position(|face| !is_sound(face)) {
            bail!("face {face} has fewer than three points, or one that does not exist");
        }
        let mut next = self.neighbour.len();
        for patch in &self.patches {
            ensure!(
                patch.faces.start == next,
                "the patch `{}` does not start at face {next}",
                printable(&patch.name)
            );
            next = patch.faces.end;
        }
        ensure!(next == faces, "the patches end at face {next} of {faces}");
        Ok(())
    }

    pub(super) fn save(&self, folder: &Path) -> Result<()> {
        let write = |name: &str, class: &str, body: String| {
            std::fs::write(folder.join(name), header(class, name) + &body + "\n")
        };
        write_points(folder, &self.points)?;
        let mut faces = format!("{}\n(\n", self.faces.len());
        for face in &self.faces {
            let points: Vec<String> = face.iter().map(usize::to_string).collect();
            writeln!(faces, "{}({})", face.len(), points.join(" "))?;
        }
        write("faces", "faceList", faces + ")")?;
        for (name, cells) in [("owner", &self.owner), ("neighbour", &self.neighbour)] {
            let values = cells.iter().map(|&cell| cell as f64).collect();
            write(
                name,
                "labelList",
                Array { element: "label".into(), width: 1, values }.to_string(),
            )?;
        }
        let listed = |all: &Dictionary| format!("{}\n(\n{all})", all.0.len());
        let entry =
            |patch: &Patch| Entry::new(&patch.name, vec![Item::Dictionary(patch.entries.clone())]);
        write(
            "boundary",
            "polyBoundaryMesh",
            listed(&Dictionary(self.patches.iter().map(entry).collect())),
        )?;
        for (name, zones) in self.zones.iter() {
            write(name, "regIOobject", listed(zones))?;
        }
        Ok(())
    }
}

pub(super) fn read_points(folder: &Path) -> Result<Vec<Vector>> {
    let points = File::open(&folder.join("points"))?.body(|reader| reader.array("vector"))?;
    Ok(points.values.chunks(3).map(padded).collect())
}

pub(super) fn write_points(folder: &Path, points: &[Vector]) -> Result<()> {
    let points = Array { element: "vector".into(), width: 3, values: points.concat() };
    std::fs::create_dir_all(folder)?;
    Ok(std::fs::write(
        folder.join("points"),
        format!("{}{points}\n", header("vectorField", "points")),
    )?)
}

fn label(value: f64) -> Result<usize> {
    ensure!(
        (0.0..=f64::from(u32::MAX)).contains(&value) && value.fract() == 0.0,
        "{value} is no label"
    );
    Ok(value as usize)
}

fn labels(array: &Array) -> Result<Vec<usize>> {
    array.values.iter().copied().map(label).collect()
}

fn faces(file: &File) -> Result<Vec<Vec<usize>>> {
    if file.class()?.as_deref() != Some("faceCompactList") {
        return file.body(|reader| reader.arrays()?.iter().map(labels).collect());
    }
    file.body(|reader| {
        let (starts, points) = (labels(&reader.array("label")?)?, labels(&reader.array("label")?)?);
        let face = |ends: &[usize]| points.get(ends[0]..ends[1]).map(<[usize]>::to_vec);
        starts.windows(2).map(face).collect::<Option<_>>().context("a face lies outside its list")
    })
}

/// From `N ( name { … } name { … } )`.
fn named_dictionaries(mut items: Vec<Item>) -> Result<Dictionary> {
    let list = match items.pop() {
        Some(Item::List(list)) => list,
        Some(Item::Number(0.0)) => Vec::new(),
        _ => bail!("it holds no list"),
    };
    let entry = |pair: &[Item]| match pair {
        [Item::Word(name) | Item::Text(name), inner @ Item::Dictionary(_)] => {
            Ok(Entry::new(name, vec![inner.clone()]))
        }
        _ => bail!("its list must hold names, each with a dictionary"),
    };
    list.chunks(2).map(entry).collect::<Result<_>>().map(Dictionary)
}

fn patch(entry: &Entry) -> Result<Patch> {
    let entries = entry.dictionary().cloned().unwrap_or_default();
    let count = |key: &str| {
        label(
            entries
                .number(key)
                .with_context(|| format!("`{}` lacks `{key}`", printable(&entry.key)))?,
        )
    };
    let (start, length) = (count("startFace")?, count("nFaces")?);
    Ok(Patch { name: entry.key.clone(), faces: start..start + length, entries })
}
