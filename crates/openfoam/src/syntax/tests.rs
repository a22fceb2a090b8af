use std::io::Write;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::reading::{MOST_DEPTH, MOST_ENTRIES};
use super::*;

/// The first of these files, expanded, on one line.
fn expanded_with(files: &[(&str, &[u8])]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    let file = File::open(&folder.path().join(without_gz(files[0].0)));
    let entries = file.and_then(|file| Includes::new(folder.path(), None).expand(&file));
    let text = entries.map_err(|error| format!("{error:#}"))?.to_string();
    Ok(text.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn expanded(text: &str) -> Result<String, String> {
    expanded_with(&[("file", text.as_bytes())])
}

#[track_caller]
fn assert_refused(result: Result<String, String>, cause: &str) {
    assert!(result.as_ref().is_err_and(|error| error.contains(cause)), "{result:?}");
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn words_keep_their_brackets_and_comments_go() {
    let text =
        "div((nu*dev2(T(grad(U))))) Gauss/* ; */ linear; // }\n\"(U|k)\" 3(1 2.5 -3e-20); a 2D;";
    assert_eq!(
        expanded(text).unwrap(),
        "div((nu*dev2(T(grad(U))))) Gauss linear; \"(U|k)\" 3 (1 2.5 -3e-20); a 2D;"
    );
}

#[test]
fn macros_find_their_values_in_each_scope() {
    let text = "a 1; b.c 5; d { a 2; e { v ($a $:a $..a ${../a} $/d/a $:d.a $b.c); } } f $d.a;";
    assert_eq!(expanded(text).unwrap(), "a 1; b.c 5; d { a 2; e { v (2 1 2 2 2 2 5); } } f 2;");
    assert_refused(expanded("a $nowhere;"), "`$nowhere` is not defined");
}

#[test]
fn a_macro_inserts_a_dictionary_found_by_a_pattern() {
    let text = "\"(p|q)\" { s 1; t 2; } r { $p; t 3; }";
    assert_eq!(expanded(text).unwrap(), "\"(p|q)\" { s 1; t 2; } r { s 1; t 3; }");
}

#[test]
fn second_entries_follow_the_input_mode_and_can_be_removed() {
    assert_eq!(expanded("a { b 1; } a { c 2; }").unwrap(), "a { b 1; c 2; }");
    assert_eq!(expanded("#inputMode overwrite\na { b 1; } a { c 2; }").unwrap(), "a { c 2; }");
    assert_eq!(expanded("#inputMode protect\na 1; a 2;").unwrap(), "a 1;");
    assert_eq!(expanded("a 1; ab 2; b 3; c 4; #remove (\"a.*\" b)").unwrap(), "c 4;");
    assert_eq!(expanded("a 1; #default a 2; b 1; b 2;").unwrap(), "a 1; b 2;");
    assert_refused(expanded("#unheardOf a"), "`#unheardOf` cannot be read");
}

#[test]
fn conditions_choose_among_entries() {
    let text =
        "s a;\n#ifeq $s b\nc $nowhere;\n#if 1\nd 1;\n#endif\n#elif yes\nc 2;\n#else\nc 3;\n#endif";
    assert_eq!(expanded(text).unwrap(), "s a; c 2;");
    assert_refused(expanded("#ifeq a a\nc 1;"), "an `#endif` is missing");
    assert_refused(expanded("#else"), "follows no `#if`");
    assert_refused(expanded("#if #calc \"1\"\n#endif"), "with code in it");
}

#[test]
fn the_syntax_of_openfoam_org_is_read() {
    let text =
        "n b; ab { c 4; } d { v ($!ab/c ${a${n}/c} #neg $ab/c); } #calcInclude \"x.H\" } e 1;";
    assert_eq!(expanded(text).unwrap(), "n b; ab { c 4; } d { v (4 4 -4); } #calcInclude \"x.H\"");
    let files: [(&str, &[u8]); 2] = [
        ("0/U", b"u ${${FOAM_CASE}/system/sizes!a/b}; v $../system/sizes!a/b;"),
        ("system/sizes", b"a { b 7; }"),
    ];
    assert_eq!(expanded_with(&files).unwrap(), "u 7; v 7;");
    assert_refused(expanded("a $file!a;"), "includes itself");
}

#[test]
fn a_function_object_that_cannot_be_read_is_passed_over() {
    let text = "functions { #include \"absent\"\n#includeFunc age\n(\n a = (1 2)\n)\nb { c 1; } }";
    assert_eq!(expanded(text).unwrap(), "functions { #includeFunc age( a = (1 2) ) b { c 1; } }");
}

#[test]
fn code_is_kept_as_it_is() {
    let text = "a #eval{ 2*${b} }; c #calc \"$a\"; d #{ x; } #};";
    assert_eq!(expanded(text).unwrap(), "a #eval { 2*${b} }; c #calc \"$a\"; d #{ x; } #};");
}

#[test]
fn includes_are_found_from_their_file_or_the_case_and_may_be_gzipped() {
    let files: [(&str, &[u8]); 4] = [
        ("0/U.gz", &gzipped(b"#include \"more/a\"\n#sinclude \"absent\"\nu $c;")),
        ("0/more/a", b"FoamFile { class dictionary; }\n#include \"b\""),
        ("0/more/b.gz", &gzipped(b"#include \"<system>/c\"")),
        ("system/c", b"c 7;"),
    ];
    assert_eq!(expanded_with(&files).unwrap(), "c 7; u 7;");
    assert_refused(expanded("#include \"absent\""), "absent: there is no such file");
}

#[test]
fn binary_lists_follow_the_header_even_if_they_hold_brackets() {
    let file = |arch: &str, list: &str, bytes: &[u8]| {
        let start = format!("FoamFile {{ format binary; arch \"{arch}\"; }} a {list}(");
        expanded_with(&[("file", &[start.as_bytes(), bytes, b");"].concat())])
    };
    let doubles = [1.5_f64, -2.0, 3.0].map(f64::to_le_bytes).concat();
    assert_eq!(
        file("LSB", "List<vector> 1", &doubles).unwrap(),
        "a List<vector> 1 ( (1.5 -2 3) );"
    );
    assert_eq!(
        file("scalar=32", "List<scalar> 1", &0.5_f32.to_le_bytes()).unwrap(),
        "a List<scalar> 1 ( 0.5 );"
    );
    assert_eq!(
        file("label=64", "List<label> 1", &41_i64.to_le_bytes()).unwrap(),
        "a List<label> 1 ( 41 );"
    );
    assert_refused(file("LSB", "List<vector> 2", &doubles), "cut short");
    assert_refused(file("MSB", "List<vector> 1", &doubles), "big-endian");
}

#[test]
fn what_would_never_end_is_refused() {
    assert_refused(
        expanded_with(&[("a", b"#include \"b\""), ("b", b"#include \"./a\"")]),
        "includes itself",
    );
    assert_refused(expanded(&format!("a {}", "(".repeat(100_000))), "nest more than");
    assert!(expanded(&format!("a {}{};", "(".repeat(MOST_DEPTH), ")".repeat(MOST_DEPTH))).is_ok());
    assert_refused(expanded("a List<scalar> 1e15{0};"), "cannot have the length");
    assert_refused(expanded(&"a 1;".repeat(MOST_ENTRIES + 1)), "entries");
    assert_refused(expanded(&format!("a 1; {}", "a ($a $a $a);".repeat(40))), "macros grow");
    assert_refused(expanded(&format!("a 1; {}", "a ($a);".repeat(100))), "macros nest");
    let twice = |name: &str| format!("#include \"{name}\"\n").repeat(40).into_bytes();
    assert_refused(
        expanded_with(&[("a", &twice("b")), ("b", &twice("c")), ("c", b"")]),
        "too often",
    );
}

#[test]
fn the_limit_on_size_holds_for_what_is_unpacked() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("U.gz"), gzipped(&[b' '; 5000])).unwrap();
    assert!(File::open_within(&folder.path().join("U"), 5000).is_ok());
    assert!(File::open_within(&folder.path().join("U"), 4999).is_err());
}

#[test]
fn an_error_names_its_file_and_line() {
    assert_refused(expanded("a 1;\nb { c 2 }"), "file: line 2: a value or a `;` is missing");
    assert_refused(expanded("a List<scalar> 3(1 2);"), "a list of 3 has 2");
    assert_refused(expanded("a List<scalar> 2(1 nan);"), "a finite number is missing");
}

fn dictionaries(item: impl Strategy<Value = Item>) -> impl Strategy<Value = Dictionary> {
    // OpenFOAM, too, takes a brace after a keyword for the whole value.
    let entry = ("[a-z][a-z.]{0,4}", any::<bool>(), prop::collection::vec(item, 0..4)).prop_map(
        |(key, is_pattern, mut value)| {
            if matches!(value.first(), Some(Item::Dictionary(_))) {
                value.truncate(1);
            }
            Entry { key, is_pattern, value }
        },
    );
    prop::collection::vec(entry, 0..4).prop_map(Dictionary)
}

fn items() -> impl Strategy<Value = Item> {
    let number = || {
        prop::num::f64::NORMAL
            | prop::num::f64::NEGATIVE
            | prop::num::f64::POSITIVE
            | prop::num::f64::ZERO
    };
    let vectors = prop::collection::vec([number(), number(), number()], 0..3);
    let leaf = prop_oneof![
        "w[a-z:]{0,4}(\\([a-z,*]{1,4}\\))?".prop_map(Item::Word),
        "[a-z ;{}()/é]{0,6}".prop_map(Item::Text),
        "[-0-9 ]{0,9}".prop_map(Item::Dimensions),
        number().prop_map(Item::Number),
        any::<i64>().prop_map(|whole| Item::Number(whole as f64)),
        vectors.prop_map(|values| Item::Array(Array {
            element: "vector".into(),
            width: 3,
            values: values.concat()
        })),
    ];
    leaf.prop_recursive(3, 20, 4, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..4).prop_map(Item::List),
            dictionaries(inner).prop_map(Item::Dictionary)
        ]
    })
}

const PIECES: [&str; 26] = [
    "a",
    "b.a",
    " ",
    ";",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "\"",
    "$a",
    "$..",
    "${",
    "$:",
    "#eval",
    "#{",
    "#remove",
    "/*",
    "//",
    "\n",
    "3",
    "-1e999",
    "List<vector>",
    "\\",
    "FoamFile{format binary;}",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(0), failure_persistence: None, cases: 500, ..ProptestConfig::default() })]

    #[test]
    fn what_is_written_is_read_back_to_the_last_bit(entries in dictionaries(items())) {
        prop_assert_eq!(Reader::new(entries.to_string().as_bytes()).entries().unwrap(), entries);
    }

    #[test]
    fn any_jumble_is_read_or_gets_an_error_that_names_the_file(pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 0..14)) {
        if let Err(error) = expanded(&pieces.concat()) {
            prop_assert!(error.contains("file: "), "{error}");
        }
    }
}
