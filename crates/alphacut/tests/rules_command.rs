//! `alphacut rules`: its exit status, its JSON, and the files that it writes.
#![cfg(feature = "cli")]

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

/// A folder with the shop, and with `program` as `p.dlp`.
fn folder(program: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    let shop = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../ontologies/rules/shop.ofn");
    fs::copy(shop, folder.path().join("shop.ofn")).unwrap();
    fs::write(folder.path().join("p.dlp"), program).unwrap();
    folder
}

fn alphacut(folder: &TempDir, arguments: &str) -> (i32, Value) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_alphacut"));
    let done =
        command.current_dir(folder).args(arguments.split(' ')).arg("--json").output().unwrap();
    (done.status.code().unwrap(), serde_json::from_slice(&done.stdout).unwrap())
}

fn rules(program: &str, flags: &str) -> (i32, Value) {
    alphacut(&folder(program), format!("rules shop.ofn p.dlp {flags}").trim_end())
}

#[test]
fn the_exit_status_tells_an_answer_from_none() {
    let (status, keys) = rules("#levels 10. p :- not p.", "");
    assert_eq!((status, &keys["answer_sets"]), (0, &json!([{"p": "0.5"}])));
    assert_eq!((&keys["logic"], &keys["levels"]), (&json!("layered"), &json!(10)));
    for (program, flags) in
        [("#levels 5. p :- not p.", ""), ("#levels 10. p :- not p.", "--levels 5")]
    {
        let (status, keys) = rules(program, flags);
        assert_eq!((status, &keys["answer_sets"]), (1, &json!([])));
    }
    let (status, keys) = rules("p.\nq(X).", "");
    assert_eq!((status, &keys["errors"][0]["line"]), (2, &json!(2)));
    assert_eq!(rules("p.", "--filter q").0, 2);
    assert_eq!(rules("p.", "--timeout 0").0, 3);
}

#[test]
fn models_brave_cautious_and_filter_choose_what_is_given() {
    let program = "#levels 10. p :- not q. q :- not p. r @ 0.2. r :- p @ 0.6.";
    let count = |flags| rules(program, flags).1["answer_sets"].as_array().unwrap().len();
    assert_eq!(["", "--models 4", "--models 0"].map(count), [1, 4, 11]);
    let (_, keys) = rules(program, "--brave --cautious --filter q,r");
    assert_eq!(keys["brave"], json!({"q": "1", "r": "0.6"}));
    assert_eq!(keys["cautious"], json!({"r": "0.2"}));
}

#[test]
fn a_written_answer_is_an_ontology_with_those_degrees() {
    let folder =
        folder("related(john, X) :- DL[Inexpensive](X). fan(john) @ 0.4. open. p(a, b, c).");
    let (status, keys) = alphacut(&folder, "rules shop.ofn p.dlp -o out.ttl");
    assert_eq!((status, &keys["added"], &keys["left_out"]), (0, &json!(3), &json!(2)));
    let (_, fans) = alphacut(&folder, "instances out.ttl fan");
    assert_eq!(
        fans["instances"],
        json!([{"individual": "http://example.org/shop#john", "lower": "0.4"}])
    );
    let (_, products) = alphacut(&folder, "instances out.ttl Product");
    assert_eq!(
        products["instances"][4],
        json!({"individual": "http://example.org/shop#john", "lower": "0.9"})
    );
}

#[test]
fn nothing_is_written_over_an_input_or_without_an_answer_set() {
    let folder = folder("#levels 5. p :- not p.");
    assert_eq!(alphacut(&folder, "rules shop.ofn p.dlp -o shop.ofn").0, 2);
    assert_eq!(alphacut(&folder, "rules shop.ofn p.dlp -o p.dlp --format json").0, 2);
    assert_eq!(alphacut(&folder, "rules shop.ofn p.dlp -o out.ofn").0, 1);
    assert!(!folder.path().join("out.ofn").exists());
}
