//! The built-in equations, in one dimension. [`named`] gives them in two and three as well, and
//! those that have no one-dimensional form.

use super::{Dimension, Equation, EquationError, Kind, Quantity, Role, StepRule};
use crate::claims::Symmetry;
use crate::text::UnknownName;

/// The names of the built-in equations.
pub const NAMES: &[&str] = &[
    "burgers",
    "inviscid-burgers",
    "advection",
    "heat",
    "kdv",
    "shallow-water",
    "euler",
    "navier-stokes",
    "vorticity",
    "mhd",
    "poisson",
    "wave",
    "schrodinger",
    "maxwell",
    "n-body",
];

const DIFFUSIVITY: Dimension = Dimension::new(2, -1, 0);
/// A linear equation holds in any unit of its field, which mass stands for.
const AMOUNT: Dimension = Dimension::new(0, 0, 1);
const AMOUNT_PER_TIME: Dimension = Dimension::new(0, -1, 1);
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

/// A built-in equation by name. With each further dimension, `v` and `w` join `u`, and `b` and `c`
/// join `a`.
pub fn named(name: &str, dimensions: usize) -> Result<Equation, EquationError> {
    let only_in = |dimensions: &str| {
        let problem = format!("it exists in {dimensions} only");
        Err(EquationError::Invalid { equation: name.into(), problem })
    };
    let equation = match name {
        "burgers" => burgers_in(dimensions),
        "inviscid-burgers" => with_velocity(Equation::new(name, dimensions), 1.5),
        "advection" => advection_in(dimensions),
        "heat" => heat_in(dimensions),
        "kdv" if dimensions == 1 => kdv(),
        "kdv" => return only_in("one dimension"),
        "navier-stokes" if dimensions != 1 => navier_stokes_in(dimensions),
        "navier-stokes" => return only_in("two and three dimensions"),
        "vorticity" if dimensions == 2 => vorticity(),
        "vorticity" => return only_in("two dimensions"),
        "mhd" => mhd_in(dimensions),
        "poisson" => poisson_in(dimensions),
        "wave" => wave_in(dimensions),
        "schrodinger" => schrodinger_in(dimensions),
        "maxwell" => maxwell_in(dimensions),
        "n-body" => n_body_in(dimensions),
        "shallow-water" => shallow_water_in(dimensions),
        "euler" => euler_in(dimensions),
        _ => return Err(UnknownName::new("equation", name, NAMES).into()),
    };
    equation.validate(&[])?;
    Ok(equation)
}

fn with_velocity(mut equation: Equation, top_speed: f64) -> Equation {
    for (name, axis) in ["u", "v", "w"].into_iter().zip(0..equation.dimensions) {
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
    for (name, axis) in ["a", "b", "c"].into_iter().zip(0..dimensions) {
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

fn navier_stokes_in(dimensions: usize) -> Equation {
    let mut equation = with_velocity(Equation::new("navier-stokes", dimensions), 1.5);
    equation.fields.iter_mut().for_each(|field| field.role = Role::DivergenceFree);
    equation
        .parameter(Quantity::positive("nu", DIFFUSIVITY).within(0.05, 0.2))
        .step_rule(StepRule::default().limit("nu", 2.0 * DIFFUSION_NUMBER))
}

/// No velocity is among its fields, but one of the vorticity times the longest wave goes with them.
fn vorticity() -> Equation {
    let omega = Quantity::new("omega", Kind::Axial(2), Dimension::new(0, -1, 0));
    let rule = StepRule::default().wave_speed([("omega", 1.0), ("length", 1.0)]);
    Equation::new("vorticity", 2)
        .field(omega.within(-1.5, 1.5).role(Role::ZeroMean))
        .parameter(Quantity::positive("nu", DIFFUSIVITY).within(0.05, 0.2))
        .step_rule(rule.limit("nu", DIFFUSION_NUMBER))
}

/// With a magnetic pressure of B²/2, the field has the dimension of the root of a pressure.
fn mhd_in(dimensions: usize) -> Equation {
    let root_of_pressure = Dimension::of([("length", -0.5), ("time", -1.0), ("mass", 0.5)]);
    let root_of_pressure = root_of_pressure.expect("halves are fractions");
    let mut equation = euler_in(3);
    (equation.name, equation.dimensions) = ("mhd".into(), dimensions);
    for (axis, name) in ["bx", "by", "bz"].into_iter().enumerate() {
        equation = equation.field(
            Quantity::new(name, Kind::Axial(axis), root_of_pressure).role(Role::DivergenceFree),
        );
        equation.step_rule = equation.step_rule.and_wave_speed([(name, 1.0), ("rho", -0.5)]);
    }
    equation
}

/// −κ Δq = f.
fn poisson_in(dimensions: usize) -> Equation {
    Equation::new("poisson", dimensions)
        .field(Quantity::scalar("q", AMOUNT))
        .field(Quantity::scalar("f", AMOUNT_PER_TIME).role(Role::Source))
        .parameter(Quantity::positive("kappa", DIFFUSIVITY))
        .steady()
}

/// q_tt = c² Δq.
fn wave_in(dimensions: usize) -> Equation {
    with_waves_at_c(Equation::new("wave", dimensions))
        .field(Quantity::scalar("q", AMOUNT))
        .field(Quantity::scalar("q_t", AMOUNT_PER_TIME))
}

/// i ψ_t = −(D/2) Δψ + g |ψ|² ψ.
fn schrodinger_in(dimensions: usize) -> Equation {
    Equation::new("schrodinger", dimensions)
        .field(Quantity::scalar("psi", AMOUNT).complex())
        .parameter(Quantity::positive("D", DIFFUSIVITY))
        .parameter(Quantity::scalar("g", Dimension::new(0, -1, -2)).within(0.5, 2.0))
        .step_rule(StepRule::default().limit("D", DIFFUSION_NUMBER))
}

/// E_t = c² ∇×B and B_t = −∇×E. A charge at rest changes nothing, so E may have any divergence.
fn maxwell_in(dimensions: usize) -> Equation {
    let mut equation = with_waves_at_c(Equation::new("maxwell", dimensions));
    for (axis, name) in ["ex", "ey", "ez"].into_iter().enumerate() {
        equation =
            equation.field(Quantity::new(name, Kind::Vector(axis), Dimension::new(1, -1, 1)));
    }
    for (axis, name) in ["bx", "by", "bz"].into_iter().enumerate() {
        equation = equation
            .field(Quantity::new(name, Kind::Axial(axis), AMOUNT).role(Role::DivergenceFree));
    }
    equation
}

fn with_waves_at_c(equation: Equation) -> Equation {
    equation
        .parameter(Quantity::positive("c", Dimension::VELOCITY))
        .step_rule(StepRule::default().wave_speed([("c", 1.0)]))
}

/// Bodies that attract each other with G m m′ / r², in any number of dimensions.
fn n_body_in(dimensions: usize) -> Equation {
    let mass = Quantity::positive("m", Dimension::new(0, 0, 1)).carried();
    let equation = Equation { is_of_free_bodies: true, ..Equation::new("n-body", dimensions) };
    with_velocity(equation.field(mass), 1.0)
        .parameter(Quantity::positive("G", Dimension::new(3, -2, -1)))
}
