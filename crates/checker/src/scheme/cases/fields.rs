//! Random fields, and their values at the boundaries.

use std::f64::consts::TAU;

use galilei_core::domain::{Domain, Span, Wave, wave_modes};
use galilei_core::frame::partner;
use galilei_core::{Kind, Named, Quantity};

use super::ranges::usable_range;
use super::roles::Role;
use super::{Plateau, Potential, Profile, Random};
use crate::scheme::declared::Declared;

/// In data with jumps, the share of the variation that is left to the waves.
const WAVES_BESIDE_JUMPS: f64 = 0.2;
/// The variation that curls give a field, and how far an end's value is from its mean, in half ranges.
const CURL_REACH: f64 = 0.6;
const END_REACH: [f64; 2] = [0.1, 0.3];

pub(super) struct Fields<'a> {
    pub(super) declared: &'a Declared<'a>,
    pub(super) random: &'a mut Random,
}

/// Whether a field varies only through the curls of potentials.
fn is_a_curl(field: &Quantity, domain: &Domain) -> bool {
    field.role == galilei_core::Role::DivergenceFree && field.kind.axes()[0] < domain.dimensions()
}

impl Fields<'_> {
    /// One for each plane of two axes, for each vector without divergence.
    pub(super) fn potentials(&mut self, domain: &Domain, role: Role) -> Vec<Potential> {
        let (table, mut potentials) = (&self.declared.equation.fields, Vec::new());
        for field in table.iter().filter(|field| is_a_curl(field, domain)) {
            let (axis, [low, high]) =
                (field.kind.axes()[0], usable_range(self.declared, &field.name, field.range));
            let height = CURL_REACH * (high - low) / 2.0 / (domain.dimensions() - 1).max(1) as f64;
            for other in axis + 1..domain.dimensions() {
                let Some(partner) = partner(table, field, &[other]) else { continue };
                let fields = [field.name.clone(), partner.name.clone()];
                potentials.push(Potential {
                    fields,
                    axes: [axis, other],
                    waves: self.waves(domain, role, height),
                });
            }
        }
        potentials
    }

    pub(super) fn end_values(
        &mut self,
        fields: &Named<Profile>,
        domain: &Domain,
        role: Role,
    ) -> Vec<[Named<f64>; 2]> {
        // Where two boundaries meet, different values would leave no smooth solution to refine.
        let bounded = |span: &&Span| !span.is_periodic();
        let must_agree = role == Role::Gentle && domain.spans().iter().filter(bounded).count() > 1;
        let mut end = || {
            let mut values = Named::default();
            for (field, profile) in self.declared.equation.fields.iter().zip(fields.values()) {
                let &Profile::Formula { mean, .. } = profile else { continue };
                let [low, high] = usable_range(self.declared, &field.name, field.range);
                let step = self.random.sign() * self.random.between(END_REACH[0], END_REACH[1]);
                let meets_a_wall = field
                    .axis()
                    .and_then(|axis| domain.spans().get(axis))
                    .filter(bounded)
                    .is_some();
                values.set(
                    &field.name,
                    match (must_agree, meets_a_wall) {
                        (true, true) => 0.0,
                        (true, false) => mean,
                        (false, _) => mean + step * (high - low) / 2.0,
                    },
                );
            }
            values
        };
        (0..domain.dimensions()).map(|_| [end(), end()]).collect()
    }

    pub(super) fn profile(&mut self, field: &Quantity, domain: &Domain, role: Role) -> Profile {
        let [low, high] = usable_range(self.declared, &field.name, field.range);
        let (random, half) = (&mut *self.random, (high - low) / 2.0);
        // The mean's distance from the middle of the range, and the variation, in half ranges.
        let (offset, reach) = match role {
            Role::High => (0.55, random.between(0.3, 0.42)),
            Role::Low => (-0.55, random.between(0.3, 0.42)),
            _ if field.kind == Kind::Positive => {
                (random.between(-0.2, 0.3), random.between(0.35, 0.6))
            }
            _ => (random.sign() * random.between(0.05, 0.2), random.between(0.55, 0.78)),
        };
        let mut mean = low + half * (1.0 + offset);
        let is_closed =
            |axis: usize| domain.spans()[axis].kinds().iter().any(|kind| kind.is_wall());
        if is_a_curl(field, domain) && is_closed(field.kind.axes()[0]) {
            mean = 0.0;
        }
        if half == 0.0 || is_a_curl(field, domain) {
            return Profile::Formula { mean, waves: Vec::new(), plateaus: Vec::new() };
        }
        if role != Role::Jumps {
            let waves = self.waves(domain, role, reach * half);
            return Profile::Formula { mean, waves, plateaus: Vec::new() };
        }
        let waves = self.waves(domain, role, WAVES_BESIDE_JUMPS * reach * half);
        let height = 2.0 * (1.0 - WAVES_BESIDE_JUMPS) * reach * half / domain.dimensions() as f64;
        let plateaus = self.plateaus(field, domain, height);
        for plateau in &plateaus {
            mean -= plateau.height / 2.0;
        }
        Profile::Formula { mean, waves, plateaus }
    }

    /// Waves whose amplitudes add up to `height`.
    fn waves(&mut self, domain: &Domain, role: Role, height: f64) -> Vec<Wave> {
        let mut modes = wave_modes(domain.dimensions());
        if role == Role::Gentle {
            modes.pop();
        }
        let mut waves = Vec::new();
        for (mode, weight) in modes {
            let amplitude = weight * self.random.between(0.6, 1.0);
            waves.push(Wave { mode, amplitude, phase: self.random.between(0.0, TAU) });
        }
        let total: f64 = waves.iter().map(|wave| wave.amplitude).sum();
        for wave in &mut waves {
            wave.amplitude *= height / total;
        }
        waves
    }

    fn plateaus(&mut self, field: &Quantity, domain: &Domain, height: f64) -> Vec<Plateau> {
        // Without a density, a product such as u v_x has no meaning where both factors jump.
        let only_velocities = self.declared.equation.fields.iter().all(|f| f.axis().is_some());
        let mut plateaus = Vec::new();
        for (axis, &Span { cells, .. }) in domain.spans().iter().enumerate() {
            if only_velocities && field.axis() != Some(axis) {
                continue;
            }
            let height = self.random.sign() * height;
            // Edges on cell faces stay where they are under refinement.
            let faces =
                [self.random.count(1, cells / 3), self.random.count(cells * 2 / 3, cells - 1)];
            let between = faces.map(|face| face as f64 / cells as f64);
            plateaus.push(Plateau { axis, between, height });
        }
        plateaus
    }
}
