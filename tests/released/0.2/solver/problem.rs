//! From the keys of a request to a problem, with each documented convention required.

use galilei_checker::{Axis, Boundary, BoundaryKind, Mesh, Particles, Patch, Problem};
use serde_json::{Value, json};

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().unwrap_or_else(|| panic!("{value} is not a list")).iter()
}

fn entries(value: &Value) -> impl Iterator<Item = (&str, &Value)> {
    value.as_object().into_iter().flatten().map(|(name, value)| (name.as_str(), value))
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn numbers(value: &Value) -> Vec<f64> {
    items(value).map(number).collect()
}

fn indices(value: &Value) -> Vec<usize> {
    items(value).map(|index| index.as_u64().unwrap() as usize).collect()
}

/// Their dimensions, and each with three coordinates.
fn points(value: &Value) -> (usize, Vec<[f64; 3]>) {
    let dimensions = items(&value[0]).count();
    assert!(items(value).all(|point| items(point).count() == dimensions));
    let padded = |point: &Value| [0, 1, 2].map(|axis| point.get(axis).map_or(0.0, number));
    (dimensions, items(value).map(padded).collect())
}

fn end(value: &Value) -> Boundary {
    let values: Vec<_> = entries(&value["values"]).map(|(name, at)| (name, number(at))).collect();
    let (kind, has_values) = match value["kind"].as_str().unwrap() {
        "periodic" => (BoundaryKind::Periodic, false),
        "slip" => (BoundaryKind::Slip, false),
        "open" => (BoundaryKind::Open, false),
        "no-slip" => (BoundaryKind::NoSlip, true),
        "fixed" => (BoundaryKind::Fixed, true),
        other => panic!("`{other}` is no kind of boundary"),
    };
    assert_eq!(!values.is_empty(), has_values, "{value}");
    Boundary::new(kind, values)
}

fn axis(request: &Value, along: usize, cells: usize) -> Axis {
    let (origin, length) = (number(&request["origin"][along]), number(&request["length"][along]));
    let mut axis = Axis::with_nodes(numbers(&request["x"][along]), origin, length);
    axis.faces = request.get("faces").map(|faces| numbers(&faces[along]));
    axis.ends = request.get("boundaries").map(|ends| [0, 1].map(|side| end(&ends[along][side])));

    let equal = || (0..=cells).map(|i| origin + i as f64 * length / cells as f64).collect();
    let faces: Vec<f64> = axis.faces.clone().unwrap_or_else(equal);
    let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-12 * (origin.abs() + length);
    assert!(faces.len() == cells + 1 && axis.nodes.len() == cells && faces.is_sorted());
    assert!(is_near(faces[0], origin) && is_near(faces[cells], origin + length));
    assert!(faces.windows(2).zip(&axis.nodes).all(|(two, &x)| is_near((two[0] + two[1]) / 2.0, x)));
    axis
}

fn mesh(value: &Value) -> Mesh {
    let (dimensions, points) = points(&value["points"]);
    let cells: Vec<_> = items(&value["cells"]).map(indices).collect();
    if dimensions == 2 {
        let is_anticlockwise = |cell: &Vec<usize>| {
            let [a, b, c] = [0, 1, 2].map(|corner| points[cell[corner]]);
            (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])
        };
        assert!(cells.iter().all(is_anticlockwise));
    }
    let place = value.get("fields_at").cloned().unwrap_or("cells".into());
    let mut mesh: Mesh = serde_json::from_value(json!({
        "dimensions": dimensions, "points": points, "cells": cells, "boundaries": [],
        "fields_at": place,
    }))
    .unwrap();
    for group in items(&value["boundaries"]) {
        let mut patch = Patch::default();
        (patch.boundary, patch.faces) = (end(group), items(&group["faces"]).map(indices).collect());
        mesh.boundaries.push(patch);
    }
    mesh
}

fn particles(request: &Value) -> Particles {
    let (dimensions, positions) = points(&request["particles"]["positions"]);
    let [origin, length] =
        ["origin", "length"].map(|key| request.get(key).map(numbers).unwrap_or_default());
    let period = origin.into_iter().zip(length).map(Into::into).collect();
    Particles::new(dimensions, positions, numbers(&request["particles"]["volumes"]), period)
}

/// How many values a field must have on a grid.
fn size(problem: &Problem, field: &str) -> usize {
    let on_faces = problem.staggered.get(field).cloned().unwrap_or_default();
    let along = |(index, axis): (usize, &Axis)| {
        axis.cells() + usize::from(on_faces.contains(&index) && !axis.is_periodic())
    };
    problem.axes.iter().enumerate().map(along).product()
}

pub fn read(request: &Value) -> Problem {
    assert_eq!(request["protocol"], 1);
    let layouts = ["shape", "mesh", "particles"].map(|key| request.get(key));
    assert_eq!(layouts.iter().flatten().count(), 1);
    let shape = request.get("shape").map(indices).unwrap_or_default();
    let mut problem = Problem::new(
        request["equation"].as_str().unwrap(),
        shape.iter().enumerate().map(|(along, &cells)| axis(request, along, cells)).collect(),
        [number(&request["t0"]), number(&request["t1"])],
        request["steps"].as_u64().unwrap() as usize,
    );
    problem.mesh = request.get("mesh").map(|value| mesh(value).into());
    problem.particles = request.get("particles").map(|_| particles(request).into());
    problem.tolerance = request.get("tolerance").map(number);
    problem.staggered = entries(&request["staggered"]).map(|(n, on)| (n, indices(on))).collect();
    problem.parameters = entries(&request["parameters"]).map(|(n, at)| (n, number(at))).collect();
    problem.fields = entries(&request["fields"]).map(|(n, all)| (n, numbers(all))).collect();
    for (name, values) in problem.fields.iter() {
        assert!(shape.is_empty() || values.len() == size(&problem, name), "the size of `{name}`");
    }
    problem
}
