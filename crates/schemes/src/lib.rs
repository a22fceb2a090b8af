//! The built-in schemes of Galilei, and exact solutions to verify schemes against.
//!
//! ```
//! use galilei_schemes::exact;
//!
//! let scheme = galilei_schemes::named("lagrangian")?;
//! let error = exact::paper_case().error(&scheme, &exact::paper_problem(64))?;
//! assert!(error.max < 2e-3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod built_in;
mod burgers;
pub mod exact;
mod finite_volume;
mod heat;
mod incompressible;
mod on_meshes;
mod particles;
mod poisson;
mod ring;
mod simd;
mod spectral;
mod uniform;
mod weno5;

use galilei_core::UnknownName;

pub use built_in::BuiltIn;

/// One line for each file of schemes, in the order of reports.
const REGISTRY: &[fn() -> Vec<BuiltIn>] = &[
    burgers::ftcs::schemes,
    burgers::convecting::schemes,
    burgers::lagrangian::schemes,
    burgers::adaptive::schemes,
    burgers::projection::schemes,
    spectral::schemes,
    burgers::comoving::schemes,
    burgers::projection_2d::schemes,
    weno5::schemes,
    heat::schemes,
    finite_volume::fixed::schemes,
    finite_volume::moving::schemes,
    finite_volume::gas::schemes,
    finite_volume::basin::schemes,
    finite_volume::mhd::schemes,
    incompressible::navier_stokes::schemes,
    incompressible::channel::schemes,
    incompressible::vorticity::schemes,
    on_meshes::elements::schemes,
    on_meshes::volumes::schemes,
    particles::sph::schemes,
    particles::nodes::schemes,
];

/// Every built-in scheme.
pub fn all() -> Vec<BuiltIn> {
    REGISTRY.iter().flat_map(|schemes| schemes()).collect()
}

/// The built-in scheme of this name.
pub fn named(name: &str) -> Result<BuiltIn, UnknownName> {
    let mut schemes = all();
    match schemes.iter().position(|scheme| scheme.name() == name) {
        Some(at) => Ok(schemes.swap_remove(at)),
        None => Err(UnknownName::new("scheme", name, schemes.iter().map(BuiltIn::name))),
    }
}
