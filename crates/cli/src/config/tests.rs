use proptest::prelude::*;

use super::{Config, Door};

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
        ("precision = \"float32\"", "did you mean `f32`?"),
        ("equation = \"diffusion\"", "did you mean `heat`?"),
        ("only = [\"galilean\"]", "did you mean `boost`?"),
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
fn a_value_of_the_wrong_type_is_refused_in_plain_words() {
    for (text, expected) in [
        ("dimensions = 'two'", "line 1: give a whole number from 0, not the text \"two\""),
        ("seed = -1", "give a whole number from 0, not -1"),
        ("jobs = 70000", "give a whole number from 1 to 65535"),
        ("only = 'units'", "give a list, not the text"),
        ("step-rule = 0.4", "give a table, not 0.4"),
        ("fields.u.static = [1]", "give true or false, not a list"),
        ("timeout = 'a, expected u8'", "give a number, not the text \"a, expected u8\""),
    ] {
        assert!(error(text).contains(expected), "{}", error(text));
    }
}

#[test]
fn no_setting_names_a_type_of_rust() {
    let values =
        ["-1", "0.5", "true", "'a'", "[1]", "[[]]", "{}", "{ a = [{}] }", "{ a = 1, b = 1 }"];
    let rust = "u16 u64 usize i64 sequence map struct enum variant invalid wanted";
    let inner = ["fields.u.kind", "fields.u.value", "fields.u.dimension", "step-rule.limits"];
    for key in Config::names_for(Door::Program).into_iter().chain(inner) {
        for value in values {
            let line = format!("{} = {value}", key.replace('_', "-"));
            let as_keyword = Config::default().overridden(line.parse().unwrap());
            for error in [Config::parse(&line), as_keyword].into_iter().filter_map(Result::err) {
                let error = error.to_string();
                let is_rust = |word| rust.split(' ').any(|known| known == word);
                assert!(!error.split([' ', ',', '\n']).any(is_rust), "{line}: {error}");
            }
        }
    }
}

#[test]
fn a_setting_below_a_header_is_sent_above_the_first_table() {
    let headers = "claims parameters fields.u step-rule step-rule.limits limits lacks boundaries";
    for header in headers.split(' ') {
        for line in ["quick = true", "equation = 'heat'", "seed = 3", "claims.boost = 'exact'"] {
            let error = error(&format!("[{header}]\n\n  {line}"));
            assert!(
                error.starts_with("line 3: ") && error.contains(&format!("[{header}]")),
                "{error}"
            );
            assert!(error.contains("must go above the first table"), "{error}");
        }
    }
}

#[test]
fn a_users_own_name_may_be_that_of_a_setting() {
    for text in [
        "[claims]\noffset = 'exact'",
        "[variants]\nsizes = [8, 16]",
        "[env]\nseed = 3",
        "[boundaries]\ndata = 'fixed'\nname = 'open'",
        "[fields.u]\nstaggered = ['x']",
        "[step-rule]\nlimits = { nu = 0.1 }",
        "[parameters]\nseed = { dimension = {} }\n[step-rule.limits]\nseed = 1",
    ] {
        assert_eq!(Config::parse(text).err().map(|error| error.to_string()), None);
    }
}

/// Each declaration is `table.name`, and then the powers of its dimension.
fn declaring(equation: &str, declarations: &[(&str, &str)]) -> String {
    let line = |(name, powers): &(&str, &str)| format!("\n{name}.dimension = {{ {powers} }}");
    format!("equation = '{equation}'{}", declarations.iter().map(line).collect::<String>())
}

#[test]
fn a_symbol_for_a_usual_unit_is_refused_with_its_spelling() {
    let (nu, both) = (("parameters.nu", "L = 2, T = -1"), "`length` for `L`, and `time` for `T`");
    for (equation, declarations, cure) in [
        ("burgers", &[nu][..], both),
        ("burgers", &[nu, ("parameters.g", "length = 1, time = -2")], both),
        ("burgers", &[("parameters.nu", "length = 2, s = -1")], "`time` for `s`"),
        ("heat", &[("scheme-parameters.rate", "T = -1")], "`time` for `T`"),
        ("shallow-water", &[("fields.b", "metre = 1")], "`length` for `metre`"),
        ("euler", &[("parameters.floor", "kg = 1, length = -3")], "`mass` for `kg`"),
    ] {
        let error = error(&declaring(equation, declarations));
        assert!(error.contains(&format!("write {cure}.")), "{error}");
    }
}

#[test]
fn a_symbol_that_is_a_unit_of_its_own_is_kept() {
    for (equation, declarations) in [
        ("euler", &[("parameters.R", "length = 2, time = -2, T = -1")][..]),
        ("navier-stokes", &[("fields.theta", "T = 1"), ("parameters.beta", "T = -1")]),
        ("heat", &[("fields.q", "T = 1")]),
        ("heat", &[("fields.q", "m = 1")]),
        ("heat", &[("fields.c", "M = 1")]),
        ("own", &[("fields.rho", "kg = 1, length = -3")]),
        ("burgers", &[("parameters.a", "L = 0")]),
    ] {
        let text = declaring(equation, declarations);
        assert!(Config::parse(&text).unwrap().equation(None).is_ok(), "{text}");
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
