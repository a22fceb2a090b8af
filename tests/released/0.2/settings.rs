//! The flags and the keys of galilei.toml that the other tests leave out, and the JSON report.

use serde_json::{Value, json};

use crate::running::{Folder, result};

/// What the solver was sent, in a check with these flags that finds the symmetries exact.
#[track_caller]
fn requests(symmetries: &str, flags: &str) -> Vec<Value> {
    let folder = Folder::copy_of("settings");
    folder.assert_exact(symmetries, flags);
    folder.read("log").lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_channel_whose_walls_cannot_slide() {
    for request in requests("reflection", "--config channel.toml") {
        assert_eq!(request["staggered"], json!({"u": [0], "v": [1]}));
        assert!(request["faces"][1].is_array());
        let wall = &request["boundaries"][1][0];
        assert!(wall["kind"] != "no-slip" || wall["values"]["u"] == 0.0, "{wall}");
    }
}

#[test]
fn square_grids() {
    let flags = "--equation vorticity --square -- solver-0-2 vorticity-2d log=log";
    for flags in [flags, "--config square.toml"] {
        for request in requests("rotation", flags) {
            assert_eq!(request["shape"][0], request["shape"][1]);
            assert_eq!(request["length"][0], request["length"][1]);
        }
    }
}

#[test]
fn a_mesh_of_ones_own() {
    let flags = "--equation heat --mesh harbour.msh --fields-at points --boundaries sea=fixed,slip \
                 -- solver-0-2 fem-heat-2d log=log";
    for flags in [flags, "--config harbour.toml"] {
        let is_the_harbour = |request: &Value| {
            let mut groups = request["mesh"]["boundaries"].as_array().unwrap().iter();
            request["mesh"]["cells"].as_array().unwrap().len() == 24
                && groups.any(|group| group["name"] == "sea" && group["kind"] == "fixed")
        };
        assert!(requests("reflection", flags).iter().any(is_the_harbour));
    }
}

#[test]
fn a_table_in_two_dimensions_with_named_columns() {
    let flags = "--equation heat --dimensions 2 --initial plate.txt --columns _,y,x,q --offset q \
                 -- solver-0-2 heat-2d log=log";
    for flags in [flags, "--config table.toml"] {
        let is_the_plate = |request: &Value| {
            (&request["shape"], &request["length"]) == (&json!([10, 8]), &json!([5.0, 8.0]))
                && (request["fields"]["q"][1].as_f64().unwrap() - 0.500359).abs() < 1e-9
        };
        assert!(requests("offset,axis-swap", flags).iter().any(is_the_plate));
    }
}

#[test]
fn particles_and_time_inversion() {
    let folder = Folder::copy_of("settings");
    folder.assert_exact("cell-shift", "--config particles.toml");
    let line = "check --equation burgers --particles --boundaries open --only time-inversion \
                -- solver-0-2 lagrangian-nodes";
    assert_eq!(result(&folder.report(line, 0), "time-inversion")["verdict"], "convergent");
}

#[test]
fn a_production_code() {
    let folder = Folder::copy_of("settings");
    let report = folder.report("check --config production.toml", 0);
    assert!(folder.path("built-1").is_dir() && folder.path("built-2").is_dir());
    assert!(result(&report, "variant")["bitwise"] == true);
    assert!(result(&report, "units")["verdict"] == "exact");
}

#[test]
fn every_kind_of_quantity_can_be_declared() {
    // The solver notes its request, and then fails, since it knows no such equation.
    let folder = Folder::copy_of("settings");
    folder.run("check --config quantities.toml -- solver-0-2 ftcs log=log", 2);
    let request: Value = serde_json::from_str(folder.read("log").lines().next().unwrap()).unwrap();
    assert_eq!(request["staggered"], json!({"omega": [0, 1], "u": [0], "v": [1]}));
    assert!(request["equation"] == "everything" && request["parameters"]["manning"] == 0.03);
    assert!(request["parameters"]["kxy"].is_f64() && request["fields"]["T"].is_array());
}

#[test]
fn the_range_of_units_bounds_what_is_sent_and_reported() {
    let folder = Folder::new();
    let line = "check --equation burgers --only units --unit-range 100 -- solver-0-2 ftcs";
    let report = folder.report(line, 0);
    let range = &result(&report, "units")["exact_within"]["length"];
    let [low, high] = [0, 1].map(|end| range[end].as_f64().unwrap());
    assert!((0.0099..1.0).contains(&low) && 1.0 < high && high < 101.0, "{range}");
}

#[test]
fn a_failure_has_its_keys_and_replays() {
    let folder = Folder::new();
    let line = "check --equation heat --mesh triangles --fields-at points --quick --locate \
                --only renumbering --out out -- solver-0-2 fem-heat-2d spoils=always";
    let report = folder.report(line, 1);
    let found = result(&report, "renumbering");
    assert!(found["violated"] == true && found["source"].is_array());
    for key in ["order_in_time", "could_hide", "exact_within"] {
        assert!(found.get(key).is_some(), "{key}");
    }
    let mut frames = folder.path("out/frames").read_dir().unwrap().map(|file| file.unwrap().path());
    assert!(frames.any(|file| file.extension().is_some_and(|extension| extension == "vtu")));

    let saved = found["saved"].as_str().unwrap();
    folder.run(&format!("replay {saved} --locate -- solver-0-2 fem-heat-2d spoils=always"), 1);
}

#[test]
fn replay_takes_the_flags_of_a_solver() {
    let solver = "solver-0-2 fem-heat-2d reads=text writes=table request={request} reply={reply}";
    let flags = "--protocol files --request-format text --reply-format table --scratch calls \
                 --env UNUSED=1";
    Folder::copy_of("saved").run(&format!("replay triangles.json {flags} -- {solver}"), 0);
}

#[test]
fn the_new_equations_converge() {
    let folder = Folder::new();
    for (flags, scheme) in [
        ("--equation navier-stokes --staggered --solver-tolerance 1e-10", "navier-stokes"),
        ("--equation vorticity", "vorticity"),
        ("--equation mhd", "fv-mhd"),
    ] {
        let solver = format!("test-double galilei serve {scheme}");
        let line = format!("converge {flags} --sizes 16,32 --order 1.3 -- {solver}");
        assert_eq!(folder.report(&line, 0)["holds"], true);
    }
}
