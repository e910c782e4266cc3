//! Each command's answer and its JSON keys.

use std::fs::{self, File};

use serde_json::json;

use super::support::{
    CLASH, COFFEE, HIKES, Run, Scratch, answer, bounds, column, command, ranking, root, run,
};

#[test]
fn reduce_sums_up_what_it_wrote() {
    let scratch = Scratch::new();
    let crisp = scratch.path("crisp.ofn");
    let summary = answer(0, &["reduce", COFFEE, "-o", &crisp, "--cuts", "0.77", "--check"]);
    assert!(summary["cuts"].as_array().unwrap().contains(&json!("0.77")));
    assert_eq!([&summary["fragment"], &summary["logic"]], ["ALCH", "zadeh"]);
    assert_eq!(summary["consistent"], true);
    let again = answer(0, &["reduce", &crisp, "-o", &scratch.path("again.ofn")]);
    assert_eq!(again["input_axioms"], summary["axioms"]);
    assert_eq!(ranking(&[&crisp, "Bright_ge_0.77"]), ["ethiopia 1", "kenya 1"]);
    assert_eq!(ranking(&[&crisp, "'Bright ≥ 0.9'"]), ["kenya 1"]);
}

#[test]
fn reduce_can_check_and_can_insist_on_alch() {
    let scratch = Scratch::new();
    let crisp = scratch.path("crisp.ttl");
    run(&["reduce", HIKES, "-o", &crisp, "--require", "alch"]).refuses(&[
        "not in ALCH",
        "hikes.ofn:",
        "kilometres",
    ]);
    assert_eq!(scratch.count(), 0);
    let summary = answer(1, &["reduce", CLASH, "-o", &crisp, "--require", "alch", "--check"]);
    assert_eq!(summary["consistent"], false);
    assert_eq!(column(&summary["explanation"], "bound"), json!([null, ">= 0.7", "< 0.5"]));
}

#[test]
fn check_cites_the_lines_of_a_clash_across_files() {
    let scratch = Scratch::new();
    let terms = scratch.ontology("terms.ofn", "SubClassOf(:C :A)\nSubClassOf(:A :B)");
    let facts = "ClassAssertion({value='0.7'} :A :a)\nClassAssertion({below='0.7'} :B :a)";
    let facts = scratch.ontology("facts.ofn", facts);
    assert_eq!(answer(0, &["check", &facts])["consistent"], true);
    for command in ["check", "explain"] {
        let clash = answer(1, &[command, &terms, "--merge", &facts]);
        assert_eq!(clash["consistent"], false);
        assert_eq!(column(&clash["axioms"], "file"), json!([terms, facts, facts]));
        assert_eq!(column(&clash["axioms"], "line"), json!([4, 3, 4]));
        assert_eq!(clash["axioms"][0]["axiom"], "A SubClassOf B");
    }
}

#[test]
fn bounds_takes_each_kind_of_statement_and_of_name() {
    let islands = "ontologies/islands.ttl";
    for (file, statement, expected) in [
        (HIKES, "fallsTrail Type EasyHike", ["0.6", "0.6"]),
        (HIKES, ":fallsTrail Type <http://example.org/hikes#EasyHike>", ["0.6", "0.6"]),
        (HIKES, "Quarry SubClassOf Sight", ["0.3", "1"]),
        (COFFEE, "brazil Type Strong", ["0", "0.25"]),
        (COFFEE, "finishesWith SubPropertyOf tastesOf", ["1", "1"]),
        (islands, "'Seal Skerry' reaches harbour", ["0.7", "1"]),
    ] {
        assert_eq!(bounds(&[file, statement]), expected, "{statement}");
    }
    let prefix = "c: http://example.org/coffee#";
    assert_eq!(bounds(&[COFFEE, "c:kenya Type c:Strong", "--prefix", prefix]), ["0.7", "1"]);
}

#[test]
fn degrees_are_exact() {
    let scratch = Scratch::new();
    let axioms = "ClassAssertion({exactly='0.70'} :A :a) ClassAssertion({value='1/3'} :B :a)";
    let file = scratch.ontology("t.ofn", axioms);
    assert_eq!(bounds(&[&file, "a Type not A"]), ["0.3", "0.3"]);
    assert_eq!(bounds(&[&file, "a Type not B"]), ["0", "2/3"]);
    let rounded = answer(0, &["bounds", &file, "a Type B", "--levels", "4"]);
    assert_eq!(
        json!([rounded["lower"], rounded["levels"], rounded["rounded"]]),
        json!(["0.25", 4, true])
    );
}

