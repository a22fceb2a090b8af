//! A case is a recipe for a problem in the original frame. It can be made on a finer or a
//! coarser domain.

use std::fmt;

use galilei_core::digits::brief;
use galilei_core::domain::{Domain, Wave};
use galilei_core::{Equation, Factors, Named, Problem, Role};
use serde::{Deserialize, Serialize};

use super::data::Data;
use super::{Potential, Profile};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Case {
    #[serde(flatten)]
    pub(crate) domain: Domain,
    pub(crate) t0: f64,
    pub(crate) duration: f64,
    pub(crate) steps: usize,
    pub(crate) parameters: Named<f64>,
    pub(crate) fields: Named<Profile>,
    /// The curls that fields without divergence gain.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) potentials: Vec<Potential>,
    /// For the two ends of each axis, a value of every field. An end uses those that its kind has.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) end_values: Vec<[Named<f64>; 2]>,
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub(crate) staggered: Named<Vec<usize>>,
    /// The cells of a block, if the solver works in blocks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) block: Option<usize>,
}

impl Case {
    /// The same case on another domain.
    pub(crate) fn on(&self, domain: Domain) -> Self {
        Self { domain, ..self.clone() }
    }

    /// Steps follow h, or h² if the equation has a higher derivative, so that errors in space and in
    /// time shrink together.
    pub(super) fn power_of_the_steps(equation: &Equation) -> usize {
        match (equation.is_steady, equation.step_rule.limits.is_empty()) {
            (true, _) => 0,
            (false, true) => 1,
            (false, false) => 2,
        }
    }

    /// The case with its cells halved this many times.
    pub(crate) fn refined(&self, equation: &Equation, halvings: usize) -> Self {
        let steps = self.steps.saturating_mul(1 << (Self::power_of_the_steps(equation) * halvings));
        Self { steps, ..self.on(self.domain.refined(halvings)) }
    }

    /// The same case in other units. `posed` is its problem in them.
    pub(crate) fn rescaled(&self, equation: &Equation, factors: Factors, posed: &Problem) -> Self {
        let mut case = self.clone();
        for field in &equation.fields {
            let factor = factors.of(field.dimension);
            case.fields[&field.name].multiply(factor);
            let potentials =
                case.potentials.iter_mut().filter(|potential| potential.fields[0] == field.name);
            potentials
                .flat_map(|potential| &mut potential.waves)
                .for_each(|wave| wave.amplitude *= factor);
            case.end_values.iter_mut().flatten().for_each(|values| values[&field.name] *= factor);
        }
        case.domain = self.domain.resized(|spans| {
            for span in spans {
                (span.origin, span.length) =
                    (span.origin * factors.length, span.length * factors.length);
            }
        });
        (case.t0, case.duration) = (posed.t0, self.duration * factors.time);
        Self { parameters: posed.parameters.clone(), ..case }
    }

    /// The axes on whose faces a field lies.
    pub(crate) fn place_of(&self, field: &str) -> &[usize] {
        self.staggered.get(field).map_or(&[], Vec::as_slice)
    }

    /// Every list of waves that it has.
    pub(crate) fn waves_mut(&mut self) -> impl Iterator<Item = &mut Vec<Wave>> {
        let of_fields = self.fields.values_mut().filter_map(Profile::waves_mut);
        of_fields.chain(self.potentials.iter_mut().map(|potential| &mut potential.waves))
    }

    /// Whether it uses nothing that the first format of saved cases lacks.
    pub(crate) fn is_plain(&self) -> bool {
        let spans = self.domain.spans();
        self.domain.is_a_grid()
            && spans.len() < 3
            && spans.iter().all(|span| span.ends.is_none() && span.stretch.is_none())
            && self.potentials.is_empty()
            && self.staggered.is_empty()
    }

    /// Says what keeps a case that was read from a file from being laid out.
    pub(crate) fn flaw(&self) -> Option<String> {
        let (spans, is_a_field) =
            (self.domain.spans(), |name: &str| self.fields.get(name).is_some());
        let has_every_value =
            |values: &Named<f64>| self.fields.iter().all(|(name, _)| values.get(name).is_some());
        let has_ends = spans.iter().any(|span| !span.is_periodic()) || !self.end_values.is_empty();
        let fits = |Potential { fields, axes, .. }: &Potential| {
            fields.iter().all(|name| is_a_field(name))
                && axes.iter().all(|&axis| axis < spans.len())
        };
        if let Some(flaw) = self.domain.flaw() {
            Some(flaw.into())
        } else if let Some((name, _)) =
            self.fields.iter().find(|(_, profile)| !profile.suits(&self.domain))
        {
            Some(format!("its data for `{name}` does not suit its grid"))
        } else if has_ends
            && !(self.end_values.len() == spans.len()
                && self.end_values.iter().flatten().all(has_every_value))
        {
            Some("it does not have a value of each field at each end".into())
        } else if !self.potentials.iter().all(fits) {
            Some("a potential names a field or an axis that it does not have".into())
        } else {
            None
        }
    }

    pub(crate) fn problem(&self, equation: &Equation) -> Problem {
        let times = [self.t0, self.t0 + self.duration];
        let mut problem = Problem::new(&equation.name, Vec::new(), times, self.steps);
        self.domain.lay_out(&mut problem);
        (problem.parameters, problem.staggered) = (self.parameters.clone(), self.staggered.clone());
        for field in &equation.fields {
            let data = Data {
                field,
                domain: &self.domain,
                place: self.place_of(&field.name),
                profile: &self.fields[&field.name],
                end_values: &self.end_values,
            };
            problem.fields.set(&field.name, data.values(&self.potentials));
            data.give_to_ends(&mut problem);
            if field.role.is_given() {
                problem.static_fields.push(field.name.clone());
            }
        }
        problem.complex_fields = equation.complex_fields().map(String::from).collect();
        self.balance_the_sources(equation, &mut problem);
        problem
    }

    /// With no end to let it out, what a source adds in one place it must take away in another.
    fn balance_the_sources(&self, equation: &Equation, problem: &mut Problem) {
        for field in equation.fields.iter().filter(|field| field.role == Role::Source) {
            if matches!(self.fields[&field.name], Profile::Formula { .. })
                && !problem.has_a_fixed_end()
            {
                let mean = problem.mean_of(&field.name);
                problem.fields[&field.name].iter_mut().for_each(|value| *value -= mean);
            }
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let steps = if self.steps == 1 { "step" } else { "steps" };
        let end = brief(self.t0 + self.duration);
        write!(f, "{}, {} {steps} to t = {end}", &*self.domain, self.steps)?;
        for (name, value) in self.parameters.iter() {
            write!(f, ", {name} = {}", brief(*value))?;
        }
        for (name, profile) in self.fields.iter() {
            write!(f, "\n{name} = {profile}")?;
        }
        for potential in self.potentials.iter().filter(|potential| !potential.waves.is_empty()) {
            write!(f, "\n{potential}")?;
        }
        Ok(())
    }
}
