//! The files of `tests/reading`, each with one thing that a reader or writer gets wrong.

use std::fs;
use std::path::{Path, PathBuf};

use alphacut::{Format, Input, Options};

use super::support::{SYNTAXES, Scratch, bounds, files, root, run};

const FOLDER: &str = "tests/reading";

/// Each with a word of its cause.
const REFUSED: [(&str, &str); 6] = [
    ("truncated.rdf", "ends inside"),
    ("empty.rdf", "empty"),
    ("cardinality-bad.ttl", "cardinality"),
    ("cardinality-overflow.ofn", "cardinality"),
    ("literal-as-class.ttl", "not a class"),
    ("imports/urn.ttl", "--catalog"),
];

const WARNED: [&str; 3] =
    ["iri-with-space.rdf", "empty-list.ttl", "reification-without-triple.ttl"];

/// Files of more bytes are read twice here, and 20 times in `tests/peers`.
const LARGE: usize = 5_000;

fn readable() -> impl Iterator<Item = PathBuf> {
    let is_other = |path: &Path| {
        path.ends_with("catalog-v001.xml") || REFUSED.iter().any(|(name, _)| path.ends_with(name))
    };
    files(FOLDER).into_iter().filter(move |path| !is_other(path))
}

fn converted(input: Input, format: Format) -> String {
    let mut text = Vec::new();
    alphacut::convert(input, &mut text, format, &Options::default()).unwrap();
    String::from_utf8(text).unwrap()
}

/// The degrees in a document, found without parsing it, whatever its encoding and its escapes.
fn degrees(bytes: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(bytes).replace('\0', "");
    let number = |rest: &str| {
        let rest = rest.trim_start_matches(|c: char| !c.is_ascii_digit());
        rest.chars().take_while(|&c| c.is_ascii_digit() || c == '.').collect()
    };
    let mut all: Vec<String> = text.split("Degree value").skip(1).map(number).collect();
    all.sort();
    all
}

#[test]
fn broken_files_are_refused_with_the_cause_and_the_place() {
    for (name, cause) in REFUSED {
        let refused =
            run(&["check", &format!("{FOLDER}/{name}"), "--json"]).refuses(&[name, cause]);
        assert!(refused.json()["errors"][0]["line"].is_u64(), "{name}");
    }
}

#[test]
fn every_other_file_keeps_each_degree_and_is_read_the_same_on_every_run() {
    for path in readable() {
        let name = path.to_str().unwrap();
        let first = run(&["convert", name]).exits(0);
        let is_odd = WARNED.iter().any(|odd| path.ends_with(odd));
        assert_eq!(first.err.contains("warning"), is_odd, "{name}: {}", first.err);
        let bytes = fs::read(root().join(&path)).unwrap();
        assert_eq!(degrees(first.out.as_bytes()), degrees(&bytes), "{name}");
        for _ in 1..if bytes.len() > LARGE { 2 } else { 20 } {
            let again = converted(Input::file(root().join(&path)), Format::Functional);
            assert!(again == first.out, "{name}");
        }
    }
}

#[test]
fn a_degree_holds_without_its_triple_and_beside_another() {
    for (name, lower) in
        [("reification-without-triple.ttl", "0.5"), ("two-reifications.ttl", "0.8")]
    {
        assert_eq!(bounds(&[&format!("{FOLDER}/{name}"), "a Type A"]), [lower, "1"], "{name}");
    }
}

#[test]
fn the_files_for_writers_keep_their_degrees_and_verdicts_in_every_syntax() {
    let scratch = Scratch::new();
    for path in readable().filter(|path| path.to_string_lossy().contains("write-")) {
        let name = path.to_str().unwrap();
        let status = i32::from(name.contains("inconsistent"));
        let mut expected = degrees(&fs::read(root().join(&path)).unwrap());
        expected.dedup();
        for syntax in SYNTAXES {
            let copy = scratch.path(&format!("copy.{syntax}"));
            run(&["convert", name, "-o", &copy]).exits(0);
            run(&["check", &copy, "--lenient"]).exits(status);
            // RDF says an equivalence of three classes as two, each with the degree.
            let mut found = degrees(converted(Input::file(copy), Format::Functional).as_bytes());
            found.dedup();
            assert_eq!(found, expected, "{name} in {syntax}");
        }
    }
}

#[test]
fn convert_finds_an_import_through_a_catalog() {
    let scratch = Scratch::new();
    let owl = "@prefix owl: <http://www.w3.org/2002/07/owl#> .";
    scratch.write("terms.ttl", format!("{owl} <urn:t:knows> a owl:ObjectProperty ."));
    let facts = "<urn:t:facts> a owl:Ontology ; owl:imports <urn:t:far> . <urn:t:a> <urn:t:knows> <urn:t:b> .";
    let facts = scratch.write("facts.ttl", format!("{owl} {facts}"));
    let catalog = scratch.write(
        "places.xml",
        r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:t:far" uri="terms.ttl"/></catalog>"#,
    );
    assert!(run(&["convert", &facts]).exits(0).err.contains("urn:t:far"));
    let found = run(&["convert", &facts, "--catalog", &catalog]).exits(0);
    assert!(found.out.contains("ObjectPropertyAssertion(") && !found.err.contains("urn:t:far"));
}
