//! A random numbering of a mesh that OpenFOAM accepts.

use std::collections::BTreeSet;

use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;

use crate::case::Mesh;
use crate::syntax::{Dictionary, Entry, Item};

/// The faces of any other type of patch may be paired with another's by their order.
const UNCOUPLED: [&str; 6] = ["patch", "wall", "empty", "symmetry", "symmetryPlane", "wedge"];

/// The new label of each old cell, point and face.
pub(crate) struct Numbering {
    pub(crate) cells: Vec<usize>,
    pub(super) points: Vec<usize>,
    pub(super) faces: Vec<usize>,
    /// For each old face, whether its owner and its neighbour change places.
    pub(super) is_flipped: Vec<bool>,
}

/// Moves each element, of `width` values, to its new place.
pub(super) fn reordered<T: Clone>(values: &[T], width: usize, new_labels: &[usize]) -> Vec<T> {
    let mut moved = values.to_vec();
    for (element, &new) in values.chunks(width).zip(new_labels) {
        moved[new * width..][..width].clone_from_slice(element);
    }
    moved
}

/// The first point stays, since coupled faces are matched by it.
pub(super) fn reverse(face: &mut [usize]) {
    face[1..].reverse();
}

impl Numbering {
    /// The faces of the patches in `ordered` keep their order.
    pub(super) fn random(mesh: &Mesh, seed: u64, ordered: &BTreeSet<&str>) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut shuffled = |count: usize| {
            let mut labels: Vec<usize> = (0..count).collect();
            labels.shuffle(&mut random);
            labels
        };
        let (cells, points) = (shuffled(mesh.cells), shuffled(mesh.points.len()));
        let sides = |face: usize| [cells[mesh.owner[face]], cells[mesh.neighbour[face]]];
        let internal = mesh.neighbour.len();

        // An owner has the lower label, and faces are sorted by their owners and then their neighbours.
        let mut old_faces: Vec<usize> = (0..internal).collect();
        old_faces.sort_by_key(|&face| {
            let [a, b] = sides(face);
            (a.min(b), a.max(b))
        });
        for patch in &mesh.patches {
            match UNCOUPLED.contains(&patch.kind()) && !ordered.contains(patch.name.as_str()) {
                true => old_faces.extend(
                    shuffled(patch.faces.len()).iter().map(|face| face + patch.faces.start),
                ),
                false => old_faces.extend(patch.faces.clone()),
            }
        }
        let labels: Vec<usize> = (0..old_faces.len()).collect();
        let is_flipped =
            labels.iter().map(|&face| face < internal && !sides(face).is_sorted()).collect();
        Self { faces: reordered(&labels, 1, &old_faces), cells, points, is_flipped }
    }

    pub(super) fn renumber(&self, mesh: &mut Mesh) {
        for cell in mesh.owner.iter_mut().chain(&mut mesh.neighbour) {
            *cell = self.cells[*cell];
        }
        for (label, face) in mesh.faces.iter_mut().enumerate() {
            face.iter_mut().for_each(|point| *point = self.points[*point]);
            if self.is_flipped[label] {
                reverse(face);
                std::mem::swap(&mut mesh.owner[label], &mut mesh.neighbour[label]);
            }
        }
        mesh.points = reordered(&mesh.points, 1, &self.points);
        mesh.faces = reordered(&mesh.faces, 1, &self.faces);
        mesh.owner = reordered(&mesh.owner, 1, &self.faces);
        mesh.neighbour = reordered(&mesh.neighbour, 1, &self.faces);
        let zones = mesh.zones.values_mut().flat_map(|zones| &mut zones.0);
        zones.filter_map(Entry::dictionary_mut).for_each(|zone| self.renumber_zone(zone));
    }

    /// For a file of this class.
    pub(super) fn of_a_set(&self, class: &str) -> Option<&[usize]> {
        match class {
            "cellSet" => Some(&self.cells),
            "faceSet" => Some(&self.faces),
            "pointSet" => Some(&self.points),
            _ => None,
        }
    }

    fn renumber_zone(&self, zone: &mut Dictionary) {
        let faces: Vec<usize> =
            labels_mut(zone, "faceLabels").iter().map(|&face| face as usize).collect();
        for (flip, face) in labels_mut(zone, "flipMap").iter_mut().zip(faces) {
            if self.is_flipped.get(face) == Some(&true) {
                *flip = 1.0 - *flip;
            }
        }
        for (key, new) in [
            ("cellLabels", &self.cells),
            ("faceLabels", &self.faces),
            ("pointLabels", &self.points),
        ] {
            for label in labels_mut(zone, key) {
                *label = new.get(*label as usize).map_or(*label, |&new| new as f64);
            }
        }
    }
}

fn labels_mut<'a>(zone: &'a mut Dictionary, key: &str) -> &'a mut [f64] {
    match zone.get_mut(key).and_then(|entry| entry.value.last_mut()) {
        Some(Item::Array(array)) => &mut array.values,
        _ => &mut [],
    }
}
