mod centred;
mod condensate;
mod conduction;
mod divided;
mod elements;
mod gas;
mod implicit;
mod lattice;
mod light;
mod limited;
pub(crate) mod moving;
mod noisy;
mod parts;
mod planar;
mod potential;
mod single;
mod staggered;
mod stars;
mod swarm;
mod tank;
mod tracers;
mod triangles;
mod weno;
mod wrapped;

use crate::Specimen;

pub(crate) fn unseeded() -> impl Iterator<Item = Specimen> {
    let families = [
        centred::specimens,
        moving::specimens,
        limited::specimens,
        weno::specimens,
        gas::specimens,
        implicit::specimens,
        planar::specimens,
        single::specimens,
        noisy::specimens,
        built_in,
        conduction::specimens,
        staggered::specimens,
        tank::specimens,
        wrapped::specimens,
        elements::specimens,
        triangles::specimens,
        swarm::specimens,
        divided::specimens,
        potential::specimens,
        condensate::specimens,
        tracers::specimens,
        light::specimens,
        stars::specimens,
    ];
    families.into_iter().flat_map(|family| family())
}

/// The built-in schemes that are hardest on a checker.
fn built_in() -> Vec<Specimen> {
    let names = [
        "spectral",
        "spectral-kdv",
        "adaptive",
        "projection-spline",
        "weno5",
        "moving-euler",
        "fv-euler",
        "fv-burgers-2d",
    ];
    let schemes =
        galilei_schemes::all().into_iter().filter(|scheme| names.contains(&scheme.name()));
    let specimen = |scheme: galilei_schemes::BuiltIn| {
        let (name, claims) = (scheme.name().to_owned(), scheme.claims().to_vec());
        Specimen { claims, ..Specimen::sound(&name, scheme.equation().clone(), scheme) }
    };
    schemes.map(specimen).collect()
}
