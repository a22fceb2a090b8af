//! The commands, as a user types them.

use std::io::Write;
use std::process::Stdio;

use rayon::prelude::*;

use crate::harness::Folder;
use crate::snapshots::claimed;

/// What a user of each scheme would write in galilei.toml, beyond its equation.
fn declarations(scheme: &str) -> &'static str {
    match scheme {
        "fv-euler-3d" => {
            "boundaries = 'periodic,slip,open,fixed'
            [parameters]
            gx = { kind = 'vector-x', dimension = { length = 1, time = -2 } }
            gy = { kind = 'vector-y', dimension = { length = 1, time = -2 } }
            gz = { kind = 'vector-z', dimension = { length = 1, time = -2 } }"
        }
        "fv-basin-2d" => {
            "boundaries = ['periodic', 'slip', 'open']
            fields.b = { dimension = { length = 1 }, range = [-0.2, 0.2], static = true }
            parameters.f = { kind = 'axial-z', dimension = { time = -1 } }"
        }
        "fem-heat-2d" => "mesh = 'triangles'\nfields-at = 'points'\nboundaries = 'slip,open,fixed'",
        "fem-heat-3d" => {
            "mesh = 'tetrahedra'\nfields-at = 'points'\nboundaries = 'slip,open,fixed'"
        }
        "mesh-advection-2d" => "mesh = 'quads'\nboundaries = 'open,fixed'",
        "mesh-advection-3d" => "mesh = 'hexahedra'\nboundaries = 'open,fixed'",
        "mesh-shallow-water-2d" => "mesh = 'triangles'\nboundaries = 'slip,open,fixed'",
        "lagrangian-nodes" => "particles = true\nboundaries = 'open'",
        _ if scheme.starts_with("sph") => "particles = true\nboundaries = 'periodic,open'",
        "fv-mhd" => "boundaries = 'periodic,open'",
        _ if scheme.starts_with("navier-stokes") => "staggered = true",
        _ if scheme.contains("channel") => {
            "staggered = true\nboundaries.y = 'slip,no-slip'\nstretched = 'y'"
        }
        _ => "",
    }
}

#[test]
fn each_scheme_gets_the_same_results_through_serve_as_in_process() {
    galilei_schemes::all().par_iter().for_each(|scheme| {
        let claims: String = scheme
            .claims()
            .iter()
            .map(|(symmetry, claim)| format!(" --expect {symmetry}={claim}"))
            .collect();
        let (equation, name) = (scheme.equation(), scheme.name());
        let line = format!(
            "check --equation {} --dimensions {}{claims} --jobs 2 --format json -- SERVE {name}",
            equation.name, equation.dimensions
        );
        let (folder, is_dear) = (Folder::new(), equation.dimensions == 3);
        folder.write("galilei.toml", format!("quick = {is_dear}\n{}", declarations(name)));
        let served = folder.run(&line).says(0, &[]).json();
        let check = if is_dear { claimed(scheme).quick() } else { claimed(scheme) };
        for (index, finding) in check.run().unwrap().findings.iter().enumerate() {
            let expected = serde_json::to_value(finding).unwrap();
            for key in ["symmetry", "verdict", "bitwise", "defect", "order"] {
                assert_eq!(
                    served["results"][index][key], expected[key],
                    "{name}, {}",
                    finding.symmetry
                );
            }
        }
    });
}

#[test]
fn serve_answers_a_bad_request_and_goes_on() {
    let good = r#"{"protocol":1,"id":7,"equation":"burgers","t0":0,"t1":0.5,"steps":52,"shape":[4],"origin":[0],"length":[8],"x":[[1,3,5,7]],"parameters":{"nu":0.1},"fields":{"u":[0.7,0.7,-0.7,-0.7]},"new":1}"#;
    let requests = [
        "junk".into(),
        good.replace("0.1", "-1"),
        good.replace("52", "99999999999"),
        good.replace("\"protocol\":1", "\"protocol\":2"),
        good.into(),
    ];
    let folder = Folder::new();
    let mut server =
        folder.command("serve ftcs").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    server.stdin.take().unwrap().write_all(requests.join("\n").as_bytes()).unwrap();
    let output = server.wait_with_output().unwrap();
    let replies = String::from_utf8(output.stdout).unwrap();
    let expected = [
        "cannot read the request",
        "`nu` is -1",
        "at most",
        "protocol 2",
        r#"{"id":7,"fields":{"u":[0."#,
    ];
    assert!(output.status.success() && replies.lines().count() == 5, "{replies}");
    replies
        .lines()
        .zip(expected)
        .for_each(|(reply, expected)| assert!(reply.contains(expected), "{reply}"));
}

#[test]
fn a_counterexample_replays_until_the_solver_is_fixed() {
    let folder = Folder::new();
    let found = folder
        .run("check --equation burgers --only cell-shift --format json -- @ seam")
        .says(1, &["galilei replay"])
        .json();
    let file = found["results"][0]["saved"].as_str().unwrap();
    folder.run(&format!("replay {file} -- @ seam")).says(1, &["cell-shift", "periodic seam"]);
    folder.run(&format!("replay {file} -- @ none")).says(0, &["exact"]);
    folder.write("later.json", folder.read(file).replace("\"format\": 1", "\"format\": 99"));
    folder.run("replay later.json -- @ none").says(2, &["format 99"]);
    folder.write("huge.json", folder.read(file).replace("\"cells\": 8", "\"cells\": 99999999999"));
    folder.run("replay huge.json -- @ none").says(2, &["the most are"]);
}

