//! One process for each call. The Python tests have replies from NumPy.

use crate::running::Folder;

const PATHS: &str = "request={request} reply={reply} folder={folder}";

/// `forms` are those of the request and the reply.
#[track_caller]
fn assert_exact(symmetry: &str, flags: &str, scheme: &str, [request, reply]: [&str; 2]) {
    let rest = format!(
        "{flags} --protocol files --request-format {request} --reply-format {reply} \
         -- solver-0-2 {scheme} reads={request} writes={reply} {PATHS}"
    );
    Folder::new().assert_exact(symmetry, &rest);
}

#[test]
fn a_grid_in_each_form() {
    for reply in ["json", "text", "table", "vtk", "vtu"] {
        assert_exact("cell-shift", "--equation heat --dimensions 2", "heat-2d", ["json", reply]);
    }
    assert_exact("reflection", "--equation burgers", "ftcs", ["text", "json"]);
}

#[test]
fn a_mesh_is_placed_by_its_coordinates() {
    let flags = "--equation heat --mesh triangles --fields-at points";
    assert_exact("renumbering", flags, "fem-heat-2d", ["text", "vtu"]);
    let flags = "--equation advection --mesh quads --boundaries open";
    assert_exact("renumbering", flags, "mesh-advection-2d", ["json", "table"]);
}

#[test]
fn particles_are_placed_by_their_ids() {
    assert_exact("renumbering", "--equation euler --particles", "sph", ["text", "table"]);
}

#[test]
fn json_is_the_default_and_calls_are_made_in_the_scratch_folder() {
    let folder = Folder::new();
    let rest = "--equation burgers --protocol files --scratch calls --jobs 2";
    folder.assert_exact("units", &format!("{rest} -- solver-0-2 ftcs {PATHS}"));

    // A solver that fails leaves its folder.
    folder.run(&format!("check {rest} -- solver-0-2 ftcs needs=nothing {PATHS}"), 2);
    assert!(folder.path("calls").read_dir().unwrap().next().is_some());
}

#[test]
fn a_solver_that_writes_no_reply_cannot_be_checked() {
    let solver = "solver-0-2 ftcs request={request} log={reply}.log";
    Folder::new().run(&format!("check --equation burgers --protocol files -- {solver}"), 2);
}
