//! The values that the papers print, from their examples in `ontologies/papers`.

use serde_json::json;

use super::support::{Scratch, answer, bounds, ranking, run};

const ENGINES: [[&str; 4]; 3] = [
    ["--engine", "tableau", "--encoding", "compact"],
    ["--engine", "reduction", "--encoding", "compact"],
    ["--engine", "reduction", "--encoding", "paper"],
];

fn example(name: &str) -> String {
    format!("ontologies/papers/{name}.ofn")
}

/// Asks a question of an example once for each engine.
fn each_engine(name: &str, question: &str, check: impl Fn(&[&str])) {
    for engine in ENGINES {
        check(&[&[&example(name), question], &engine[..]].concat());
    }
}

#[track_caller]
fn has_bounds(name: &str, statement: &str, expected: [&str; 2]) {
    each_engine(name, statement, |arguments| assert_eq!(bounds(arguments), expected));
}

#[track_caller]
fn ranks(name: &str, class: &str, expected: &[&str]) {
    each_engine(name, class, |arguments| assert_eq!(ranking(arguments), expected));
}

#[track_caller]
fn entails(name: &str, statement: &str, expected: bool) {
    each_engine(name, statement, |arguments| {
        let found = answer(i32::from(!expected), &[&["entails"], arguments].concat());
        assert_eq!(found["entailed"], expected);
    });
}

#[test]
fn straccia_2004_example_2_has_the_bounds_a_half_and_one() {
    has_bounds("straccia-2004-example-2", "a Type A or R some (B and C)", ["0.5", "1"]);
}

#[test]
fn straccia_2004_example_3_has_five_degrees() {
    let (file, scratch) = (example("straccia-2004-example-2"), Scratch::new());
    let crisp = scratch.path("crisp.ofn");
    let summary = answer(0, &["reduce", &file, "-o", &crisp, "--encoding", "paper"]);
    assert_eq!(summary["cuts"], json!(["0", "0.3", "0.5", "0.7", "1"]));
    assert_eq!(summary["fragment"], "ALCH");
    for printed in [
        "A_ge_1 SubClassOf A_gt_0.7",
        "A_gt_0.7 SubClassOf A_ge_0.7",
        "A_lt_0.3 SubClassOf A_le_0.3",
        "A_le_0 SubClassOf A_lt_0.3",
        "A_ge_0.5 and A_lt_0.5 SubClassOf owl:Nothing",
        "owl:Thing SubClassOf A_ge_0.5 or A_lt_0.5",
    ] {
        run(&["entails", &crisp, printed]).exits(0);
    }
}

#[test]
fn straccia_2004_example_4_is_inconsistent_and_so_is_its_reduction() {
    let (file, scratch) = (example("inconsistent/straccia-2004-example-4"), Scratch::new());
    let crisp = scratch.path("crisp.owl");
    for engine in ENGINES {
        assert_eq!(answer(1, &[&["check", &file], &engine[..]].concat())["consistent"], false);
        run(&[&["reduce", &file, "-o", &crisp], &engine[..]].concat()).exits(0);
        assert_eq!(answer(1, &["check", &crisp])["logic"], "classical");
    }
}

#[test]
fn straccia_2001_examples_2_and_3_differ_from_their_crisp_readings() {
    has_bounds("straccia-2001-example-2", "a Type B", ["0", "0.6"]);
    entails("straccia-2001-example-3", "a Type B <= 0.7", true);
}

#[test]
fn straccia_2001_example_4_finds_both_cars() {
    ranks("straccia-2001-example-4", "About some Car", &["i2 0.8", "i1 0.6"]);
    has_bounds("straccia-2001-example-4", "i1 Type About some Car", ["0.6", "1"]);
}

#[test]
fn straccia_2001_example_5_ranks_the_videos() {
    let name = "straccia-2001-example-5";
    ranks(name, "Video and About some SportKind", &["v1 0.9", "v2 0.6"]);
    ranks(name, "Video and About some (KindOfSport some IndividualSport)", &["v2 0.6"]);
}

#[test]
fn straccia_2001_example_6_entails_four_tenths_and_not_five() {
    entails("straccia-2001-example-6", "a Type R some (D and C) >= 0.4", true);
    entails("straccia-2001-example-6", "a Type R some (D and C) >= 0.5", false);
}

#[test]
fn the_excluded_middle_holds_to_a_half() {
    has_bounds("straccia-2001-example-6", "a Type C or not C", ["0.5", "1"]);
}

#[test]
fn the_hedge_examples_answer_in_terms() {
    has_bounds("hedge-algebras-example-11", "a Type R only C", ["Very True", "1"]);
    has_bounds("hedge-algebras-example-12", "a Type A and B", ["0", "Less Very False"]);
}
