//! What holds in the original frame holds in every other.
//!
//! The axioms alone cannot see a step that is left out both ways, such as a mirror that never
//! reverses faces or a boost that never reaches velocities. These laws tie the parts together.

use std::slice::from_ref;

use galilei_core::vectors::Vector;
use galilei_core::{Mesh, Problem, State, Transform};

use crate::comparison::{Verdict, close, ensure};
use crate::draws::{by_proptest, by_quickcheck, on_each_space};
use crate::members::members;
use crate::scene::{Scene, after_free_flight, coordinates, cross, dimensions, dot, volumes};
use crate::spaces::Space;
use crate::table::{ARM, DIRECTION, DYAD, MOMENT, SITE, Table, VOLUME};

#[test]
fn every_frame_keeps_what_ties_a_scene_together() {
    by_proptest(|case| {
        let scene = Scene::new(case.space, case.seed);
        let mut members = members(case.space, case.first);
        // It is a symmetry of Burgers' equation on a line alone, which has its own test below.
        members.retain(|member| !matches!(member, Transform::TimeInversion(_)));
        members.iter().try_for_each(|member| {
            hangs_together(&scene, &scene.after(from_ref(member)))
                .map_err(|failure| format!("{member:?}: {failure}"))
        })
    });
}

#[test]
fn time_inversion_keeps_the_characteristics_of_burgers_equation_straight() {
    by_quickcheck(|draw| {
        let is_about = |space| space == Space::FreeParticles(1);
        on_each_space(draw, is_about, |case| {
            let scene = Scene::with_table(Table::built_in("burgers", 1), case.space, case.seed);
            particles_fly_freely(&scene.after(&[Transform::TimeInversion(case.first.inversion())]))
        })
    });
}

fn hangs_together(original: &Scene, scene: &Scene) -> Verdict {
    let Scene { table, problem, solution } = scene;
    problem.validate(&table.equation).map_err(|error| error.to_string())?;
    ensure(solution.time == problem.t1, "the solution is not at the problem's end")?;
    for state in [&State::initial(problem), solution] {
        values_keep_to_their_points(state)?;
        ends_keep_to_their_sides(state)?;
        nodes_keep_between_their_faces(state)?;
        state.mesh.as_deref().map_or(Ok(()), faces_enclose_the_cells)?;
    }
    products_of_vectors_hold(problem)?;
    let numbers = [problem, &original.problem].map(diffusion_number);
    close("the diffusion number", &numbers[..1], &numbers[1..])?;
    particles_fly_freely(scene)
}

fn values_keep_to_their_points(state: &State) -> Verdict {
    for (axis, name) in SITE.into_iter().enumerate().take(dimensions(state)) {
        let (mut carried, sites) = (state.fields[name].clone(), coordinates(state, axis));
        if let Some(period) = period(state, axis) {
            for (value, site) in carried.iter_mut().zip(&sites) {
                *value -= period * ((*value - site) / period).round();
            }
        }
        close(name, &carried, &sites)?;
    }
    volumes(state).map_or(Ok(()), |volumes| close(VOLUME, &state.fields[VOLUME], &volumes))
}

fn period(state: &State, axis: usize) -> Option<f64> {
    match &state.particles {
        Some(particles) => particles.period.get(axis).map(|[_, length]| *length),
        None => state.axes.get(axis).filter(|axis| axis.is_periodic()).map(|axis| axis.length),
    }
}

fn ends_keep_to_their_sides(state: &State) -> Verdict {
    for (axis, name) in state.axes.iter().zip(SITE) {
        let sides = [axis.origin, axis.origin + axis.length];
        close("the outer faces", &[axis.face(0), axis.face(axis.cells())], &sides)?;
        for (end, side) in axis.ends.iter().flatten().zip(sides) {
            end.values.get(name).map_or(Ok(()), |&site| close("an end", &[site], &[side]))?;
        }
    }
    Ok(())
}

fn nodes_keep_between_their_faces(state: &State) -> Verdict {
    state.axes.iter().try_for_each(|axis| {
        let Some(faces) = &axis.faces else { return Ok(()) };
        let middles: Vec<_> = faces.array_windows().map(|[low, high]| (low + high) / 2.0).collect();
        close("the nodes", &axis.nodes, &middles)
    })
}

/// By the divergence theorem for the field x, which holds only if every face looks outwards.
fn faces_enclose_the_cells(mesh: &Mesh) -> Verdict {
    let volumes: Vec<f64> = (0..mesh.cells.len()).map(|cell| mesh.volume(cell)).collect();
    ensure(volumes.iter().all(|&volume| volume > 0.0), "a cell is inside out")?;
    let faces = mesh.boundaries.iter().flat_map(|patch| patch.faces.iter());
    let flux: f64 = faces.map(|face| dot(mesh.centre(face), mesh.area(face))).sum();
    close("the volume within the faces", &[flux / mesh.dimensions as f64], &[volumes.iter().sum()])
}

fn vector(problem: &Problem, names: [&str; 3]) -> Vector {
    names.map(|name| problem.parameters[name])
}

fn products_of_vectors_hold(problem: &Problem) -> Verdict {
    let [arm, direction, moment] = [ARM, DIRECTION, MOMENT].map(|names| vector(problem, names));
    close("the axial vector", &moment, &cross(arm, direction))?;
    let dyad = DYAD.map(|(name, ..)| problem.parameters[name]);
    close("the tensor", &dyad, &DYAD.map(|(_, i, j)| direction[i] * direction[j]))
}

fn diffusion_number(problem: &Problem) -> f64 {
    let arm = vector(problem, ARM);
    problem.parameters["nu"] * problem.dt() / dot(arm, arm)
}

fn particles_fly_freely(Scene { problem, solution, .. }: &Scene) -> Verdict {
    let Some(particles) = &solution.particles else { return Ok(()) };
    for (&at, expected) in particles.positions.iter().zip(after_free_flight(problem)) {
        close("a particle's miss of its path", &particles.between(at, expected), &[0.0; 3])?;
        let is_inside =
            |(x, [origin, length]): (&f64, &[f64; 2])| (0.0..*length).contains(&(x - origin));
        ensure(at.iter().zip(&particles.period).all(is_inside), "a particle has left its box")?;
    }
    Ok(())
}
