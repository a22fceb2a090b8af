//! The built-in equations, in one dimension. [`named`] gives them in two as well.

use crate::{Dimension, Equation, EquationError, Quantity, StepRule, Symmetry, UnknownName};

/// The names of the built-in equations.
pub const NAMES: &[&str] =
    &["burgers", "inviscid-burgers", "advection", "heat", "kdv", "shallow-water", "euler"];

const DIFFUSIVITY: Dimension = Dimension::new(2, -1, 0);
/// A linear equation holds in any unit of its field, which mass stands for.
const AMOUNT: Dimension = Dimension::new(0, 0, 1);
/// A fifth of the explicit limit, which leaves room for moving meshes to halve their cells.
const DIFFUSION_NUMBER: f64 = 0.1;

/// u_t + u u_x = ν u_xx, with the field `u` and the parameter `nu`.
pub fn burgers() -> Equation {
    burgers_in(1)
}

/// u_t + u u_x = 0, with the field `u`.
pub fn inviscid_burgers() -> Equation {
    with_velocity(Equation::new("inviscid-burgers", 1), 1.5)
}

/// q_t + a q_x = 0, with the field `q` and the parameter `a`.
pub fn advection() -> Equation {
    advection_in(1)
}

/// q_t = κ q_xx, with the field `q` and the parameter `kappa`.
pub fn heat() -> Equation {
    heat_in(1)
}

/// u_t + u u_x + δ u_xxx = 0, with the field `u` and the parameter `delta`.
pub fn kdv() -> Equation {
    with_velocity(Equation::new("kdv", 1), 1.5)
        .parameter(Quantity::positive("delta", Dimension::new(3, -1, 0)).within(0.002, 0.01))
        .step_rule(StepRule::default().limit("delta", 0.05))
        .without(Symmetry::Reflection, "its dispersive waves all run one way, as u_xxx is odd in x")
}

/// Shallow water over a flat bed, with the fields `h` and `u` and the parameter `g`.
pub fn shallow_water() -> Equation {
    shallow_water_in(1)
}

/// An ideal gas, with the fields `rho`, `u` and `p` and the parameter `gamma`.
pub fn euler() -> Equation {
    euler_in(1)
}

/// A built-in equation by name. In two dimensions, `v` joins `u`, and `b` joins `a`.
pub fn named(name: &str, dimensions: usize) -> Result<Equation, EquationError> {
    let equation = match name {
        "burgers" => burgers_in(dimensions),
        "inviscid-burgers" => with_velocity(Equation::new(name, dimensions), 1.5),
        "advection" => advection_in(dimensions),
        "heat" => heat_in(dimensions),
        "kdv" if dimensions == 1 => kdv(),
        "kdv" => {
            let problem = "it exists in one dimension only".into();
            return Err(EquationError::Invalid { equation: name.into(), problem });
        }
        "shallow-water" => shallow_water_in(dimensions),
        "euler" => euler_in(dimensions),
        _ => return Err(UnknownName::new("equation", name, NAMES).into()),
    };
    equation.validate(&[])?;
    Ok(equation)
}

fn with_velocity(mut equation: Equation, top_speed: f64) -> Equation {
    for (name, axis) in ["u", "v"].into_iter().zip(0..equation.dimensions) {
        equation = equation.field(Quantity::velocity(name, axis).within(-top_speed, top_speed));
    }
    equation
}

fn burgers_in(dimensions: usize) -> Equation {
    with_velocity(Equation::new("burgers", dimensions), 1.5)
        .parameter(Quantity::positive("nu", DIFFUSIVITY).within(0.05, 0.2))
        .step_rule(StepRule::default().limit("nu", DIFFUSION_NUMBER))
}

fn advection_in(dimensions: usize) -> Equation {
    let mut equation = Equation::new("advection", dimensions).field(Quantity::scalar("q", AMOUNT));
    for (name, axis) in ["a", "b"].into_iter().zip(0..dimensions) {
        equation = equation.parameter(Quantity::velocity(name, axis).within(-1.5, 1.5));
    }
    equation
}

fn heat_in(dimensions: usize) -> Equation {
    Equation::new("heat", dimensions)
        .field(Quantity::scalar("q", AMOUNT))
        .parameter(Quantity::positive("kappa", DIFFUSIVITY).within(0.05, 0.5))
        .step_rule(StepRule::default().limit("kappa", 2.0 * DIFFUSION_NUMBER))
}

fn shallow_water_in(dimensions: usize) -> Equation {
    let depth = Quantity::positive("h", Dimension::new(1, 0, 0));
    with_velocity(Equation::new("shallow-water", dimensions).field(depth), 1.5)
        .parameter(Quantity::positive("g", Dimension::new(1, -2, 0)))
        .step_rule(StepRule::default().wave_speed([("g", 0.5), ("h", 0.5)]))
}

fn euler_in(dimensions: usize) -> Equation {
    let density = Quantity::positive("rho", Dimension::new(-3, 0, 1));
    with_velocity(Equation::new("euler", dimensions).field(density), 1.5)
        .field(Quantity::positive("p", Dimension::new(-1, -2, 1)))
        .parameter(Quantity::positive("gamma", Dimension::NONE).within(1.2, 1.7))
        .step_rule(StepRule::default().wave_speed([("gamma", 0.5), ("p", 0.5), ("rho", -0.5)]))
}
