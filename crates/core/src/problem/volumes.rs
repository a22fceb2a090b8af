//! The volume that each value of a field stands for.

use super::{FieldsAt, Mesh, Problem};

impl Problem {
    /// The mean of a field over the domain. On faces, its values count alike.
    #[doc(hidden)]
    pub fn mean_of(&self, field: &str) -> f64 {
        let values = &self.fields[field];
        let volumes = match self.staggered.get(field) {
            Some(_) => vec![1.0; values.len()],
            None => self.volumes(),
        };
        let integral: f64 = values.iter().zip(&volumes).map(|(value, volume)| value * volume).sum();
        integral / volumes.iter().sum::<f64>()
    }

    fn volumes(&self) -> Vec<f64> {
        match (&self.mesh, &self.particles) {
            (Some(mesh), _) => of_a_mesh(mesh),
            (_, Some(particles)) => particles.volumes.clone(),
            _ => self.axes.iter().fold(vec![1.0], |volumes, axis| {
                let widths = || (0..axis.cells()).map(|cell| axis.face(cell + 1) - axis.face(cell));
                volumes
                    .iter()
                    .flat_map(|volume| widths().map(move |width| volume * width))
                    .collect()
            }),
        }
    }
}

/// A cell's volume is shared equally among its points.
fn of_a_mesh(mesh: &Mesh) -> Vec<f64> {
    let of_cells = (0..mesh.cells.len()).map(|cell| mesh.volume(cell));
    if mesh.fields_at == FieldsAt::Cells {
        return of_cells.collect();
    }
    let mut volumes = vec![0.0; mesh.points.len()];
    for (points, volume) in mesh.cells.iter().zip(of_cells) {
        points.iter().for_each(|&point| volumes[point] += volume / points.len() as f64);
    }
    volumes
}
