//! The cases of a check.

use galilei_core::domain::Domain;
use galilei_core::{BoundaryKind, Named, Problem};

use super::domains::Domains;
use super::fields::Fields;
use super::random::alternating;
use super::ranges::{nearest_zero, usable_range};
use super::roles::{Role, roles, shape_to_reuse};
use super::transonic::make_transonic;
use super::{Case, GENTLE, Profile, Random, given, timing};
use crate::scheme::declared::Declared;
use crate::settings::{CheckError, FIXED_VALUE, Initial, Settings};

/// On more cells than this along an axis, a defect may sink to round-off, and refining further is
/// dear. There is one number for each number of dimensions.
const FINE: [usize; 3] = [160, 32, 12];
/// The cells along its longest axis on which the user's data is run too, if its grid is that fine.
const COARSE: [usize; 3] = [64, 16, 8];
/// Wide stencils do not fit on fewer cells.
const FEWEST_COARSE: usize = 6;
/// The steps of a long run: past work that is done every 100 or 128 steps.
const LONG_RUN: usize = 130;

/// On more cells or particles than this, a long run would cost as much as the rest of the check.
const MOST_IN_A_LONG_RUN: usize = 200;

pub(crate) struct Drawn {
    pub(crate) cases: Vec<Case>,
    /// What the user should know of how their data is used.
    pub(crate) notes: Vec<String>,
}

pub(crate) fn draw_cases(declared: &Declared, settings: &Settings) -> Result<Drawn, CheckError> {
    let (random, domains) = (Random::new(settings.seed, 0), Domains::new(declared, settings.seed));
    let mut drawing = Drawing { declared, random, domains };
    match &settings.initial {
        Some(initial) => drawing.given_cases(initial, settings),
        None => drawing.random_cases(&roles(declared, settings)),
    }
}

pub(crate) fn is_fine(domain: &Domain) -> bool {
    domain.most_cells_across() > FINE[domain.dimensions() - 1]
}

struct Drawing<'a> {
    declared: &'a Declared<'a>,
    random: Random,
    domains: Domains<'a>,
}

