use std::borrow::Cow;

use galilei_core::tracing::{Likeness, Tracing};
use galilei_core::{Axis, Boundary, Choice, Named, Problem};
use serde::{Deserialize, Serialize};

use super::scattered::{MeshKey, ParticlesKey};
use super::syntax::{Value, line, parse, plain};
use crate::wire::VERSION;

/// `Values` are those of a field: borrowed to write them, and read with room for NaN.
#[derive(Serialize, Deserialize)]
struct Request<'a, Values> {
    protocol: u64,
    id: u64,
    equation: Cow<'a, str>,
    t0: f64,
    t1: f64,
    steps: usize,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    shape: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    origin: Vec<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    length: Vec<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    x: Vec<Cow<'a, [f64]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mesh: Option<MeshKey<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    particles: Option<ParticlesKey<'a>>,
    parameters: Cow<'a, Named<f64>>,
    fields: Named<Values>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    tolerance: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    boundaries: Option<Vec<[Boundary; 2]>>,
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    staggered: Named<Vec<usize>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    faces: Option<Vec<Vec<f64>>>,
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    variant: Named<Choice>,
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    configuration: Named<Choice>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    complex: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    locate: Option<Box<Locate<'a, Values>>>,
    /// Asks for the lines that the request runs. A solver that cannot say skips it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    cover: bool,
}

/// A solver that cannot trace itself skips this key, and answers the request as any other.
#[derive(Serialize, Deserialize)]
struct Locate<'a, Values> {
    likeness: Likeness,
    tolerance: f64,
    other: Request<'a, Values>,
}

/// What a request asks for.
#[derive(Debug, PartialEq)]
pub(crate) enum Asked {
    Solve(Box<Problem>),
    Trace(Box<Tracing>),
    Cover(Box<Problem>),
}

impl<'a> Request<'a, &'a [f64]> {
    fn of(id: u64, problem: &'a Problem) -> Self {
        let (axes, is_a_grid) = (&problem.axes, !problem.axes.is_empty());
        let period =
            problem.particles.iter().flat_map(|particles| particles.period.iter().copied());
        let (origin, length) = axes
            .iter()
            .map(|axis| [axis.origin, axis.length])
            .chain(period)
            .map(|[origin, length]| (origin, length))
            .unzip();
        Self {
            protocol: VERSION,
            id,
            equation: (&problem.equation).into(),
            t0: problem.t0,
            t1: problem.t1,
            steps: problem.steps,
            shape: axes.iter().map(Axis::cells).collect(),
            origin,
            length,
            mesh: problem.mesh.as_deref().map(MeshKey::of),
            particles: problem.particles.as_deref().map(ParticlesKey::of),
            x: axes.iter().map(|axis| (&axis.nodes).into()).collect(),
            parameters: Cow::Borrowed(&problem.parameters),
            fields: problem.fields.iter().map(|(name, values)| (name, &values[..])).collect(),
            tolerance: problem.tolerance,
            boundaries: axes
                .iter()
                .map(|axis| axis.ends.clone())
                .collect::<Option<_>>()
                .filter(|_| is_a_grid),
            staggered: problem.staggered.clone(),
            faces: axes
                .iter()
                .map(|axis| axis.faces.clone())
                .collect::<Option<_>>()
                .filter(|_| is_a_grid),
            variant: problem.variant.clone(),
            configuration: problem.configuration.clone(),
            complex: problem.complex_fields.clone(),
            locate: None,
            cover: false,
        }
    }
}

pub(crate) fn request(id: u64, problem: &Problem) -> Vec<u8> {
    line(&Request::of(id, problem))
}

pub(crate) fn request_to_trace(id: u64, tracing: &Tracing) -> Vec<u8> {
    let [original, other] = tracing.frames.each_ref().map(|problem| Request::of(id, problem));
    let locate = Locate { likeness: tracing.likeness.clone(), tolerance: tracing.tolerance, other };
    line(&Request { locate: Some(locate.into()), ..original })
}

