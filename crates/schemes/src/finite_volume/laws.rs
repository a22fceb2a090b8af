use super::law::{Cell, Law, Waves, each};

/// The value that a flow carries through a face. Still water favours neither side.
#[inline(always)]
fn upwind(velocity: f64, left: f64, right: f64) -> f64 {
    if velocity > 0.0 {
        left
    } else if velocity < 0.0 {
        right
    } else {
        0.5 * (left + right)
    }
}

/// The slowest and the fastest signal from a face, after Davis.
#[inline(always)]
fn signals(law: impl Waves, left: Cell, right: Cell) -> [f64; 2] {
    let (c_left, c_right) = (law.wave_speed(left), law.wave_speed(right));
    [(left[1] - c_left).min(right[1] - c_right), (left[1] + c_left).max(right[1] + c_right)]
}

/// Upwind fluxes. The constant velocity rides in the cells.
#[derive(Clone, Copy)]
pub(super) struct Advection;

impl Law for Advection {
    const NAMES: [&str; 4] = ["q", "a", "b", ""];

    #[inline(always)]
    fn flux(self, left: Cell, right: Cell) -> Cell {
        [left[1] * upwind(left[1], left[0], right[0]), 0.0, 0.0, 0.0]
    }
}

/// Godunov's flux. The term u v_x is not a divergence, so that place holds v at the face.
#[derive(Clone, Copy)]
pub(super) struct Burgers;

impl Law for Burgers {
    const NAMES: [&str; 4] = ["", "u", "v", ""];

    #[inline(always)]
    fn flux(self, left: Cell, right: Cell) -> Cell {
        let speed = left[1].max(-right[1]).max(0.0);
        // Blending the sides, where a switch would jump, keeps round-off from being amplified.
        let spread = left[1].abs() + right[1].abs();
        let lean = if spread > 0.0 { (left[1] + right[1]) / spread } else { 0.0 };
        [0.0, 0.5 * speed * speed, 0.5 * ((left[2] + right[2]) + lean * (left[2] - right[2])), 0.0]
    }

    #[inline(always)]
    fn outflow(self, cell: Cell, before: Cell, after: Cell) -> Cell {
        [0.0, after[1] - before[1], cell[1] * (after[2] - before[2]), 0.0]
    }
}

/// The HLL flux, with the transverse velocity carried by the mass flux.
#[derive(Clone, Copy)]
pub(super) struct ShallowWater {
    pub(super) g: f64,
}

impl Law for ShallowWater {
    const NAMES: [&str; 4] = ["h", "u", "v", ""];

    #[inline(always)]
    fn conserved(self, [h, u, v, _]: Cell) -> Cell {
        [h, h * u, h * v, 0.0]
    }

    #[inline(always)]
    fn primitive(self, [h, hu, hv, _]: Cell) -> Cell {
        [h, hu / h, hv / h, 0.0]
    }

    #[inline(always)]
    fn flux(self, left: Cell, right: Cell) -> Cell {
        let [slow, fast] = signals(self, left, right);
        let (slow, fast) = (slow.min(0.0), fast.max(0.0));
        let physical = |[h, u, ..]: Cell| [h * u, h * u * u + 0.5 * self.g * h * h];
        let [mass, momentum] = [0, 1].map(|k| {
            let jump = self.conserved(right)[k] - self.conserved(left)[k];
            ((fast * physical(left)[k] - slow * physical(right)[k]) + slow * fast * jump)
                / (fast - slow)
        });
        [mass, momentum, mass * upwind(mass, left[2], right[2]), 0.0]
    }
}

impl Waves for ShallowWater {
    #[inline(always)]
    fn wave_speed(self, primitive: Cell) -> f64 {
        (self.g * primitive[0]).sqrt()
    }
}

/// The HLLC flux of Toro, Spruce and Speares, for an ideal gas.
#[derive(Clone, Copy)]
pub(super) struct Euler {
    pub(super) gamma: f64,
}

impl Euler {
    /// The flux on one side of the contact; `inside` says that the outer signal has passed.
    #[inline(always)]
    fn beside_contact(self, state: Cell, signal: f64, contact: f64, inside: bool) -> Cell {
        let ([rho, u, v, p], conserved) = (state, self.conserved(state));
        let physical =
            [conserved[1], conserved[1] * u + p, conserved[1] * v, (conserved[3] + p) * u];
        if !inside {
            return physical;
        }
        let (lead, per_gap) = (signal - u, (signal - contact).recip());
        let density = rho * lead * per_gap;
        let energy = (conserved[3] * lead + (contact - u) * (rho * lead * contact + p)) * per_gap;
        let star = [density, density * contact, density * v, energy];
        each(|k| physical[k] + signal * (star[k] - conserved[k]))
    }
}

impl Law for Euler {
    const NAMES: [&str; 4] = ["rho", "u", "v", "p"];

    #[inline(always)]
    fn conserved(self, [rho, u, v, p]: Cell) -> Cell {
        [rho, rho * u, rho * v, p / (self.gamma - 1.0) + 0.5 * rho * (u * u + v * v)]
    }

    #[inline(always)]
    fn primitive(self, [rho, along_x, along_y, energy]: Cell) -> Cell {
        let (u, v) = (along_x / rho, along_y / rho);
        [rho, u, v, (self.gamma - 1.0) * (energy - 0.5 * rho * (u * u + v * v))]
    }

    #[inline(always)]
    fn flux(self, left: Cell, right: Cell) -> Cell {
        let [slow, fast] = signals(self, left, right);
        let (into_left, into_right) = (left[0] * (slow - left[1]), right[0] * (fast - right[1]));
        let contact = ((right[3] - left[3]) + (into_left * left[1] - into_right * right[1]))
            / (into_left - into_right);
        let from_left = || self.beside_contact(left, slow, contact, slow < 0.0);
        let from_right = || self.beside_contact(right, fast, contact, fast > 0.0);
        if contact > 0.0 {
            from_left()
        } else if contact < 0.0 {
            from_right()
        } else {
            let (left, right) = (from_left(), from_right());
            each(|k| 0.5 * (left[k] + right[k]))
        }
    }
}

impl Waves for Euler {
    #[inline(always)]
    fn wave_speed(self, primitive: Cell) -> f64 {
        (self.gamma * primitive[3] / primitive[0]).sqrt()
    }
}
