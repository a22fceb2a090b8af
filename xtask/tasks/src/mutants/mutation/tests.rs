use super::Language::{Fortran, Python, Rust};
use super::{Language, drawn, sites};

fn mutants(source: &str, language: Language, functions: &[&str]) -> Vec<String> {
    let sites = sites(source, language, functions).unwrap();
    sites.iter().flatten().map(|mutation| mutation.applied(source)).collect()
}

#[test]
fn each_operator_changes_one_token() {
    let cases: [(Language, &str, &[&str]); 14] = [
        (Python, "a += b / c", &["a -= b / c", "a += b * c"]),
        (Python, "a <= b != c", &["a >= b != c", "a <= b == c"]),
        (Fortran, "a.GT.b == c", &["a.lt.b == c", "a.GT.b /= c"]),
        (Fortran, "dmin1(a, dabs(b))", &["dmax1(a, dabs(b))", "dmin1(a, (b))"]),
        (Python, "np.maximum(np.abs(a))", &["np.minimum(np.abs(a))", "np.maximum((a))"]),
        (Fortran, "q(i)", &["q(i+1)", "q(i-1)"]),
        (Python, "q[i-1]", &["q[i+1]", "q[i-2]", "q[i-0]"]),
        (Python, "a**0", &["a**1"]),
        (Python, "a = .5, 0.", &["a = 1.0, 0.", "a = 0.25, 0.", "a = .5, 1.0"]),
        (Fortran, "a = 1.d-3", &["a = 2d-3", "a = 5d-4"]),
        (Python, "u_xl = u_xr", &["u_xr = u_xr", "u_xl = u_xl"]),
        (Fortran, "s1 = s2(dx)", &["s2 = s2(dx)", "s1 = s1(dx)"]),
        (Rust, "a.abs().min(b) // c + d", &["a.min(b) // c + d", "a.abs().max(b) // c + d"]),
        (Rust, "0..n", &["1..n"]),
    ];
    for (language, source, expected) in cases {
        assert_eq!(mutants(source, language, &[]), expected, "{source}");
    }
}

#[test]
fn comments_declarations_and_labels_of_fortran_have_no_sites() {
    let source =
        "real(kind=8) :: a(2), & ! 3\n ! 4\n b(5)\ndo 20 m=a,b\ngo to 20\n20 a = -b ! c+d\n";
    assert_eq!(mutants(source, Fortran, &[]), [source.replace("-b", "+b")]);
}

#[test]
fn only_the_body_of_a_named_function_has_sites() {
    let source = "def f(a=1,\n      b=2):\n    \"\"\"a + b\n3\"\"\"\n    return (a\n* b)  # 4\n\
                  def g():\n    return 5\n";
    assert_eq!(mutants(source, Python, &["f"]), [source.replace("* b", "/ b")]);
    let error = sites(source, Python, &["h"]).unwrap_err();
    assert_eq!(error.to_string(), "there is no function `h`");
}

#[test]
fn a_mutation_says_where_it_is() {
    let source = "# é\na = b\n  c = d + e\nf = g\n";
    let mutation = &sites(source, Python, &[]).unwrap()[0][0];
    assert_eq!(mutation.line(source), 3);
    assert_eq!(mutation.in_its_line(source), "c = d «+ → -» e");
}

#[test]
fn a_draw_takes_each_site_once_and_depends_on_the_seed_and_the_name() {
    let choices: Vec<Vec<u32>> = (0..40).map(|site| vec![2 * site, 2 * site + 1]).collect();
    let draw = drawn(&choices, 7, "a");
    assert_eq!(draw, drawn(&choices, 7, "a"));
    assert_ne!(draw, drawn(&choices, 8, "a"));
    assert_ne!(draw, drawn(&choices, 7, "b"));
    assert!((0..2).all(|parity| draw.iter().any(|choice| choice % 2 == parity)));
    let mut sites: Vec<u32> = draw.iter().map(|choice| choice / 2).collect();
    assert!(!sites.is_sorted());
    sites.sort_unstable();
    assert!(sites.into_iter().eq(0..40));
}

#[test]
fn a_mutation_has_the_lines_of_its_statement_and_a_rust_item_ends_with_its_indentation() {
    let lines = |source: &str, language, functions| {
        let sites = sites(source, language, functions).unwrap();
        sites.iter().map(|site| site[0].lines(source, language).unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(lines("a = b\nc = d + &\n  e\n", Fortran, &[]), [2..=3]);
    let rust = "impl A for B {\n    fn f() {\n        a\n            + b\n    }\n}\nfn g() {\n    c + d\n}\n";
    assert_eq!(lines(rust, Rust, &["A for B"]), [3..=4]);
    let rust = "let a =\n    b + c;\n*d = e - f;\n";
    assert_eq!(lines(rust, Rust, &[]), [1..=2, 3..=3, 3..=3]);
}
