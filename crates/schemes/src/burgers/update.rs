use galilei_core::Problem;

/// One step of Burgers' equation at a node that moves with velocity ẋ:
///
/// (u′ − u)/Δt + (u − ẋ)(u₊ − u₋)/(h₋ + h₊) = 2ν/(h₋ + h₊) · ((u₊ − u)/h₊ − (u − u₋)/h₋)
#[derive(Clone, Copy)]
pub(super) struct Update {
    pub(super) dt: f64,
    twice_nu_dt: f64,
}

impl Update {
    pub(super) fn of(problem: &Problem) -> Self {
        Self { dt: problem.dt(), twice_nu_dt: 2.0 * problem.parameters["nu"] * problem.dt() }
    }

    /// The new value of a node that moves with the flow, so that u − ẋ = 0.
    ///
    /// The formula is over one denominator, and the weight depends on the gaps alone, so that a
    /// uniform grid computes it once.
    #[inline(always)]
    pub(super) fn with_flow(self, [left, u, right]: [f64; 3], [before, after]: [f64; 2]) -> f64 {
        let weight = self.twice_nu_dt / (before * after * (before + after));
        u + weight * ((right - u) * before - (u - left) * after)
    }

    /// That value, and the new gap to the next node.
    #[inline(always)]
    pub(super) fn lagrangian(self, values: [f64; 3], gaps: [f64; 2]) -> [f64; 2] {
        [self.with_flow(values, gaps), gaps[1] + self.dt * (values[2] - values[1])]
    }

    /// The new value of a node that moves with any velocity.
    #[inline(always)]
    pub(super) fn at(self, values: [f64; 3], gaps: [f64; 2], node_velocity: f64) -> f64 {
        let [left, u, right] = values;
        let advection = (u - node_velocity) * (self.dt / (gaps[0] + gaps[1])) * (right - left);
        self.with_flow(values, gaps) - advection
    }
}
