//! Requests with more than a plain periodic grid, in JSON and as `request 2`, and their replies.

use serde_json::Value;

use crate::running::{Folder, result};

/// The symmetries must be exact in both forms. `solver` is a scheme with its options.
#[track_caller]
fn assert_exact(folder: &Folder, symmetries: &str, flags: &str, solver: &str) {
    for form in ["json", "text"] {
        let solver = format!("solver-0-2 {solver} reads={form} writes={form}");
        folder.assert_exact(symmetries, &format!("{flags} --protocol {form} -- {solver}"));
    }
}

#[test]
fn walls_staggering_and_stretching() {
    assert_exact(
        &Folder::new(),
        "reflection,rotation,units",
        "--equation navier-stokes --staggered --boundaries y=slip,no-slip --stretched y",
        "channel-2d needs=boundaries/1/1/kind,staggered/u/0,staggered/v/0,faces/0,faces/1",
    );
}

#[test]
fn three_axes() {
    let solver = "fv-euler-3d needs=boundaries/2";
    assert_exact(&Folder::copy_of("settings"), "reflection", "--config gas.toml", solver);
    assert_exact(
        &Folder::new(),
        "axis-swap",
        "--equation navier-stokes --dimensions 3 --staggered",
        "navier-stokes-3d needs=x/2,staggered/w/0",
    );
}

#[test]
fn a_static_field_that_is_not_returned() {
    assert_exact(
        &Folder::copy_of("settings"),
        "reflection,axis-swap",
        "--config basin.toml",
        "fv-basin-2d needs=boundaries,fields/b,parameters/f omits=b",
    );
}

#[test]
fn meshes() {
    let (folder, symmetries) = (Folder::new(), "rotation,renumbering");
    let flags = "--equation heat --mesh triangles --fields-at points --boundaries fixed,slip";
    assert_exact(&folder, symmetries, flags, "fem-heat-2d needs=mesh/fields_at");
    let flags = "--equation advection --mesh hexahedra --boundaries fixed,open";
    assert_exact(&folder, symmetries, flags, "mesh-advection-3d needs=mesh/cells/0/7");
}

#[test]
fn particles_that_come_back_in_another_order() {
    let folder = Folder::new();
    let flags = "--equation euler --dimensions 2 --particles";
    assert_exact(&folder, "boost,renumbering", flags, "sph-2d needs=particles,origin/1,length/1");
    let flags = "--equation burgers --particles --boundaries open";
    assert_exact(&folder, "boost,reflection", flags, "lagrangian-nodes needs=particles");
}

#[test]
fn a_tolerance_and_nodes_that_move() {
    let flags = "--equation burgers --solver-tolerance 1e-10 --expect boost=exact";
    assert_exact(&Folder::new(), "boost", flags, "lagrangian needs=tolerance");
}

#[test]
fn a_variant_reaches_the_request_the_command_and_the_environment() {
    let folder = Folder::new();
    let flags = "--equation burgers --variant threads=1,4 --variant restart=false,true \
                 --variant build=fast,with~checks --env THREADS={threads}";
    assert_exact(&folder, "variant", flags, "ftcs threads={threads} log=log");
    let requests: Vec<Value> =
        folder.read("log").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let values: [(&str, Value); 4] = [
        ("threads", 4.into()),
        ("restart", true.into()),
        ("build", "with checks".into()),
        ("build", "with_checks".into()),
    ];
    for (option, value) in values {
        assert!(requests.iter().any(|request| request["variant"][option] == value), "{value}");
    }

    let line = format!("check --quick --only variant {flags} -- solver-0-2 ftcs spoils=4");
    assert_eq!(result(&folder.report(&line, 1), "variant")["violated"], true);
}

#[test]
#[ignore = "needs python3, cc and gfortran"]
fn the_adapters_of_init_pass_with_and_without_options() {
    for language in ["python", "c", "fortran"] {
        let folder = Folder::copy_of(&format!("init/{language}"));
        assert_eq!(result(&folder.report("check", 0), "boost")["verdict"], "convergent");
        folder.assert_exact("units,variant", "--variant threads=1,4 --solver-tolerance 1e-10");
    }
}
