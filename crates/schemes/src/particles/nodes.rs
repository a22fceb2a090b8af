//! The paper's Lagrangian nodes on a stretch of free space, with u_xx = 0 at the two ends.

use galilei_core::{
    BoundaryKind, Claim, Grids, Layout, Problem, Solution, SolveError, Symmetry, equations,
};

use crate::BuiltIn;

pub(crate) fn schemes() -> Vec<BuiltIn> {
    let grids = Grids {
        layout: Layout::Particles,
        boundaries: vec![BoundaryKind::Open],
        ..Grids::default()
    };
    let scheme = BuiltIn::new(
        "lagrangian-nodes",
        "nodes that move with u, in free space",
        equations::burgers(),
        solve,
    );
    vec![scheme.on(grids).asking_for(Symmetry::TimeInversion, Claim::ConvergentAt(2.0))]
}

fn solve(problem: &Problem) -> Result<Solution, SolveError> {
    let positions = &problem.particles.as_deref().expect("its grids require them").positions;
    let mut ids: Vec<usize> = (0..positions.len()).collect();
    ids.sort_by(|&a, &b| positions[a][0].total_cmp(&positions[b][0]));
    let (mut x, mut u): (Vec<f64>, Vec<f64>) =
        ids.iter().map(|&id| (positions[id][0], problem.fields["u"][id])).unzip();
    let (dt, nu, mut old) = (problem.dt(), problem.parameters["nu"], u.clone());
    for step in 1..=problem.steps {
        old.copy_from_slice(&u);
        for i in 1..x.len() - 1 {
            let (behind, ahead) = (x[i] - x[i - 1], x[i + 1] - x[i]);
            u[i] += dt * 2.0 * nu / (behind + ahead)
                * ((old[i + 1] - old[i]) / ahead - (old[i] - old[i - 1]) / behind);
        }
        x.iter_mut().zip(&old).for_each(|(x, u)| *x += dt * u);
        if let Some(node) = x.array_windows().position(|[left, right]| left >= right) {
            return Err(SolveError::NodesCrossed { step, node, gap: x[node + 1] - x[node] });
        }
    }
    Ok(Solution::new([("u", u)])
        .at_positions(x.into_iter().map(|x| [x, 0.0, 0.0]).collect())
        .with_ids(ids))
}
