//! Explicit finite volumes for heat, in any dimension, between any ends and on stretched cells.

use std::f64::consts::TAU;

use galilei_checker::BoundaryKind::{Fixed, Open, Periodic, Slip};
use galilei_checker::{
    Cause, Dimension, Equation, Kind, Problem, Quantity, Role, Solution, Symmetry,
};
use galilei_core::Grids;

use super::lattice::{Lattice, between, built_in, components, with_components};
use super::parts::Answer;
use crate::Specimen;

const DIFFUSIVITY: Dimension = Dimension::new(2, -1, 0);

#[derive(Clone, Copy, PartialEq)]
enum Bug {
    HighEndAtZero,
    LowValueAtBothEnds,
    LowKindAtBothEnds,
    WholeCellToLowEnd,
    KindsOfXAlongY,
    LeftWidthOnly,
    CentresLoopOverX,
    DyForDz,
    LopsidedAlongZ,
    NextAxisOnly,
    NoWrapAlongZ,
    CoefficientFromTheLeft,
    RootOfALength,
    CappedKelvin,
    SourceFromTheOrigin,
    UnsignedCrossTerm,
}

/// An equation and its grids.
#[derive(Clone, Copy)]
enum Setting {
    InsulatedRod,
    Rod,
    StretchedRod,
    Plate,
    StretchedPlate,
    Block,
    Layered,
    Kelvin,
    Heated,
    Fibrous,
}

pub(super) fn specimens() -> Vec<Specimen> {
    use {Bug::*, Cause::*, Setting::*, Symmetry::*};
    let faults = [
        (
            InsulatedRod,
            HighEndAtZero,
            "an insulated rod whose high end is held at zero",
            Reflection,
            Boundary,
        ),
        (Rod, LowValueAtBothEnds, "the low end's value at both ends", Reflection, Boundary),
        (Rod, LowKindAtBothEnds, "the low end's kind at both ends", Reflection, Boundary),
        (Rod, WholeCellToLowEnd, "a whole cell, not half, to the low end", Reflection, Boundary),
        (Plate, KindsOfXAlongY, "the ends of x used for y", AxisSwap, Boundary),
        (
            StretchedRod,
            LeftWidthOnly,
            "the left cell's width for the distance",
            Reflection,
            Stretching,
        ),
        (StretchedPlate, CentresLoopOverX, "y centres set in a loop over nx", AxisSwap, Stretching),
        (Block, DyForDz, "dy used for dz", AxisSwap, WrongSpacing),
        (Block, LopsidedAlongZ, "a lopsided flux along z alone", Reflection, OneSided),
        (
            Block,
            NextAxisOnly,
            "a limiter from the next axis alone, kept by cyclic turns",
            AxisSwap,
            UnequalAxes,
        ),
        (Block, NoWrapAlongZ, "no wrap along z", CellShift, Seam),
        (
            Layered,
            CoefficientFromTheLeft,
            "a face's conductivity from the left cell",
            Reflection,
            OneSided,
        ),
        (
            Kelvin,
            RootOfALength,
            "a coefficient in length^½ that is not rescaled",
            Units,
            HardCodedConstant,
        ),
        (Kelvin, CappedKelvin, "temperature capped at 1e5", Units, HardCodedConstant),
        (
            Heated,
            SourceFromTheOrigin,
            "a heater's position counted from the origin",
            SpaceShift,
            AbsolutePosition,
        ),
        (
            Fibrous,
            UnsignedCrossTerm,
            "the cross conductivity taken as positive",
            Reflection,
            AssumedDirection,
        ),
    ];
    let sound = [
        (Rod, "a rod between any ends"),
        (StretchedPlate, "a stretched plate"),
        (Block, "a block"),
        (Layered, "a static conductivity"),
        (Kelvin, "a unit of temperature, and a coefficient in length^½"),
        (Heated, "a heater at a point"),
        (Fibrous, "a tensor conductivity"),
    ];
    let faulty = faults.map(|(setting, bug, name, symmetry, cause)| {
        specimen(name, setting, Some(bug)).breaking(symmetry, cause)
    });
    faulty.into_iter().chain(sound.map(|(setting, name)| specimen(name, setting, None))).collect()
}