#[test]
fn entails_takes_all_four_comparisons() {
    for (bound, expected) in
        [(">= 0.6", true), ("> 0.6", false), ("<= 0.6", true), ("< 0.6", false)]
    {
        let statement = format!("fallsTrail Type EasyHike {bound}");
        let found = answer(i32::from(!expected), &["entails", HIKES, &statement]);
        assert_eq!(found["entailed"], expected, "{bound}");
    }
}

#[test]
fn instances_ranks_and_cuts_off() {
    let all = ["lakeLoop 0.9", "fallsTrail 0.6", "quarryPath 0.3"];
    assert_eq!(ranking(&[HIKES, "SundayHike"]), all);
    assert_eq!(ranking(&[HIKES, "SundayHike", "--top", "1"]), all[..1]);
    assert_eq!(ranking(&[HIKES, "SundayHike", "--min", "0.6"]), all[..2]);
    assert_eq!(ranking(&["ontologies/hotels.owl", "GoodChoice", "--top", "1"]), ["millHouse 0.6"]);
}

#[test]
fn classify_gives_degrees_and_the_roots_of_unsatisfiable_classes() {
    let scratch = Scratch::new();
    let axioms = "SubClassOf({value='0.4'} :A :B) EquivalentClasses(:B :C)
        SubClassOf(:Root owl:Nothing) SubClassOf(:Leaf ObjectSomeValuesFrom(:r :Root))";
    let file = scratch.ontology("t.ofn", axioms);
    let found = answer(0, &["classify", &file]);
    let rows = ["sub", "super", "degree"].map(|key| column(&found["subsumptions"], key));
    assert_eq!(rows[0], json!(["urn:t#A", "urn:t#A", "urn:t#B", "urn:t#C"]));
    assert_eq!(rows[1], json!(["urn:t#B", "urn:t#C", "urn:t#C", "urn:t#B"]));
    assert_eq!(rows[2], json!(["0.4", "0.4", "1", "1"]));
    assert_eq!(found["unsatisfiable"], json!(["urn:t#Leaf", "urn:t#Root"]));
    assert_eq!(found["roots"]["urn:t#Leaf"], json!(["urn:t#Root"]));
    let tree = "5 classes, 2 unsatisfiable (zadeh logic)
  owl:Thing
  ├─ A
  └─ B = C
     └─ A (0.4)
  unsatisfiable: Root
  unsatisfiable: Leaf, because of Root
";
    assert_eq!(run(&["classify", &file]).out, tree);
}

#[test]
fn explain_gives_only_the_axioms_that_are_needed() {
    let found = answer(0, &["explain", COFFEE, "lemon Type Sweet >= 0.5"]);
    let expected = ["Fruit SubClassOf Sweet", "Citrus SubClassOf Fruit", "lemon Type Citrus"];
    assert_eq!(column(&found["axioms"], "axiom"), json!(expected));
    assert_eq!(answer(1, &["explain", COFFEE, "lemon Type Sweet > 0.6"])["axioms"], json!([]));
}

#[test]
fn model_shows_where_a_statement_fails() {
    let scratch = Scratch::new();
    let file = scratch.ontology(
        "t.ofn",
        "ClassAssertion({exactly='0.4'} :A :a) Declaration(NamedIndividual(:b))",
    );
    let found = answer(0, &["model", &file, "a Type A >= 0.5"]);
    assert_eq!(found["witness"], "urn:t#a");
    let mut elements = found["elements"].as_array().unwrap().iter();
    let witness = elements.find(|element| element["id"] == "urn:t#a").unwrap();
    assert_eq!(witness["classes"], json!({"urn:t#A": "0.4"}));
    assert_eq!(answer(1, &["model", &file, "a Type A >= 0.4"])["entailed"], true);
    assert!(run(&["model", &file]).exits(0).out.contains("b  Type  owl:Thing"));
}

