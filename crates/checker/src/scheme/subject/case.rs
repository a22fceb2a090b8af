//! A scheme's case, as the judge sees it. Whatever depends on the kind of domain is asked of that.

use galilei_core::digits::brief;
use galilei_core::domain::{Matched, Thinned};
use galilei_core::extent::extent;
use galilei_core::frame::AXIS_NAMES;
use galilei_core::text::printable;
use galilei_core::{Named, Problem, State};

use crate::judge::{AnyCase, AnyState, Frames, Pictured, Refinable};
use crate::scheme::cases::{Case, Profile, is_fine};

/// A picture has no use for more nodes than this along an axis, in each number of dimensions.
const MOST_SHOWN: [usize; 3] = [256, 256, 48];

impl AnyState for State {
    fn fields(&self) -> &Named<Vec<f64>> {
        &self.fields
    }

    fn fields_mut(&mut self) -> &mut Named<Vec<f64>> {
        &mut self.fields
    }
}

impl AnyCase for Case {
    type Problem = Problem;
    type State = State;

    fn steps(&self) -> usize {
        self.steps
    }

    fn points(&self) -> usize {
        self.domain.points()
    }

    fn resolution(&self) -> usize {
        self.domain.resolution()
    }

    fn is_rough(&self) -> bool {
        self.fields.values().any(Profile::is_rough)
    }

    fn name_point(&self, state: &State, field: &str, index: usize) -> String {
        self.domain.name_point(state, self.place_of(field), index)
    }

    fn in_words(&self, problem: &Problem) -> String {
        self.to_string() + &values_at_the_ends(problem)
    }

    fn picture(
        &self,
        state: &State,
        Pictured { field, back, scale, point }: Pictured,
    ) -> Option<Frames> {
        let most = MOST_SHOWN[self.domain.dimensions() - 1];
        let Thinned { nodes, points, sketch } =
            self.domain.thinned(state, self.place_of(field), most, point);
        let thinned = |values: &[f64]| points.iter().map(|&point| values[point]).collect();
        Some(Frames {
            field: field.into(),
            nodes,
            sketch,
            rest: thinned(&state.fields[field]),
            back: thinned(back),
            ends: self.domain.spans().iter().map(|span| span.kinds()).collect(),
            scale,
        })
    }

    fn shortest_side(&self) -> f64 {
        extent(self.domain.spans().iter().map(|span| span.length))[0]
    }

    fn most_cells_across(&self) -> usize {
        self.domain.most_cells_across()
    }

    fn has_moved(&self, problem: &Problem, state: &State, rounding: f64) -> bool {
        self.domain.has_moved(problem, state, rounding)
    }

    fn matched(&self, original: &State, back: &State, rounding: f64) -> Matched {
        self.domain.matched(original, back, rounding)
    }

    fn positions_in_words(&self) -> &'static str {
        self.domain.positions_in_words()
    }
}

impl Refinable for Case {
    fn dimensions(&self) -> usize {
        self.domain.dimensions()
    }

    fn duration(&self) -> f64 {
        self.duration
    }

    fn fineness(&self) -> f64 {
        let cells: f64 = self.domain.spans().iter().map(|span| span.cells as f64).product();
        cells.powf((self.domain.dimensions() as f64).recip())
    }

    fn keeps_the_order(&self) -> bool {
        !self.is_rough() && self.domain.spans().iter().all(|span| span.is_periodic())
    }

    fn most_points(&self) -> usize {
        self.domain.most_refined_points()
    }

    fn is_fine(&self) -> bool {
        is_fine(&self.domain)
    }

    fn has_the_ends_of(&self, other: &Self) -> bool {
        let [own, others] =
            [self, other].map(|case| case.domain.spans().iter().map(|span| span.ends));
        own.eq(others)
    }

    fn cut_to(&self, steps: usize) -> Self {
        if steps == self.steps {
            return self.clone();
        }
        Self { steps, duration: self.duration / self.steps as f64 * steps as f64, ..self.clone() }
    }

    fn in_steps(&self, steps: usize) -> Self {
        Self { steps, ..self.clone() }
    }

    fn low_modes(&self, state: &State, fields: Vec<Vec<f64>>) -> Vec<f64> {
        self.domain.low_modes(state, fields)
    }
}

/// A line for each end that has values. The fields of a case are led smoothly to them.
fn values_at_the_ends(problem: &Problem) -> String {
    let mut lines = String::new();
    let patches = problem.mesh.iter().flat_map(|mesh| &mesh.boundaries);
    let names: Vec<_> = patches.map(|patch| patch.name.as_deref().map(printable)).collect();
    for (index, end) in problem.ends().enumerate().filter(|(_, end)| !end.values.is_empty()) {
        let place = match names.get(index) {
            Some(Some(name)) => format!("on `{name}`"),
            Some(None) => format!("on boundary {index}"),
            None => {
                format!("towards the {} {} end", ["low", "high"][index % 2], AXIS_NAMES[index / 2])
            }
        };
        let values: Vec<_> = end
            .values
            .iter()
            .map(|(field, value)| format!("{field} = {}", brief(*value)))
            .collect();
        lines += &format!("\n{place}, {}", values.join(", "));
    }
    lines
}
