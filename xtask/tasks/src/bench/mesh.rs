//! How the cost of a mesh grows.

use std::fmt::Write;

use anyhow::Result;

use super::Row;
use super::probe::Usage;

pub fn rows() -> Result<Vec<Row>> {
    let (folder, mut usage) = (tempfile::tempdir()?, Vec::new());
    for cells in [1e5, 1e6] {
        let path = folder.path().join("square.msh");
        std::fs::write(&path, square((cells / 2.0_f64).sqrt().ceil() as usize)?)?;
        usage.push(Usage::best_of(5, &["mesh", &path.to_string_lossy()])?);
    }
    let (ratio, Usage { seconds, megabytes }) = (usage[1].seconds / usage[0].seconds, &usage[1]);
    Ok(vec![Row {
        what: "a mesh, 10⁵ → 10⁶ cells".into(),
        measured: format!("time {ratio:.1}×, to {seconds:.2} s and {megabytes:.0} MB"),
        goal: "15×, 1000 MB",
        met: ratio <= 15.0 && *megabytes < 1000.0,
    }])
}

/// Gmsh's text for twice this many squared triangles.
fn square(side: usize) -> Result<String> {
    let (mut text, nodes) = (String::from("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"), side + 1);
    writeln!(text, "$Nodes\n{}", nodes * nodes)?;
    for node in 0..nodes * nodes {
        let [x, y] = [node / nodes, node % nodes].map(|index| index as f64 / side as f64);
        writeln!(text, "{} {x} {y} 0", node + 1)?;
    }
    writeln!(text, "$EndNodes\n$Elements\n{}", 2 * side * side)?;
    for square in 0..side * side {
        let first = square / side * nodes + square % side + 1;
        for (half, corner) in [first + 1, first + nodes].into_iter().enumerate() {
            writeln!(
                text,
                "{} 2 2 1 1 {first} {corner} {}",
                2 * square + half + 1,
                first + nodes + 1
            )?;
        }
    }
    Ok(text + "$EndElements\n")
}