#[test]
fn flags_declare_what_a_solver_needs() {
    let folder = Folder::new();
    folder.run("check --equation burgers -- @ f32").says(0, &["replies are in single precision"]);
    folder.run("check --equation burgers --precision f32 -- @ f32").says(0, &[]);
    folder
        .run("check --equation burgers --sizes powers-of-two -- @ powers-of-two")
        .says(0, &["convergent, order 2"]);
    folder.run("check --equation burgers --comoving --expect boost=exact -- @ none").says(0, &[]);
    folder
        .run("check --equation burgers --own-steps --only units --seed random -- @ none")
        .says(0, &["chooses its own steps", "seed "]);
    folder
        .run("check --equation burgers --time-budget 0.3 -- @ hang")
        .says(1, &["time budget ran out"]);
    assert_eq!(
        folder.run("check --equation burgers --shard 2/4 --format json -- @ none").verdicts(),
        ["space-shift=exact", "units=exact"]
    );
}

#[test]
fn bad_usage_exits_with_2_and_the_cause() {
    let cases = [
        ("check --equation burger -- @ none", "did you mean `burgers`"),
        ("check --equation kdv --only reflection -- @ none", "odd in x"),
        ("check --equation heat --expect boost=exact -- @ none", "has no boost symmetry"),
        ("check --equation burgers --only time-inversion -- @ none", "periodic domain"),
        ("check --equation burgers --dimensions 4 -- @ none", "1, 2 and 3 work"),
        ("check --equation burgers --shard 0/2 -- @ none", "K from 1 to N"),
        ("check --equation burgers --initial absent.csv -- @ none", "absent.csv"),
        ("check --equation burgers", "no solver is named"),
        ("check --equation heat -- SERVE ftcs", "solves `burgers`, not `heat`"),
        ("report --schemes fcts", "did you mean `ftcs`"),
    ];
    for (line, cause) in cases {
        assert!(Folder::new().run(line).says(2, &[cause]).out.is_empty());
    }
}

#[test]
fn a_word_that_is_no_flag_gets_the_hint_that_fits_it() {
    for (line, hint) in [
        ("check --claims boost=exact -- @ none", "the flag is `--expect`"),
        ("replay saved.json --claim=boost=exact", "the flag is `--expect`"),
        ("check --parameters nu=1", "it is a key of galilei.toml"),
        ("check --equation heat python3 mine.py", "after `--`: galilei check -- python3"),
        ("replay saved.json ./mine", "after `--`: galilei replay FILE -- python3"),
        ("check --equaton heat", "'--equation'"),
    ] {
        let err = Folder::new().run(line).says(2, &[hint]).err.clone();
        assert_eq!(err.matches("tip:").count(), 1, "{err}");
    }
}

#[test]
fn init_overwrites_nothing_and_its_file_drives_a_bare_check() {
    let folder = Folder::new();
    folder.run("init python").says(0, &["adapter.py"]);
    let config = folder.read("galilei.toml");
    folder.run("init fortran").says(2, &["exists already"]);
    assert!(folder.read("galilei.toml") == config && !folder.path("adapter.f90").exists());

    let command = config.lines().find(|line| line.starts_with("command")).unwrap();
    let config = format!(
        "\u{feff}{}",
        config.replace(command, &format!("command = ['{}', 'none']", crate::harness::DOUBLE))
    );
    folder.write(
        "galilei.toml",
        config.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
    );
    folder.run("check --out out").says(0, &["All 8 claims hold"]);
    assert!(folder.read("out/index.html").contains("precision = &quot;f64&quot;"));
    folder.run("check --expect boost=exact").says(1, &["--comoving"]);
}

#[test]
fn the_users_table_is_checked() {
    let folder = Folder::new();
    let rows = (0..=32)
        .map(|i| f64::from(i) * std::f64::consts::TAU / 32.0)
        .map(|x| format!("{x:.5};{}\n", x.sin()).replace('.', ","));
    folder.write("wave.csv", format!("X;U\n{}", rows.collect::<String>()));
    folder
        .run("check --equation burgers --initial wave.csv -- SERVE ftcs")
        .says(0, &["order 2.0", "line 34 of the initial data repeats"]);
}

#[test]
fn converge_measures_the_order_of_accuracy() {
    let folder = Folder::new();
    let order = folder.run("converge --equation burgers --format json -- SERVE lagrangian").json()
        ["order"]
        .as_f64()
        .unwrap();
    assert!((order - 2.0).abs() < 0.05, "{order}");
    folder
        .run("converge --equation burgers --order 2 -- SERVE projection-linear")
        .says(1, &["not reached"]);
    folder
        .run("converge --equation euler --data shocks --order 0.8 -- SERVE fv-euler")
        .says(0, &["Sod"]);
}

#[test]
fn completions_know_the_flags() {
    Folder::new().run("completions bash").says(0, &["--time-budget"]);
}
