//! The report, and every form of output.

use crate::harness::Folder;

#[test]
fn the_report_has_the_papers_figures_and_a_way_to_each_piece_of_evidence() {
    let folder = Folder::new();
    let run = folder.run("report --schemes paper --format json --out out");
    let report = run.says(0, &[]).json();
    assert_eq!(folder.read("out/report.json"), run.out);
    let ftcs = report["accuracy"]
        .as_array()
        .unwrap()
        .iter()
        .find(|row| row["scheme"] == "ftcs" && row["n"] == 64)
        .unwrap();
    assert!((ftcs["max_error"].as_f64().unwrap() - 2.39e-3).abs() < 1e-5);
    let nodes = |scheme: &str, velocity: f64| {
        let cost = report["cost"]
            .as_array()
            .unwrap()
            .iter()
            .find(|row| row["scheme"] == scheme && row["velocity"] == velocity);
        cost.unwrap()["nodes"].as_u64().unwrap()
    };
    assert!(
        nodes("ftcs", 8.0) > 8 * nodes("ftcs", 0.0)
            && nodes("lagrangian", 8.0) <= nodes("lagrangian", 0.0)
    );

    let page = folder.read("out/index.html");
    let links: Vec<&str> = page
        .split("href=\"")
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap())
        .filter(|&link| link != "data:,")
        .collect();
    assert!(
        links.len() > 72
            && links
                .iter()
                .all(|link| link.starts_with('#')
                    && page.contains(&format!("id=\"{}\"", &link[1..])))
    );
    assert!(!page.contains("<script") && !page.contains("src=") && !page.contains("NaN"));
    for name in [
        "figure-1",
        "figure-2",
        "figure-3",
        "figure-4",
        "figure-5",
        "cost-error",
        "ftcs-boost-sizes",
    ] {
        assert!(
            folder.read(&format!("out/plots/{name}.svg")).starts_with("<svg")
                && folder.read(&format!("out/plots/{name}.csv")).lines().count() > 5
        );
    }
}

#[test]
fn the_report_exits_with_1_when_a_claim_fails_and_is_the_same_on_any_number_of_threads() {
    let results = [1, 3].map(|jobs| {
        let line = format!("report --schemes heat,fv-advection --expect boost=exact --jobs {jobs} --seed 4 --format json");
        Folder::new().run(&line).says(1, &["target/invariance-report"]).json()["results"].clone()
    });
    assert_eq!(results[0], results[1]);
}

#[test]
fn names_and_logs_stay_text_in_every_output() {
    let (folder, name) = (Folder::new(), "=1+1<script>|`*]]>\u{1b}[2J");
    let run = folder.run(&format!("check --equation burgers --only time-shift,units --name {name} --out out --format github -- @ late-error"));
    let [page, junit, markdown] =
        ["index.html", "junit.xml", "summary.md"].map(|file| folder.read(&format!("out/{file}")));
    for text in [&run.out, &page, &junit, &markdown, &folder.read("out/report.json")] {
        assert!(!text.contains('\u{1b}') && text.contains("cheese"), "{text}");
    }
    for markup in [&page, &junit] {
        assert!(
            ["<script", "<cheese", "<b>request", "]]>"].iter().all(|raw| !markup.contains(raw)),
            "{markup}"
        );
    }
    assert!(junit.contains("tests=\"2\"") && junit.contains("failures=\"1\""), "{junit}");
    assert!(
        markdown.lines().filter(|line| !line.starts_with("    ")).all(|line| !line.contains('<'))
            && markdown.contains(r"\|\`\*"),
        "{markdown}"
    );
    let commands: Vec<&str> =
        run.out.lines().map(str::trim_start).filter(|line| line.starts_with("::")).collect();
    assert!(
        commands.len() == 3
            && commands[2].starts_with("::error title=")
            && commands[2].contains("%0A"),
        "{commands:?}"
    );
}

#[test]
fn a_folder_that_cannot_be_written_loses_no_result() {
    let folder = Folder::new();
    folder.write("file", "kept");
    folder
        .run("check --equation burgers --only units --out file/out -- @ none")
        .says(2, &["The claim holds", "cannot write file/out"]);
    assert_eq!(folder.read("file"), "kept");
}

#[test]
fn the_verdicts_of_all_equations_are_one_table_under_its_legend() {
    let folder = Folder::new();
    let run = folder.run("report --schemes heat-2d,fv-advection --out out");
    let lines: Vec<&str> = run.says(0, &[]).out.lines().collect();
    let line = |word: &str| *lines.iter().find(|line| line.contains(word)).unwrap();
    let under_boost = |scheme: &str| -> String {
        line(scheme).chars().skip(line("boost").find("boost").unwrap()).take(5).collect()
    };
    assert_eq!([under_boost("fv-advection"), under_boost("heat-2d")], ["order", "·    "]);
    assert!(lines[0].starts_with("bitwise") && run.out.matches("composite").count() == 1);

    let page = folder.read("out/index.html");
    assert_eq!(page.matches("<table").count(), 1);
    assert!(page.find("class=\"legend\"").unwrap() < page.find("<table").unwrap());
}

#[cfg(target_os = "linux")]
#[test]
fn a_standard_output_that_cannot_be_written_loses_no_file() {
    let folder = Folder::new();
    let mut check = folder.command("check --equation burgers --only units --out out -- @ none");
    check.stdout(std::fs::File::options().write(true).open("/dev/full").unwrap());
    crate::harness::Run::of(&mut check).says(2, &["cannot write to standard output"]);
    assert!(folder.read("out/index.html").contains("The claim holds"));
}

#[test]
fn a_boost_that_a_declaration_rules_out_is_shown_with_that_declaration() {
    let folder = Folder::new();
    folder.write("galilei.toml", "equation = 'burgers'\n[lacks]\nboost = 'a <fixed> sponge'");
    let run = folder.run("check --out out -- @ none");
    let closing = run.says(0, &["\nboost        left out: "]).out.lines().last();
    assert_eq!(closing, Some("All 7 claims hold. 1 symmetry was left out: boost."));
    assert!(folder.read("out/report.json").contains("a <fixed> sponge"));
    for file in ["index.html", "junit.xml", "summary.md"] {
        assert!(folder.read(&format!("out/{file}")).contains("a &lt;fixed"), "{file}");
    }
}

#[test]
fn a_solver_that_returns_its_input_is_told_so_once() {
    let folder = Folder::new();
    let run = folder.run("check --equation burgers --out out -- @ input");
    run.says(1, &["All 8 claims are open.", "time-shift, space-shift, cell-shift"]);
    for text in [run.out + &run.err, folder.read("out/index.html"), folder.read("out/summary.md")] {
        assert_eq!(text.matches("returns its input").count(), 1, "{text}");
    }
}