fn specimen(name: &str, setting: Setting, bug: Option<Bug>) -> Specimen {
    let (heat, ends) = (|dimensions| built_in("heat", dimensions), between(&[Slip, Open, Fixed]));
    let (equation, grids) = match setting {
        Setting::InsulatedRod => (heat(1), between(&[Slip])),
        Setting::Rod => (heat(1), ends),
        Setting::StretchedRod => (heat(1), Grids { stretched: vec![0], ..ends }),
        Setting::Plate => (heat(2), ends),
        Setting::StretchedPlate => {
            (heat(2), Grids { stretched: vec![0, 1], ..between(&[Periodic, Slip, Fixed]) })
        }
        Setting::Block => (heat(3), Grids::default()),
        Setting::Layered => {
            let layers =
                Quantity::positive("k", Dimension::NONE).within(0.3, 1.0).role(Role::Static);
            (heat(1).field(layers), between(&[Periodic, Slip]))
        }
        Setting::Kelvin => (in_kelvin(), Grids::default()),
        Setting::Heated => (
            with_components(heat(2), "c", Kind::Position, Dimension::new(1, 0, 0)),
            Grids::default(),
        ),
        Setting::Fibrous => (fibrous(), Grids::default()),
    };
    Specimen::sound(name, equation, move |problem: &Problem| solve(problem, bug)).on(grids)
}

fn in_kelvin() -> Equation {
    let of = |unit, power| Dimension::of([(unit, power)]).expect("it is a fraction");
    let roughness = Quantity::positive("roughness", of("length", 0.5)).fixed(0.1);
    built_in("heat", 1).field(Quantity::scalar("q", of("temperature", 1.0))).parameter(roughness)
}

fn fibrous() -> Equation {
    let mut equation = built_in("heat", 2);
    for (name, a, b) in [("kxx", 0, 0), ("kxy", 0, 1), ("kyy", 1, 1)] {
        equation = equation.parameter(Quantity::new(name, Kind::Tensor(a, b), DIFFUSIVITY));
        equation.step_rule.limits.set(name, 0.1);
    }
    equation
}

struct Conduction<'a> {
    problem: &'a Problem,
    bug: Option<Bug>,
    lattice: Lattice,
    neighbours: Vec<Vec<[Option<usize>; 2]>>,
    /// For each axis.
    widths: Vec<Vec<f64>>,
    conductivities: [f64; 3],
    layers: Option<&'a Vec<f64>>,
}

fn solve(problem: &Problem, bug: Option<Bug>) -> Answer {
    let (lattice, parameter) =
        (Lattice::of(problem, "q"), |name| problem.parameters.get(name).copied().unwrap_or(0.0));
    let roughness = if bug == Some(Bug::RootOfALength) { 0.1 } else { parameter("roughness") };
    let kappa = parameter("kappa") / (1.0 + roughness / problem.axes[0].spacing().sqrt());
    let conduction = Conduction {
        neighbours: (0..problem.axes.len()).map(|axis| lattice.neighbours(axis)).collect(),
        widths: (0..problem.axes.len()).map(|axis| widths(problem, axis, bug)).collect(),
        conductivities: [kappa + parameter("kxx"), kappa + parameter("kyy"), kappa],
        layers: problem.fields.get("k"),
        problem,
        bug,
        lattice,
    };
    let cross =
        if bug == Some(Bug::UnsignedCrossTerm) { parameter("kxy").abs() } else { parameter("kxy") };
    let (mut q, heating) = (problem.fields["q"].clone(), conduction.heating());
    for _ in 0..problem.steps {
        let rate = |cell: usize| {
            conduction.gain(&q, cell)
                + conduction.cross_gain(&q, cell, cross)
                + heating[cell] * q[cell]
        };
        q = (0..q.len()).map(|cell| q[cell] + problem.dt() * rate(cell)).collect();
        if bug == Some(Bug::CappedKelvin) {
            q.iter_mut().for_each(|q| *q = q.min(1e5));
        }
    }
    Ok(Solution::new([("q", q)]))
}

fn widths(problem: &Problem, index: usize, bug: Option<Bug>) -> Vec<f64> {
    let axis = &problem.axes[index];
    let width = |cell: usize| match bug {
        Some(Bug::CentresLoopOverX) if cell >= problem.axes[0].cells() => axis.spacing(),
        Some(Bug::DyForDz) if index == 2 => problem.axes[1].spacing().max(axis.spacing()),
        _ if axis.faces.is_none() => axis.spacing(),
        _ => axis.face(cell + 1) - axis.face(cell),
    };
    (0..axis.cells()).map(width).collect()
}

