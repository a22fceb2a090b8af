use std::fmt;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::{carrying, lattice, parts};
use crate::domain::{Edge, Geometry, Matched, Smaller, Span, Thinned, Wave, scattered};
use crate::frame::Change;
use crate::numbers::extent::extent;
use crate::numbers::vectors::Vector;
use crate::problem::{FieldsAt, Mesh, Problem, Shape, State};
use crate::text::printable;

/// The numbers of cells that the user's mesh may be cut down to.
const PART_SIZES: [usize; 12] = [1, 2, 3, 4, 6, 8, 12, 16, 32, 128, 512, 4096];

/// A mesh, as a case holds it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Meshed {
    spans: Vec<Span>,
    source: Source,
    /// The mesh in its own box, and how far along that box each value is.
    #[serde(skip)]
    made: OnceLock<Arc<(Arc<Mesh>, Vec<Vector>)>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Source {
    Drawn {
        shape: Shape,
        fields_at: FieldsAt,
        seed: u64,
    },
    /// `spans` are those of the whole mesh, of which this may be a part.
    Given {
        mesh: Arc<Mesh>,
        spans: Vec<Span>,
    },
}

impl PartialEq for Meshed {
    fn eq(&self, other: &Self) -> bool {
        (&self.spans, &self.source) == (&other.spans, &other.source)
    }
}

impl Meshed {
    pub(crate) fn drawn(spans: Vec<Span>, shape: Shape, fields_at: FieldsAt, seed: u64) -> Self {
        Self { spans, source: Source::Drawn { shape, fields_at, seed }, made: OnceLock::new() }
    }

    /// Its spans have the width of its narrowest cell, as a stretching.
    pub(crate) fn of(mesh: &Arc<Mesh>) -> Self {
        let (mut total, mut least) = (0.0, f64::INFINITY);
        for cell in 0..mesh.cells.len() {
            let [volume, surface] = mesh.volume_and_surface(cell);
            // For a cube, this is its side.
            (total, least) =
                (total + volume, least.min(2.0 * mesh.dimensions as f64 * volume / surface));
        }
        let size = (total / mesh.cells.len() as f64).powf(1.0 / mesh.dimensions as f64);
        Self::within(mesh, scattered::box_around(&mesh.points, mesh.dimensions, [size, least]))
    }

    pub(crate) fn given(mesh: &Arc<Mesh>) -> Self {
        Self::within(
            mesh,
            Self::of(mesh).spans.into_iter().map(|span| Span { stretch: None, ..span }).collect(),
        )
    }

    /// For changing its frame, which needs nothing but its dimensions.
    pub(crate) fn unmeasured(mesh: &Mesh) -> Self {
        let shape = if mesh.dimensions == 2 { Shape::Quads } else { Shape::Hexahedra };
        Self::drawn(vec![Span::periodic(1, 0.0, 1.0); mesh.dimensions], shape, mesh.fields_at, 0)
    }

    fn within(mesh: &Arc<Mesh>, spans: Vec<Span>) -> Self {
        let source = Source::Given { mesh: mesh.clone(), spans: spans.clone() };
        Self { spans, source, made: OnceLock::new() }
    }

    /// A random mesh loses boxes on all axes, and then on each. The user's is cut down to the cells
    /// around one of its values.
    pub(crate) fn smaller(&self, way: usize, around: usize) -> Option<Smaller<Self>> {
        let candidates: Vec<Self> = match &self.source {
            Source::Drawn { .. } => {
                let axes = if way == 0 { 0..self.spans.len() } else { way - 1..way };
                let most = self.spans.get(axes.clone())?.iter().map(|span| span.cells).min()?;
                let with_boxes = |cells: usize| {
                    let mut spans = self.spans.clone();
                    spans[axes.clone()].iter_mut().for_each(|span| span.cells = cells);
                    Self { spans, source: self.source.clone(), made: OnceLock::new() }
                };
                (1..=most).map(with_boxes).collect()
            }
            Source::Given { mesh, spans } if way < 2 => {
                let nearest = parts::cells_around(mesh, around, PART_SIZES[PART_SIZES.len() - 1]);
                let cells = parts::joined(mesh, &nearest);
                let with_cells = |count: usize| {
                    let source = Source::Given {
                        mesh: parts::part(mesh, &cells[..count]).into(),
                        spans: spans.clone(),
                    };
                    Self { spans: self.spans.clone(), source, made: OnceLock::new() }
                };
                PART_SIZES
                    .into_iter()
                    .filter(|&count| count < cells.len())
                    .map(with_cells)
                    .collect()
            }
            Source::Given { .. } => return None,
        };
        Some(Smaller { candidates, likely: vec![0, 1] })
    }