pub(crate) fn request_to_cover(id: u64, problem: &Problem) -> Vec<u8> {
    line(&Request { cover: true, ..Request::of(id, problem) })
}

/// For a solver in this process, which takes the long lists, `fields` and `x`, as they are in memory.
pub fn request_without_fields(id: u64, problem: &Problem) -> Vec<u8> {
    line(&Request { fields: Named::default(), x: Vec::new(), ..Request::of(id, problem) })
}

/// The id of a request, if it has one, and what it asks for.
pub(crate) fn read_request(text: &[u8]) -> (Option<u64>, Result<Asked, String>) {
    #[derive(Deserialize)]
    struct Id {
        id: u64,
    }
    match parse::<Request<Vec<Value>>>(text) {
        Ok(request) => (Some(request.id), request.asked()),
        Err(error) => {
            let id = parse::<Id>(text).ok().map(|found| found.id);
            (id, Err(format!("cannot read the request: {error}")))
        }
    }
}

impl Request<'_, Vec<Value>> {
    fn asked(mut self) -> Result<Asked, String> {
        let Some(locate) = self.locate.take() else {
            let asked = if self.cover { Asked::Cover } else { Asked::Solve };
            return Ok(asked(self.problem()?.into()));
        };
        let Locate { likeness, tolerance, other } = *locate;
        let frames = [self.problem()?, other.problem()?];
        Ok(Asked::Trace(Tracing { frames, likeness, tolerance }.into()))
    }

    fn problem(self) -> Result<Problem, String> {
        let Self { protocol, shape, origin, length, x, steps, .. } = &self;
        if *protocol != VERSION {
            return Err(format!(
                "the request has protocol {protocol}; this solver speaks {VERSION}"
            ));
        }
        if [!shape.is_empty(), self.mesh.is_some(), self.particles.is_some()]
            .iter()
            .filter(|&&has| has)
            .count()
            != 1
        {
            return Err("a request has one of `shape`, `mesh` and `particles`".into());
        }
        if origin.len() != length.len()
            || (self.particles.is_none() && length.len() != shape.len())
            || self.boundaries.as_ref().is_some_and(|ends| ends.len() != shape.len())
            || self.faces.as_ref().is_some_and(|faces| faces.len() != shape.len())
            || !x.iter().map(|nodes| nodes.len()).eq(shape.iter().copied())
        {
            return Err("`shape`, `origin`, `length`, `x` and any `boundaries` or `faces` do not \
                describe the same grid"
                .into());
        }
        let (most_nodes, most_steps) = (Problem::MOST_NODES, Problem::MOST_STEPS);
        if *steps > most_steps || shape.iter().copied().fold(1, usize::saturating_mul) > most_nodes
        {
            return Err(format!(
                "a request may have at most {most_nodes} nodes and {most_steps} steps"
            ));
        }
        let mut problem = Problem::new(&self.equation, Vec::new(), [self.t0, self.t1], *steps);
        for (axis, nodes) in self.x.into_iter().enumerate() {
            problem.axes.push(Axis::with_nodes(nodes.into(), self.origin[axis], self.length[axis]));
        }
        for (axis, ends) in problem.axes.iter_mut().zip(self.boundaries.into_iter().flatten()) {
            axis.ends = Some(ends);
        }
        for (axis, faces) in problem.axes.iter_mut().zip(self.faces.into_iter().flatten()) {
            axis.faces = Some(faces);
        }
        let values = self.fields.values().next().map_or(0, Vec::len);
        let period = self.origin.into_iter().zip(self.length).map(<[f64; 2]>::from).collect();
        problem.mesh = self.mesh.map(|mesh| mesh.mesh(values).into());
        problem.particles = self.particles.map(|particles| particles.particles(period).into());
        (problem.staggered, problem.variant) = (self.staggered, self.variant);
        (problem.configuration, problem.complex_fields) = (self.configuration, self.complex);
        (problem.parameters, problem.tolerance) = (self.parameters.into_owned(), self.tolerance);
        problem.fields = self.fields.into_iter().map(|(name, v)| (name, plain(v))).collect();
        Ok(problem)
    }
}
