use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::text::UnknownName;

/// The shape of a cell. Its points are in VTK's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    /// Three points, anticlockwise.
    Triangles,
    /// Four points, anticlockwise.
    Quads,
    /// A triangle that is anticlockwise as seen from the fourth point.
    Tetrahedra,
    /// A quad that is anticlockwise as seen from the fifth point. It is only read from files.
    Pyramids,
    /// A triangle that is clockwise as seen from the one above it. It is only read from files.
    Wedges,
    /// A quad that is anticlockwise as seen from the one above it.
    Hexahedra,
}

impl Shape {
    /// Those of random meshes.
    const DRAWN: [Self; 4] = [Self::Triangles, Self::Quads, Self::Tetrahedra, Self::Hexahedra];

    /// The shape that has this many points.
    pub fn of(dimensions: usize, points: usize) -> Option<Self> {
        Some(match (dimensions, points) {
            (2, 3) => Self::Triangles,
            (2, 4) => Self::Quads,
            (3, 4) => Self::Tetrahedra,
            (3, 5) => Self::Pyramids,
            (3, 6) => Self::Wedges,
            (3, 8) => Self::Hexahedra,
            _ => return None,
        })
    }

    /// 2 or 3.
    pub fn dimensions(self) -> usize {
        if matches!(self, Self::Triangles | Self::Quads) { 2 } else { 3 }
    }

    pub(crate) fn can_be_drawn(self) -> bool {
        Self::DRAWN.contains(&self)
    }

    /// The corners of each face, in the order that makes it face outwards.
    pub(crate) fn faces(self) -> &'static [&'static [usize]] {
        match self {
            Self::Triangles => &[&[0, 1], &[1, 2], &[2, 0]],
            Self::Quads => &[&[0, 1], &[1, 2], &[2, 3], &[3, 0]],
            Self::Tetrahedra => &[&[0, 2, 1], &[0, 1, 3], &[1, 2, 3], &[2, 0, 3]],
            Self::Pyramids => &[&[0, 3, 2, 1], &[0, 1, 4], &[1, 2, 4], &[2, 3, 4], &[3, 0, 4]],
            Self::Wedges => &[&[0, 1, 2], &[3, 5, 4], &[0, 3, 4, 1], &[1, 4, 5, 2], &[2, 5, 3, 0]],
            Self::Hexahedra => &[
                &[0, 3, 2, 1],
                &[4, 5, 6, 7],
                &[0, 1, 5, 4],
                &[1, 2, 6, 5],
                &[2, 3, 7, 6],
                &[3, 0, 4, 7],
            ],
        }
    }

    /// The order of its corners that turns it inside out. Doing so twice changes nothing.
    pub(crate) fn mirrored(self) -> &'static [usize] {
        match self {
            Self::Triangles => &[0, 2, 1],
            Self::Quads => &[0, 3, 2, 1],
            Self::Tetrahedra => &[0, 2, 1, 3],
            Self::Pyramids => &[0, 3, 2, 1, 4],
            Self::Wedges => &[0, 2, 1, 3, 5, 4],
            Self::Hexahedra => &[0, 3, 2, 1, 4, 7, 6, 5],
        }
    }

    /// Every order of its corners that gives the same cell, the same way round.
    pub(crate) fn turns(self) -> Vec<Vec<usize>> {
        let generators: &[&[usize]] = match self {
            Self::Triangles => &[&[1, 2, 0]],
            Self::Quads => &[&[1, 2, 3, 0]],
            Self::Tetrahedra => &[&[1, 2, 0, 3], &[0, 2, 3, 1]],
            Self::Pyramids => &[&[1, 2, 3, 0, 4]],
            Self::Wedges => &[&[1, 2, 0, 4, 5, 3], &[3, 5, 4, 0, 2, 1]],
            Self::Hexahedra => &[&[1, 2, 3, 0, 5, 6, 7, 4], &[3, 2, 6, 7, 0, 1, 5, 4]],
        };
        let (mut turns, mut next) = (vec![(0..generators[0].len()).collect::<Vec<_>>()], 0);
        while next < turns.len() {
            for generator in generators {
                let turn: Vec<usize> =
                    generator.iter().map(|&corner| turns[next][corner]).collect();
                if !turns.contains(&turn) {
                    turns.push(turn);
                }
            }
            next += 1;
        }
        turns
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Triangles => "triangles",
            Self::Quads => "quads",
            Self::Tetrahedra => "tetrahedra",
            Self::Pyramids => "pyramids",
            Self::Wedges => "wedges",
            Self::Hexahedra => "hexahedra",
        })
    }
}

impl FromStr for Shape {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let found = Self::DRAWN.into_iter().find(|shape| shape.to_string() == name);
        found.ok_or_else(|| UnknownName::new("shape of cell", name, Self::DRAWN))
    }
}