    fn made(&self) -> &(Arc<Mesh>, Vec<Vector>) {
        self.made.get_or_init(|| {
            let mesh = match self.source {
                Source::Given { ref mesh, .. } => mesh.clone(),
                Source::Drawn { shape, fields_at, seed } => {
                    Arc::new(Mesh { fields_at, ..lattice::drawn(&self.spans, shape, seed) })
                }
            };
            let fractions = scattered::fractions(mesh.sites(), &self.own_box());
            Arc::new((mesh, fractions))
        })
    }

    fn own_box(&self) -> Vec<Span> {
        match &self.source {
            Source::Given { spans, .. } => spans.clone(),
            Source::Drawn { .. } => vec![Span::periodic(1, 0.0, 1.0); self.spans.len()],
        }
    }
}

impl Geometry for Meshed {
    fn spans(&self) -> &[Span] {
        &self.spans
    }

    fn points(&self) -> usize {
        match self.source {
            Source::Given { ref mesh, .. } => mesh.cells.len(),
            Source::Drawn { shape, .. } => self
                .spans
                .iter()
                .map(|span| span.cells)
                .fold(lattice::cells_in_a_box(shape), usize::saturating_mul),
        }
    }

    fn values_at(&self, _: &[usize]) -> usize {
        self.made().1.len()
    }

