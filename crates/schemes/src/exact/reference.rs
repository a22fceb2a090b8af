use galilei_core::domain::{Domain, Span, Stretch};
use galilei_core::{
    Axis, Boundary, Equation, Grids, Layout, Named, Problem, Scheme, SolveError, State,
};

/// The widest cell of a stretched grid is about twice the narrowest.
const STRETCHING: f64 = 0.35;

/// The fields, in the equation's order, at a time and a point.
type Formula = Box<dyn Fn(f64, [f64; 3]) -> Vec<f64> + Send + Sync>;

/// A problem whose solution is known.
pub struct Reference {
    name: &'static str,
    equation: Equation,
    length: f64,
    duration: f64,
    parameters: Named<f64>,
    formula: Formula,
    /// The walls at the ends of y, or all round a mesh, if it has any.
    walls: Option<[Boundary; 2]>,
    grids: Grids,
}

/// How far a result is from the exact solution, in its worst field.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Errors {
    /// The largest error at a node.
    pub max: f64,
    /// The mean error over the nodes.
    pub mean: f64,
}

impl Reference {
    /// `parameters` are in the equation's order.
    pub(super) fn new(
        name: &'static str,
        equation: &Equation,
        [length, duration]: [f64; 2],
        parameters: &[f64],
        formula: impl Fn(f64, [f64; 3]) -> Vec<f64> + Send + Sync + 'static,
    ) -> Self {
        let names = equation.parameters.iter().map(|parameter| parameter.name.as_str());
        let parameters = names.zip(parameters.iter().copied()).collect();
        Self {
            name,
            equation: equation.clone(),
            length,
            duration,
            parameters,
            formula: Box::new(formula),
            walls: None,
            grids: Grids::default(),
        }
    }

    pub(super) fn between(self, walls: [Boundary; 2]) -> Self {
        Self { walls: Some(walls), ..self }
    }

    pub(super) fn with_parameter(mut self, name: &str, value: f64) -> Self {
        self.parameters.set(name, value);
        self
    }

    /// The same solution, with problems that are staggered and stretched as these grids are.
    #[doc(hidden)]
    pub fn on_grids(self, grids: &Grids) -> Self {
        Self { grids: grids.clone(), ..self }
    }

    /// What the solution is.
    pub fn name(&self) -> &str {
        self.name
    }

    /// The problem on this many cells an axis, in as few steps as the step rule allows.
    pub fn problem(&self, cells: usize) -> Problem {
        let mut problem = match self.grids.layout {
            Layout::Grid => {
                self.on((0..self.equation.dimensions).map(|axis| self.axis(axis, cells)).collect())
            }
            _ => self.scattered(cells),
        };
        problem.steps = (self.equation.least_steps(&[], &problem).ceil() as usize).max(1);
        problem
    }

    /// On a random mesh, or on a lattice of particles.
    fn scattered(&self, cells: usize) -> Problem {
        let kinds = self
            .walls
            .as_ref()
            .map_or([self.grids.kinds_on(0)[0]; 2], |[low, high]| [low.kind, high.kind]);
        let span = Span { ends: Some(kinds), ..Span::periodic(cells, 0.0, self.length) };
        let mut problem = Problem::new(&self.equation.name, Vec::new(), [0.0, self.duration], 1);
        Domain::drawn(&self.grids, vec![span; self.equation.dimensions], None)
            .lay_out(&mut problem);
        (problem.fields, problem.parameters) =
            (self.in_state(&State::initial(&problem)), self.parameters.clone());
        problem
    }

    /// The exact fields wherever a state has its values.
    fn in_state(&self, state: &State) -> Named<Vec<f64>> {
        let sites = match (&state.mesh, &state.particles) {
            (Some(mesh), _) => mesh.sites(),
            (_, Some(particles)) => particles.positions.clone(),
            _ => return self.fields(state.time, &state.axes),
        };
        let values: Vec<_> =
            sites.into_iter().map(|site| (self.formula)(state.time, site)).collect();
        let fields = self.equation.fields.iter().enumerate();
        fields
            .map(|(index, field)| (&field.name, values.iter().map(|all| all[index]).collect()))
            .collect()
    }

