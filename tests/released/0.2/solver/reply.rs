//! Writes a reply in each form. Where the order is free it is reversed, so that the reader must go by
//! the coordinates or the ids.

use galilei_checker::{Named, Problem, Solution};
use serde_json::{Value, json};

const AXES: [&str; 3] = ["x", "y", "z"];

pub fn write(form: &str, id: u64, problem: &Problem, mut solution: Solution) -> String {
    if let Some(positions) = &mut solution.positions {
        let ids = solution.ids.get_or_insert_with(|| (0..positions.len()).collect());
        ids.reverse();
        positions.reverse();
        solution.fields.values_mut().for_each(|values| values.reverse());
    }
    match form {
        "json" => json(id, problem.dimensions(), &solution),
        "text" => text(id, problem.dimensions(), &solution),
        "table" => table(problem.dimensions(), &Rows::of(problem, solution)),
        "vtk" => vtk(&Rows::of(problem, solution)),
        "vtu" => vtu(&Rows::of(problem, solution)),
        other => panic!("`{other}` is no form of reply"),
    }
}

fn spaced(values: &[f64]) -> String {
    values.iter().map(|value| format!("{value:e}")).collect::<Vec<_>>().join(" ")
}

fn json(id: u64, dimensions: usize, solution: &Solution) -> String {
    let mut reply = json!({"id": id, "fields": Value::from_iter(solution.fields.clone())});
    if let Some(nodes) = &solution.nodes {
        reply["x"] = nodes.clone().into();
    }
    if let Some(positions) = &solution.positions {
        reply["positions"] = positions.iter().map(|point| &point[..dimensions]).collect();
        reply["ids"] = solution.ids.clone().into();
    }
    format!("{reply}\n")
}

fn text(id: u64, dimensions: usize, solution: &Solution) -> String {
    let mut lines = vec![format!("reply {id}")];
    for (name, values) in solution.fields.iter() {
        lines.extend([name.into(), spaced(values)]);
    }
    for (axis, nodes) in AXES.iter().zip(solution.nodes.iter().flatten()) {
        lines.extend([format!("nodes-{axis}"), spaced(nodes)]);
    }
    if let Some(positions) = &solution.positions {
        lines.push("positions".into());
        lines.extend(positions.iter().map(|point| spaced(&point[..dimensions])));
        lines.push("ids".into());
        lines.extend(solution.ids.iter().flatten().map(usize::to_string));
    }
    lines.join("\n") + "\nend\n"
}

/// Points, with a value in each column.
struct Rows {
    points: Vec<[f64; 3]>,
    columns: Named<Vec<f64>>,
}

impl Rows {
    fn of(problem: &Problem, solution: Solution) -> Self {
        let mut columns = solution.fields;
        if let Some(points) = solution.positions {
            columns.set("id", solution.ids.iter().flatten().map(|&id| id as f64).collect());
            return Self { points, columns };
        }
        let mut points = problem.mesh.as_ref().map_or(vec![[0.0; 3]], |mesh| mesh.sites());
        for (along, axis) in problem.axes.iter().enumerate() {
            let line = |start: [f64; 3]| {
                let at = move |&x| [0, 1, 2].map(|a| if a == along { x } else { start[a] });
                axis.nodes.iter().map(at)
            };
            points = points.into_iter().flat_map(line).collect();
        }
        points.reverse();
        columns.values_mut().for_each(|values| values.reverse());
        Self { points, columns }
    }
}

fn table(dimensions: usize, Rows { points, columns }: &Rows) -> String {
    let names = AXES[..dimensions].iter().copied().chain(columns.iter().map(|(name, _)| name));
    let mut lines = vec![names.collect::<Vec<_>>().join(",")];
    for (row, point) in points.iter().enumerate() {
        let values: Vec<f64> = columns.values().map(|values| values[row]).collect();
        lines.push(spaced(&[&point[..dimensions], &values].concat()).replace(' ', ","));
    }
    lines.join("\n") + "\n"
}

fn vtk(Rows { points, columns }: &Rows) -> String {
    let (count, coordinates) = (points.len(), spaced(points.as_flattened()));
    let mut text = format!(
        "# vtk DataFile Version 3.0\nreply\nASCII\nDATASET STRUCTURED_GRID\nDIMENSIONS {count} 1 1\n\
         POINTS {count} double\n{coordinates}\nPOINT_DATA {count}\n"
    );
    for (name, values) in columns.iter() {
        text += &format!("SCALARS {name} double\nLOOKUP_TABLE default\n{}\n", spaced(values));
    }
    text
}

/// Each point is a cell of its own.
fn vtu(Rows { points, columns }: &Rows) -> String {
    let array = |attributes: &str, text: String| {
        format!("<DataArray {attributes} format=\"ascii\">{text}</DataArray>\n")
    };
    let count = points.len();
    let integers = |name: &str, value: fn(usize) -> usize| {
        let values = (0..count).map(|row| format!("{} ", value(row)));
        array(&format!("type=\"Int32\" Name=\"{name}\""), values.collect())
    };
    let cells = integers("connectivity", |row| row)
        + &integers("offsets", |row| row + 1)
        + &integers("types", |_| 1);
    let points = array("type=\"Float64\" NumberOfComponents=\"3\"", spaced(points.as_flattened()));
    let field = |(name, values): (&str, &Vec<f64>)| {
        array(&format!("type=\"Float64\" Name=\"{name}\""), spaced(values))
    };
    let fields: String = columns.iter().map(field).collect();
    format!(
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"0.1\">\n\
         <UnstructuredGrid><Piece NumberOfPoints=\"{count}\" NumberOfCells=\"{count}\">\n\
         <Points>{points}</Points><Cells>{cells}</Cells><PointData>{fields}</PointData>\n\
         </Piece></UnstructuredGrid></VTKFile>\n"
    )
}