    fn flaw(&self) -> Option<&'static str> {
        let has_its_spans = match &self.source {
            Source::Drawn { shape, .. } => {
                shape.can_be_drawn()
                    && shape.dimensions() == self.spans.len()
                    && self.spans.iter().all(|span| span.cells > 0 && !span.is_periodic())
            }
            Source::Given { mesh, spans } => {
                let cells = |span: &Span| span.cells;
                mesh.dimensions == spans.len()
                    && spans.iter().map(cells).eq(self.spans.iter().map(cells))
            }
        };
        match &self.source {
            _ if !has_its_spans => Some("its mesh does not come in that size"),
            Source::Given { mesh, .. } => mesh.flaw(),
            Source::Drawn { .. } => None,
        }
    }

    fn resize(&mut self, spans: Vec<Span>) {
        let lattice = |span: &Span| (span.cells, span.ends);
        if !spans.iter().map(lattice).eq(self.spans.iter().map(lattice)) {
            self.made.take();
        }
        self.spans = spans;
    }

    fn refine(&mut self, halvings: usize) {
        self.resize(
            self.spans.iter().map(|&span| Span { cells: span.cells << halvings, ..span }).collect(),
        );
    }

    fn lay_out(&self, problem: &mut Problem) {
        problem.mesh = Some(self.made().0.clone());
        self.refit(problem);
    }

    fn refit(&self, problem: &mut Problem) {
        let own_box = self.own_box();
        if let Some(mesh) =
            problem.mesh.as_mut().filter(|_| !scattered::has_the_box_of(&self.spans, &own_box))
        {
            scattered::refit(&mut Arc::make_mut(mesh).points, &own_box, &self.spans);
        }
    }

    fn admits(&self, change: &Change) -> bool {
        let stays = change.velocity == [0.0; 3] && change.roll == [0; 3] && change.inversion == 0.0;
        stays && scattered::keeps_to(change, self.spans.len())
    }

    fn carry(&self, change: &Change, state: &mut State) {
        carrying::carry(change, state);
    }

    fn has_moved(&self, _: &Problem, _: &State, _: f64) -> bool {
        false
    }

    fn matched(&self, _: &State, other: &State, _: f64) -> Matched {
        Matched {
            fields: other.fields.values().cloned().collect(),
            node_defect: 0.0,
            interpolation: None,
        }
    }

    fn add_wave(&self, wave: &Wave, _: &[usize], values: &mut [f64]) {
        scattered::add_wave(&self.spans, &self.made().1, wave, None, values);
    }

    fn add_slope(&self, wave: &Wave, axis: usize, _: &[usize], values: &mut [f64]) {
        scattered::add_wave(&self.spans, &self.made().1, wave, Some(axis), values);
    }

    fn fractions(&self, axis: usize, _: &[usize]) -> Vec<f64> {
        self.made().1.iter().map(|at| at[axis]).collect()
    }

    fn neighbours(&self, values: &[f64], _: usize, _: i64, _: &[usize]) -> Vec<f64> {
        values.to_vec()
    }

    fn low_modes(&self, _: &State, fields: Vec<Vec<f64>>) -> Vec<f64> {
        scattered::low_modes(&self.made().1, self.spans.len(), fields)
    }

    /// Moving all points alike can leave the rounding of their products as it was, and areas come
    /// from those. The box around the points stays.
    fn disturb_points(&self, problem: &mut Problem, disturb: &mut dyn FnMut(&mut f64)) {
        let Some(mesh) = problem.mesh.as_mut().map(Arc::make_mut) else { return };
        for axis in 0..mesh.dimensions {
            let [low, high] = extent(mesh.points.iter().map(|point| point[axis]));
            let is_inside = |point: &&mut Vector| low < point[axis] && point[axis] < high;
            for point in mesh.points.iter_mut().filter(is_inside) {
                disturb(&mut point[axis]);
                point[axis] = point[axis].clamp(low, high);
            }
        }
    }

    fn points_in_words(&self) -> &'static str {
        match self.made().0.fields_at {
            FieldsAt::Cells => "cells",
            FieldsAt::Points => "points",
        }
    }

    fn name_point(&self, state: &State, _: &[usize], value: usize) -> String {
        let mesh = state.mesh.as_ref().unwrap_or(&self.made().0);
        let (what, site) = match mesh.fields_at {
            FieldsAt::Cells => ("cell", mesh.centre(&mesh.cells[value])),
            FieldsAt::Points => ("point", mesh.points[value]),
        };
        let mut words = String::new();
        for (patch, beside) in mesh.boundaries.iter().zip(values_at_the_boundary(mesh)) {
            if beside.contains(&value) && words.is_empty() {
                let name = patch
                    .name
                    .as_ref()
                    .map_or(String::new(), |name| format!(" `{}`", printable(name)));
                words = format!("at the {} boundary{name}, ", patch.boundary.kind);
            }
        }
        format!("{words}{what} {value} {}", scattered::coordinates(site, mesh.dimensions))
    }

    fn edges_near(&self, _: &[usize], _: &Change) -> Vec<Vec<Edge>> {
        let mut edges = vec![Vec::new(); self.made().1.len()];
        for value in values_at_the_boundary(&self.made().0).into_iter().flatten() {
            edges[value] = vec![Edge::Rim];
        }
        edges
    }

    fn thinned(&self, state: &State, _: &[usize], _: usize, around: usize) -> Thinned {
        parts::thinned(state.mesh.as_ref().unwrap_or(&self.made().0), around)
    }
}

/// For each patch, the values that are on it or beside it.
fn values_at_the_boundary(mesh: &Mesh) -> Vec<Vec<usize>> {
    match mesh.fields_at {
        FieldsAt::Cells => mesh.cells_at_the_boundary(),
        FieldsAt::Points => {
            mesh.boundaries.iter().map(|patch| patch.faces.points().to_vec()).collect()
        }
    }
}

impl fmt::Display for Meshed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.source {
            Source::Drawn { shape, .. } => write!(f, "{} {shape}", self.points())?,
            Source::Given { .. } => write!(f, "{} cells of the given mesh", self.points())?,
        }
        scattered::describe_box(&self.spans, f)
    }
}
