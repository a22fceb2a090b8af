/// A periodic cubic spline, which can be refitted without allocating.
pub(super) struct Spline {
    gaps: Vec<f64>,
    values: Vec<f64>,
    curvature: Vec<f64>,
    /// Scratch for the solve: the eliminated upper diagonal, and the response to the last unknown.
    upper: Vec<f64>,
    response: Vec<f64>,
}

/// A point, as an offset from a node.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) node: usize,
    pub(super) offset: f64,
}

impl Spline {
    pub(super) fn new(nodes: usize) -> Self {
        let [gaps, values, curvature, upper, response] = [(); 5].map(|()| vec![0.0; nodes]);
        Self { gaps, values, curvature, upper, response }
    }

    /// Solves the cyclic system for the second derivatives: Thomas's algorithm on all but the last,
    /// whose column is carried along as a second right-hand side.
    pub(super) fn fit(&mut self, gaps: &[f64], values: &[f64]) {
        self.gaps.copy_from_slice(gaps);
        self.values.copy_from_slice(values);
        let Self { curvature, upper, response, .. } = self;
        let last = gaps.len() - 1;
        let slope = |i: usize| (values[if i == last { 0 } else { i + 1 }] - values[i]) / gaps[i];
        for i in 0..last {
            let before = if i == 0 { last } else { i - 1 };
            let (carried_upper, carried, carried_response) = if i == 0 {
                (0.0, 0.0, 1.0)
            } else {
                (upper[before], curvature[before], response[before])
            };
            let pivot = 2.0 * (gaps[before] + gaps[i]) - gaps[before] * carried_upper;
            upper[i] = gaps[i] / pivot;
            curvature[i] = (6.0 * (slope(i) - slope(before)) - gaps[before] * carried) / pivot;
            response[i] = -gaps[before] * carried_response / pivot;
        }
        (curvature[last], response[last]) = (0.0, 1.0);
        for i in (0..last).rev() {
            curvature[i] -= upper[i] * curvature[i + 1];
            response[i] -= upper[i] * response[i + 1];
        }
        let (before, after) = (gaps[last - 1], gaps[last]);
        let closing = (6.0 * (slope(last) - slope(last - 1))
            - before * curvature[last - 1]
            - after * curvature[0])
            / (2.0 * (before + after) + before * response[last - 1] + after * response[0]);
        curvature
            .iter_mut()
            .zip(response.iter())
            .for_each(|(own, response)| *own += closing * response);
    }

    /// The value at a place, which is rewritten relative to the node on its left.
    pub(super) fn at(&self, place: &mut Place) -> f64 {
        let (count, Place { node, offset }) = (self.gaps.len(), place);
        // The bound ends the walk on a run that has blown up.
        for _ in 0..count {
            if *offset < 0.0 {
                *node = (*node + count - 1) % count;
                *offset += self.gaps[*node];
            } else if *offset > self.gaps[*node] {
                *offset -= self.gaps[*node];
                *node = (*node + 1) % count;
            } else {
                break;
            }
        }
        let (left, right, gap) = (*node, (*node + 1) % count, self.gaps[*node]);
        let t = *offset / gap;
        let bend = (2.0 - t) * self.curvature[left] + (1.0 + t) * self.curvature[right];
        self.values[left]
            + t * (self.values[right] - self.values[left] - (1.0 - t) * gap * gap / 6.0 * bend)
    }
}