impl Conduction<'_> {
    fn gain(&self, q: &[f64], cell: usize) -> f64 {
        let mut gain = 0.0;
        for axis in 0..self.widths.len() {
            let width = self.widths[axis][self.lattice.index(cell, axis)];
            let [below, above] = [0, 1].map(|side| self.inflow(q, cell, axis, side));
            let share = match self.bug {
                Some(Bug::NextAxisOnly) => self.flatness(q, cell, (axis + 1) % 3),
                _ => 1.0,
            };
            gain += share * self.conductivities[axis] * (below + above) / width;
        }
        gain
    }

    /// The slope into a cell through one of its faces.
    fn inflow(&self, q: &[f64], cell: usize, axis: usize, side: usize) -> f64 {
        let width = |cell: usize| self.widths[axis][self.lattice.index(cell, axis)];
        let Some(other) = self.neighbours[axis][cell][side] else {
            let distance =
                if self.bug == Some(Bug::WholeCellToLowEnd) && side == 0 { 1.0 } else { 0.5 };
            return self
                .held(axis, side)
                .map_or(0.0, |held| (held - q[cell]) / (distance * width(cell)));
        };
        let left = if side == 0 { other } else { cell };
        let layer = self.layers.map_or(1.0, |k| match self.bug {
            Some(Bug::CoefficientFromTheLeft) => k[left],
            _ => 0.5 * (k[cell] + k[other]),
        });
        let slope = layer * (q[other] - q[cell]) / (0.5 * (width(cell) + width(other)));
        match self.bug {
            Some(Bug::LeftWidthOnly) => (q[other] - q[cell]) / width(left),
            Some(Bug::LopsidedAlongZ) if (axis, side) == (2, 0) => 1.001 * slope,
            Some(Bug::NoWrapAlongZ) if axis == 2 && other.abs_diff(cell) > 1 => 0.0,
            _ => slope,
        }
    }

    fn held(&self, axis: usize, side: usize) -> Option<f64> {
        let ends = self.problem.axes[axis].ends.as_ref()?;
        let (mut kind, mut value) = (ends[side].kind, ends[side].values.get("q").copied());
        match self.bug {
            Some(Bug::HighEndAtZero) if side == 1 => kind = Fixed,
            Some(Bug::LowValueAtBothEnds) => value = ends[0].values.get("q").copied(),
            Some(Bug::LowKindAtBothEnds) => kind = ends[0].kind,
            Some(Bug::KindsOfXAlongY) => kind = self.problem.axes[0].kinds()[side],
            _ => {}
        }
        (kind == Fixed).then(|| value.unwrap_or(0.0))
    }

    /// From 0.9, where q is steep along an axis, to 1.
    fn flatness(&self, q: &[f64], cell: usize, axis: usize) -> f64 {
        let [below, above] = self.neighbours[axis][cell].map(|other| q[other.unwrap_or(cell)]);
        1.0 - 0.1 * (above - below).abs() / (above.abs() + below.abs())
    }

    fn cross_gain(&self, q: &[f64], cell: usize, conductivity: f64) -> f64 {
        if conductivity == 0.0 {
            return 0.0;
        }
        let around = |axis: usize, cell: usize| {
            self.neighbours[axis][cell].map(|other| other.unwrap_or(cell))
        };
        let [west, east] =
            around(0, cell).map(|cell| q[around(1, cell)[1]] - q[around(1, cell)[0]]);
        conductivity * (east - west) / (2.0 * self.widths[0][0] * self.widths[1][0])
    }

    /// The rate of a reaction, which is greatest at the point `c`.
    fn heating(&self) -> Vec<f64> {
        let (problem, centre) = (self.problem, components(self.problem, "c"));
        let strength = if problem.parameters.get("cx").is_some() {
            0.1 / (problem.t1 - problem.t0)
        } else {
            0.0
        };
        let nearness = |cell: usize, index: usize| {
            let axis = &problem.axes[index];
            let origin = if self.bug == Some(Bug::SourceFromTheOrigin) { axis.origin } else { 0.0 };
            (TAU * (axis.nodes[self.lattice.index(cell, index)] - origin - centre[index])
                / axis.length)
                .cos()
        };
        let rate =
            |cell| strength * (0..problem.axes.len()).map(|axis| nearness(cell, axis)).sum::<f64>();
        (0..problem.cells()).map(rate).collect()
    }
}
