//! The kinds of domain, and a small one of each.

use galilei_core::BoundaryKind::{Fixed, NoSlip, Open, Slip};
use galilei_core::domain::{Domain, Span, Stretch};
use galilei_core::{Cells, Elements, FieldsAt, Grids, Layout, Mesh, Shape};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Space {
    Grid(usize, Ends, Nodes),
    Mesh(Shape, FieldsAt),
    ParticlesInABox(usize),
    FreeParticles(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ends {
    Periodic,
    Bounded,
    /// Periodic with equal cells along x alone, so that a turn changes which boosts it admits.
    Channel,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nodes {
    Uniform,
    Stretched,
    /// Some fields lie on faces.
    Staggered,
    /// The solution has nodes of its own.
    Moving,
}

impl Space {
    pub fn all() -> Vec<Self> {
        let mut all = Vec::new();
        for dimensions in 1..=3 {
            for nodes in [Nodes::Uniform, Nodes::Stretched, Nodes::Staggered] {
                all.push(Self::Grid(dimensions, Ends::Periodic, nodes));
                all.push(Self::Grid(dimensions, Ends::Bounded, nodes));
            }
            all.push(Self::Grid(dimensions, Ends::Periodic, Nodes::Moving));
            all.extend([Self::ParticlesInABox(dimensions), Self::FreeParticles(dimensions)]);
        }
        all.extend([
            Self::Grid(2, Ends::Channel, Nodes::Stretched),
            Self::Grid(3, Ends::Channel, Nodes::Staggered),
            Self::Mesh(Shape::Triangles, FieldsAt::Points),
            Self::Mesh(Shape::Quads, FieldsAt::Cells),
            Self::Mesh(Shape::Tetrahedra, FieldsAt::Points),
            Self::Mesh(Shape::Hexahedra, FieldsAt::Cells),
            Self::Mesh(Shape::Pyramids, FieldsAt::Cells),
            Self::Mesh(Shape::Wedges, FieldsAt::Cells),
        ]);
        all
    }

    pub fn dimensions(self) -> usize {
        match self {
            Self::Grid(count, ..) | Self::ParticlesInABox(count) | Self::FreeParticles(count) => {
                count
            }
            Self::Mesh(shape, _) => shape.dimensions(),
        }
    }

    pub fn has(self, nodes: Nodes) -> bool {
        matches!(self, Self::Grid(_, _, its) if its == nodes)
    }

    pub fn rolls_along(self, axis: usize) -> bool {
        match self {
            Self::Grid(_, Ends::Periodic, nodes) => nodes != Nodes::Stretched,
            Self::Grid(_, Ends::Channel, _) => axis == 0,
            _ => matches!(self, Self::ParticlesInABox(_)),
        }
    }

    pub fn boosts_along(self, axis: usize) -> bool {
        self.rolls_along(axis) || matches!(self, Self::FreeParticles(_))
    }

    pub fn turns_freely(self) -> bool {
        matches!(self, Self::Mesh(..) | Self::FreeParticles(2 | 3))
    }

    /// `number` gives numbers from −1 to 1.
    pub fn domain(self, seed: u64, number: &mut impl FnMut() -> f64) -> Domain {
        let spans = (0..self.dimensions()).map(|axis| self.span(axis, number)).collect();
        let (layout, fields_at) = match self {
            Self::Grid(..) => (Layout::Grid, None),
            Self::Mesh(Shape::Pyramids, _) => return Domain::given(&cube_of(&PYRAMIDS).into()),
            Self::Mesh(Shape::Wedges, _) => return Domain::given(&cube_of(&WEDGES).into()),
            Self::Mesh(shape, fields_at) => (Layout::Mesh(Some(shape)), Some(fields_at)),
            Self::ParticlesInABox(_) | Self::FreeParticles(_) => (Layout::Particles, None),
        };
        Domain::drawn(&Grids { layout, fields_at, ..Grids::default() }, spans, Some(seed))
    }

    /// No two axes have the same size or ends, so that none can stand in for another.
    fn span(self, axis: usize, number: &mut impl FnMut() -> f64) -> Span {
        let cells = match self {
            Self::Mesh(..) => [2, 3, 1][axis],
            _ if self.dimensions() == 1 => 9,
            _ => [3, 4, 5][axis],
        };
        let ends = match self {
            Self::FreeParticles(_) => Some([Open; 2]),
            Self::Grid(_, Ends::Periodic, _) => None,
            _ if self.rolls_along(axis) => None,
            _ => Some([[Fixed, NoSlip], [Slip, Fixed], [Fixed, Open]][axis]),
        };
        let stretch = (self.has(Nodes::Stretched) && !self.rolls_along(axis))
            .then(|| Stretch { amplitude: 0.4, phase: 1.5 + number() });
        let length = cells as f64 * (0.5 + 0.05 * number());
        Span { cells, origin: number(), length, ends, stretch }
    }
}

/// These shapes are only read from files, never drawn. Point 8 is inside the cube.
const PYRAMIDS: [&[usize]; 6] = [
    &[0, 1, 3, 2, 8],
    &[4, 5, 7, 6, 8],
    &[0, 1, 5, 4, 8],
    &[2, 3, 7, 6, 8],
    &[0, 2, 6, 4, 8],
    &[1, 3, 7, 5, 8],
];
const WEDGES: [&[usize]; 2] = [&[0, 1, 2, 4, 5, 6], &[1, 3, 2, 5, 7, 6]];

fn cube_of(cells: &[&[usize]]) -> Mesh {
    let corner = |index: u8| [0, 1, 2].map(|axis| 0.3 + f64::from(index >> axis & 1));
    let points = (0..8).map(corner).chain([[0.6, 0.7, 0.9]]).collect();
    let by_dimension = [Cells::default(), Cells::default(), cells.iter().collect()];
    Elements { points, by_dimension, groups: Vec::new() }.assembled().unwrap()
}
