//! Riemann problems. The high state fills the middle half of the period, so there are two, back to
//! back, and the run ends before their waves meet.

use galilei_core::Equation;

use super::reference::{Reference, from_centre, is_built_in};

/// Sod's shock tube for `euler`, or a dam break for `shallow-water`, in one dimension.
pub fn shocks(equation: &Equation) -> Option<Reference> {
    (is_built_in(equation) && equation.dimensions == 1).then_some(())?;
    let (name, parameter, profile): (_, _, fn(f64) -> [f64; 3]) = match equation.name.as_str() {
        "euler" => ("Sod's shock tube", 1.4, sod),
        "shallow-water" => ("dam break", 1.0, dam_break),
        _ => return None,
    };
    Some(Reference::new(name, equation, [2.0, 0.2], &[parameter], move |t, [x, ..]| {
        let offset = from_centre(x, 1.0, 2.0);
        let [density, u, pressure] = profile((offset.abs() - 0.5) / t.max(f64::MIN_POSITIVE));
        vec![density, u * offset.signum(), pressure]
    }))
}

/// The root of an increasing function between two bounds.
fn root(mut low: f64, mut high: f64, function: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..60 {
        let middle = 0.5 * (low + high);
        *(if function(middle) < 0.0 { &mut low } else { &mut high }) = middle;
    }
    low
}

/// (ρ, u, p) at x/t, from (1, 0, 1) on the left and (0.125, 0, 0.1) on the right.
fn sod(speed: f64) -> [f64; 3] {
    let (gamma, low_density, low_pressure): (f64, f64, f64) = (1.4, 0.125, 0.1);
    let (sound, mu) = (gamma.sqrt(), (gamma - 1.0) / (gamma + 1.0));
    let behind_fan = |p: f64| 2.0 * sound / (gamma - 1.0) * (1.0 - p.powf(0.5 - 0.5 / gamma));
    let behind_shock =
        |p: f64| (p - low_pressure) * ((1.0 - mu) / (low_density * (p + mu * low_pressure))).sqrt();
    let p = root(low_pressure, 1.0, |p| behind_shock(p) - behind_fan(p));
    let u = behind_fan(p);
    let shocked = low_density * (p + mu * low_pressure) / (low_pressure + mu * p);
    if speed > u * shocked / (shocked - low_density) {
        return [low_density, 0.0, low_pressure];
    }
    if speed > u {
        return [shocked, u, p];
    }
    let u = ((1.0 - mu) * (sound + speed)).clamp(0.0, u);
    let density = (1.0 - 0.5 * (gamma - 1.0) * u / sound).powf(2.0 / (gamma - 1.0));
    [density, u, density.powf(gamma)]
}

/// (h, u) at x/t, from a depth of 2 on the left and 1 on the right, with g = 1.
fn dam_break(speed: f64) -> [f64; 3] {
    let wave = 2.0_f64.sqrt();
    let behind_fan = |h: f64| 2.0 * (wave - h.sqrt());
    let h = root(1.0, 2.0, |h| (h - 1.0) * (0.5 * (1.0 + 1.0 / h)).sqrt() - behind_fan(h));
    if speed > behind_fan(h) * h / (h - 1.0) {
        return [1.0, 0.0, 0.0];
    }
    let u = (2.0 / 3.0 * (wave + speed)).clamp(0.0, behind_fan(h));
    [(wave - 0.5 * u).powi(2), u, 0.0]
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    #[test]
    fn the_star_state_of_sods_problem_is_the_known_one() {
        assert_abs_diff_eq!(&super::sod(0.5)[..], &[0.42632, 0.92745, 0.30313][..], epsilon = 1e-5);
        assert_abs_diff_eq!(super::sod(1.5)[0], 0.26557, epsilon = 1e-5);
    }
}