    fn axis(&self, index: usize, cells: usize) -> Axis {
        let mut axis = Axis::uniform(cells, 0.0, self.length);
        if !self.grids.stretched.is_empty() {
            let amplitude = if self.grids.stretched.contains(&index) { STRETCHING } else { 0.0 };
            let span = Span {
                stretch: Some(Stretch { amplitude, phase: 2.5 }),
                ..Span::periodic(cells, 0.0, self.length)
            };
            axis =
                Axis::with_faces((0..=cells).map(|face| span.face(face) * self.length).collect());
        }
        match &self.walls {
            Some(walls) if index == 1 => axis.between(walls.clone()),
            _ if self.walls.is_some() || self.grids.has_boundaries() => {
                axis.between(Default::default())
            }
            _ => axis,
        }
    }

    pub(super) fn on(&self, axes: Vec<Axis>) -> Problem {
        let mut problem = Problem::new(&self.equation.name, axes, [0.0, self.duration], 1);
        problem.fields = self.fields(0.0, &problem.axes);
        (problem.parameters, problem.staggered) =
            (self.parameters.clone(), self.grids.staggering(&self.equation));
        problem
    }

    /// The exact fields at a time, on the nodes of these axes.
    pub fn fields(&self, time: f64, axes: &[Axis]) -> Named<Vec<f64>> {
        let (staggering, mut fields) = (self.grids.staggering(&self.equation), Named::default());
        // Fields that lie together share each evaluation, which may be dear.
        let (mut last_place, mut values) = (None, Vec::new());
        for (index, field) in self.equation.fields.iter().enumerate() {
            let place = staggering.get(&field.name).cloned().unwrap_or_default();
            if last_place.as_ref() != Some(&place) {
                values = points(axes, &place)
                    .into_iter()
                    .map(|point| (self.formula)(time, point))
                    .collect();
                last_place = Some(place);
            }
            fields.set(&field.name, values.iter().map(|all: &Vec<f64>| all[index]).collect());
        }
        fields
    }

    /// Runs a scheme on one of this solution's problems, and compares wherever its nodes end up.
    pub fn error(&self, scheme: &dyn Scheme, problem: &Problem) -> Result<Errors, SolveError> {
        Ok(self.error_of(&State::reached(problem, scheme.solve(problem)?)?))
    }

    /// Compares a state with the solution.
    pub fn error_of(&self, state: &State) -> Errors {
        let mut worst = Errors { max: 0.0, mean: 0.0 };
        for (exact, found) in self.in_state(state).values().zip(state.fields.values()) {
            let errors = || exact.iter().zip(found).map(|(a, b)| (a - b).abs());
            worst.max = errors().fold(worst.max, f64::max);
            worst.mean = worst.mean.max(errors().sum::<f64>() / exact.len() as f64);
        }
        worst
    }
}

/// Whether an equation is the built-in one of its name, ranges and step rule apart.
pub(super) fn is_built_in(equation: &Equation) -> bool {
    let table = |e: &Equation| -> Vec<_> {
        e.quantities().map(|q| (q.name.clone(), q.dimension)).collect()
    };
    galilei_core::equations::named(&equation.name, equation.dimensions)
        .is_ok_and(|built_in| table(&built_in) == table(equation))
}

/// The distance from `centre` to the nearest periodic image of `x`.
pub(super) fn from_centre(x: f64, centre: f64, length: f64) -> f64 {
    x - centre - length * ((x - centre) / length).round()
}

/// Where a field's values are, with the last axis fastest.
fn points(axes: &[Axis], place: &[usize]) -> Vec<[f64; 3]> {
    let mut points = vec![[0.0; 3]];
    for (index, axis) in axes.iter().enumerate() {
        let (positions, mut longer) = (axis.positions(place.contains(&index)), Vec::new());
        for mut point in points {
            for &position in &positions {
                point[index] = position;
                longer.push(point);
            }
        }
        points = longer;
    }
    points
}