#[test]
fn annotate_and_infer_add_degrees_once() {
    let scratch = Scratch::new();
    let [tagged, inferred] = ["tagged.ttl", "inferred.owx"].map(|name| scratch.path(name));
    let file = scratch.ontology("t.ofn", "SubClassOf(:A :B) Declaration(NamedIndividual(:a))");
    let table = scratch.write("t.csv", "individual;class;degree\na;A;0,7\n");
    assert_eq!(answer(0, &["annotate", &file, &table, "-o", &tagged])["added"], 1);
    assert_eq!(answer(0, &["infer", &tagged, "-o", &inferred])["added"], 1);
    assert_eq!(answer(0, &["infer", &inferred, "-o", &tagged])["added"], 0);
    let why = answer(0, &["explain", &inferred, "a Type B"]);
    assert_eq!(why["bound"], ">= 0.7");
    assert!(fs::read_to_string(inferred).unwrap().contains("is_inferred"));
    let table = scratch.write("t.csv", "a,A,0.7\na,B,1.7\n");
    run(&["annotate", &file, &table]).refuses(&["t.csv:2", "1.7"]);
}

#[test]
fn the_flags_of_reasoning_change_the_meaning() {
    let scratch = Scratch::new();
    let axioms = "SubClassOf({value='0.6'} :A :B) ClassAssertion({value='0.3'} :A :a)";
    let graded = scratch.ontology("graded.ofn", axioms);
    for (inclusion, lower) in [("goedel", "0.3"), ("kleene-dienes", "0"), ("zadeh", "0.3")] {
        assert_eq!(bounds(&[&graded, "a Type B", "--inclusion", inclusion])[0], lower);
    }
    let axioms = "FunctionalObjectProperty(:r) Declaration(Class(:A))
        ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)";
    let crisp = scratch.ontology("crisp.ofn", axioms);
    assert_eq!(bounds(&[&crisp, "a Type A or not A"])[0], "1");
    assert_eq!(bounds(&[&crisp, "a Type A or not A", "--logic", "zadeh"])[0], "0.5");
    run(&["check", &crisp, "--unique-names"]).exits(1);
}

#[test]
fn a_dash_is_standard_input() {
    let mut ask = command(&["bounds", "-", "kenya Type Breakfast", "--json"]);
    let found = Run::of(ask.stdin(File::open(root().join(COFFEE)).unwrap())).exits(0);
    assert_eq!(found.json()["lower"], "0.7");
}

#[test]
fn check_can_ask_every_engine() {
    let found = answer(1, &["check", CLASH, "--cross-check"]);
    assert_eq!(column(&found["engines"], "engine"), json!(["tableau", "reduction", "elimination"]));
    assert_eq!(column(&found["engines"], "verdict"), json!(vec!["inconsistent"; 3]));
    run(&["check", HIKES, "--engine", "elimination"]).refuses(&["hikes.ofn:"]);
}

#[test]
fn rules_gives_answer_sets_or_says_that_there_is_none() {
    let scratch = Scratch::new();
    let program =
        scratch.write("t.dlp", "go(X) :- DL[Strong](X), not stay(X).\nstay(kenya) @ 0.4.");
    let found = answer(0, &["rules", COFFEE, &program, "--logic", "zadeh", "--models", "0"]);
    let only = json!({"go(ethiopia)": "0.3", "go(kenya)": "0.6", "stay(kenya)": "0.4"});
    assert_eq!(found["answer_sets"], json!([only]));
    let program = scratch.write("t.dlp", "#levels 1.\np :- not p.");
    let empty = scratch.ontology("t.ofn", "");
    assert_eq!(answer(1, &["rules", &empty, &program])["answer_sets"], json!([]));
}

#[test]
fn ask_answers_the_queries_of_a_fuzzydl_file() {
    let scratch = Scratch::new();
    let text = "(instance a A 0.7) (instance a B 0.6) (min-instance? a (and A B))";
    let found = answer(0, &["ask", &scratch.write("t.fdl", text)]);
    assert_eq!(found["answers"][0]["query"], "(min-instance? a (and A B))");
    assert_eq!(found["answers"][0]["value"], "0.3");
}

#[test]
fn validate_passes_the_examples_and_fails_a_clash() {
    answer(0, &["validate", "ontologies", "--fail-on", "warn"]);
    let scratch = Scratch::new();
    let file = scratch.ontology("t.ofn", "ClassAssertion(owl:Nothing :a)");
    assert_eq!(
        column(&answer(1, &["validate", &file])["findings"], "code"),
        json!(["inconsistent"])
    );
}

#[test]
fn report_writes_a_page() {
    let scratch = Scratch::new();
    run(&["report", COFFEE, "-o", &scratch.path("coffee.html")]).exits(0);
    assert!(fs::read_to_string(scratch.path("coffee.html")).unwrap().contains("ethiopia"));
}