impl Drawing<'_> {
    fn random_cases(&mut self, roles: &[Role]) -> Result<Drawn, CheckError> {
        let (declared, mut cases) = (self.declared, Vec::<Case>::new());
        for (index, &role) in roles.iter().enumerate() {
            let mut domain = self.domains.draw(&mut self.random, index, role);
            if let Some(earlier) = shape_to_reuse(roles, index).filter(|_| domain.is_a_grid()) {
                domain = domain.resized(|spans| {
                    for (span, earlier) in spans.iter_mut().zip(cases[earlier].domain.spans()) {
                        span.cells = earlier.cells;
                    }
                });
            }
            let (mut drawn, mut fields) =
                (Fields { declared, random: &mut self.random }, Named::default());
            for field in &declared.equation.fields {
                fields.set(&field.name, drawn.profile(field, &domain, role));
            }
            let potentials = drawn.potentials(&domain, role);
            let end_values = if declared.grids.has_boundaries() {
                drawn.end_values(&fields, &domain, role)
            } else {
                Vec::new()
            };
            let mut case = Case { potentials, end_values, ..self.untimed(index, domain, fields)? };
            if role == Role::Transonic {
                make_transonic(declared, &mut case);
            }
            cases.push(self.timed(case, role)?);
        }
        Ok(Drawn { cases, notes: Vec::new() })
    }

    fn given_cases(&mut self, initial: &Initial, settings: &Settings) -> Result<Drawn, CheckError> {
        given::validate(initial, self.declared)?;
        let (mut cases, mut notes, coarse) = (Vec::new(), Vec::new(), self.coarse(&initial.domain));
        let mut domains = vec![(coarse.clone(), Role::Gentle); GENTLE];
        if coarse != initial.domain {
            let cells: Vec<_> = coarse.spans().iter().map(|span| span.cells.to_string()).collect();
            notes.push(format!(
                "the initial data is also run on {} cells, where defects are larger and refinement is cheap",
                cells.join(" × ")
            ));
            domains.push((initial.domain.clone(), Role::Mixed));
        }
        // Two cases cannot have every kind of boundary.
        if self.declared.grids.has_boundaries() && !settings.quick {
            domains.extend(vec![(coarse.clone(), Role::Mixed); 2]);
        }
        // The user's own grid is never left out, and further cases draw other parameters and ends.
        let wanted = settings.cases.filter(|_| !settings.quick).unwrap_or(0);
        domains.resize(domains.len().max(wanted), (coarse, Role::Mixed));
        let staggered = self.declared.grids.staggering(self.declared.equation);
        for (index, (domain, role)) in domains.into_iter().enumerate() {
            let domain = self.domains.with_features(&domain, index, role);
            let (fields, more) =
                given::profiles(initial, self.declared.equation, &domain, &staggered)?;
            let is_new = |note: &String| !notes.contains(note);
            notes = [more.into_iter().filter(is_new).collect(), notes].concat();
            let mut case = self.untimed(index, domain, fields)?;
            if self.declared.grids.has_boundaries() {
                case.end_values = given::end_values(&case.fields, &case.domain);
            }
            cases.push(self.timed(case, role)?);
        }
        Ok(Drawn { cases, notes })
    }

    /// The user's grid or, if that is fine, a coarser one of about its proportions.
    fn coarse(&self, given: &Domain) -> Domain {
        if !is_fine(given) {
            return given.clone();
        }
        let (limits, most) = (self.declared.limits, given.most_cells_across());
        given.resized(|spans| {
            for span in spans {
                let wanted =
                    (span.cells * COARSE[given.dimensions() - 1] / most).max(FEWEST_COARSE);
                let allowed = limits
                    .refinable_size_near(wanted)
                    .unwrap_or(limits.sizes_near(wanted..=wanted)[0]);
                span.cells = span.cells.min(allowed);
            }
        })
    }

    fn untimed(
        &mut self,
        index: usize,
        domain: Domain,
        fields: Named<Profile>,
    ) -> Result<Case, CheckError> {
        let (nodes, most) = (domain.points(), Problem::MOST_NODES);
        if nodes > most {
            return Err(CheckError::Invalid(format!(
                "the allowed sizes give a grid of {nodes} nodes; the most is {most}"
            )));
        }
        Ok(Case {
            domain,
            t0: nearest_zero(self.declared, "t0"),
            duration: 1.0,
            steps: 1,
            parameters: self.parameters(index),
            fields,
            potentials: Vec::new(),
            end_values: Vec::new(),
            staggered: self.declared.grids.staggering(self.declared.equation),
            block: self.declared.limits.block,
        })
    }

    fn timed(&mut self, mut case: Case, role: Role) -> Result<Case, CheckError> {
        self.limit_the_ends(&mut case);
        let (share, spare_steps) = (self.random.between(0.8, 1.0), self.random.count(0, 3));
        let extra_steps = match role {
            Role::Long if case.domain.is_a_grid() || case.domain.points() <= MOST_IN_A_LONG_RUN => {
                LONG_RUN + spare_steps
            }
            // Refinement in three dimensions can afford none.
            Role::Gentle if case.domain.dimensions() == 3 => 0,
            _ => spare_steps,
        };
        timing::choose(self.declared, &mut case, share, extra_steps)?;
        Ok(case)
    }

    fn limit_the_ends(&self, case: &mut Case) {
        let (limits, fields) = (self.declared.limits, &self.declared.equation.fields);
        // The groups of the user's mesh take the values of any end, whatever the kind of that is.
        let is_own = self.declared.grids.own_mesh.is_some();
        let kinds = case.domain.spans().iter().flat_map(|span| span.kinds());
        for (values, kind) in case.end_values.iter_mut().flatten().zip(kinds) {
            for field in fields {
                let range = match kind {
                    BoundaryKind::NoSlip if field.axis().is_some() => Some(limits.wall_speeds()),
                    _ if (kind == BoundaryKind::Fixed || is_own) && !field.role.is_given() => {
                        limits.range_of(FIXED_VALUE)
                    }
                    _ => None,
                };
                if let Some([low, high]) = range {
                    values[&field.name] = values[&field.name].clamp(low, high);
                }
            }
        }
    }

    fn parameters(&mut self, index: usize) -> Named<f64> {
        let mut parameters = Named::default();
        for parameter in self.declared.parameters() {
            let [low, high] = usable_range(self.declared, &parameter.name, parameter.range);
            let place = match parameter.kind.axes().first() {
                // A component near zero would have nothing to do. In three dimensions each axis has
                // its own pattern of signs.
                Some(&axis) => {
                    let side =
                        alternating(if axis < 2 { index >> axis } else { index.div_ceil(2) });
                    0.5 + side * self.random.between(0.2, 0.5)
                }
                None => self.random.between(0.0, 1.0),
            };
            parameters.set(&parameter.name, low + (high - low) * place);
        }
        parameters
    }
}
