use proptest::prelude::*;

use super::Config;

const TEMPLATE: &str = include_str!("../../templates/galilei.toml");

fn error(text: &str) -> String {
    let config = Config::parse(text).and_then(|config| {
        config.equation(None).and(config.limits()).and(config.scheme_parameters())
    });
    format!("{:#}", config.unwrap_err())
}

#[test]
fn mistakes_get_their_line_and_a_suggestion() {
    let cases = [
        (
            "format = 1\nequaton = \"heat\"",
            "line 2: unknown key `equaton`; did you mean `equation`?",
        ),
        ("precision = \"F32\"", "did you mean `f32`?"),
        ("own_steps = true", "did you mean `own-steps`?"),
        ("equation = \"burger\"", "did you mean `burgers`?"),
        ("equation = \"heat\"\n[parameters]\nkapa = 1", "did you mean `kappa`?"),
        ("equation = \"heat\"\n[parameters]\nkappa = { rnage = [1, 2] }", "did you mean `range`?"),
        ("[claims]\nboost = \"exakt\"", "did you mean `exact`?"),
        ("format = 2\nnew = 1", "it has format 2"),
        ("equation = “heat”", "Use plain quotes"),
    ];
    for (text, expected) in cases {
        assert!(error(text).contains(expected), "{}", error(text));
    }
}

#[test]
fn every_commented_setting_of_the_template_is_valid() {
    let live: String = TEMPLATE
        .lines()
        .map(|line| {
            format!(
                "{}\n",
                line.strip_prefix("# ").filter(|rest| rest.contains(" = ")).unwrap_or(line)
            )
        })
        .collect();
    let config = Config::parse(&live.replace("{command}", "command = \"a 'b c'\"")).unwrap();
    assert_eq!(config.command().unwrap(), ["a", "b c"]);
    config.equation(None).unwrap().validate(&config.scheme_parameters().unwrap()).unwrap();
    let grids = config.grids().unwrap();
    assert!(grids.has_boundaries() && grids.staggered && grids.square && grids.stretched == [0]);
    assert!(!config.limits().unwrap().allows_size(48));
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn a_damaged_file_is_read_or_refused_with_its_line(at in 0..4000usize, junk in "\\PC{0,4}") {
        let mut letters: Vec<char> = TEMPLATE.replace("{command}", "").chars().collect();
        let at = at % letters.len();
        letters.splice(at..=at, junk.chars());
        if let Err(error) = Config::parse(&letters.into_iter().collect::<String>()) {
            prop_assert!(["line ", "it has format"].iter().any(|start| error.to_string().starts_with(start)), "{error}");
        }
    }
}
