//! Degrees in words, from a document to each kind of answer.

use std::path::{Path, PathBuf};

use alphacut::{
    Answer, Encoding, Engine, Format, Input, Limit, ModelSearch, Ontology, Options, ReduceOptions,
    Verdict,
};

const ENGINES: [Engine; 2] = [Engine::Tableau, Engine::Reduction];

fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn example(name: &str) -> Input {
    Input::file(path("../../ontologies/hedges").join(name))
}

fn options(engine: Engine, encoding: Encoding) -> Options {
    let mut options = Options::default();
    (options.engine, options.encoding) = (engine, encoding);
    options
}

fn read(input: Input) -> Ontology {
    Ontology::read([input], &Options::default()).unwrap()
}

/// A document in functional syntax. `{…}` is a degree, and `VeryA` is `Very A` for A, B and C.
fn document(axioms: &str) -> Input {
    let mut text = axioms
        .replace('{', "Annotation(:fuzzyLabel \"<fuzzyOwl2><Degree ")
        .replace('}', "/></fuzzyOwl2>\")");
    for base in ["A", "B", "C"].into_iter().filter(|it| axioms.contains(&format!(":Very{it}"))) {
        text += &format!(
            " Declaration(Class(:{base})) AnnotationAssertion(:fuzzyLabel :Very{base} \
             \"<fuzzyOwl2><Concept type='modified' modifier='Very' base='{base}'/></fuzzyOwl2>\")"
        );
    }
    Input::bytes("t.ofn", format!("Prefix(:=<http://example.org/t#>) Ontology({text})"))
}

fn bounds(ontology: &mut Ontology, statement: &str) -> [String; 2] {
    let bounds = ontology.bounds(statement).unwrap().decided().unwrap();
    [bounds.lower, bounds.upper].map(|degree| degree.to_string())
}

fn entails(ontology: &mut Ontology, statement: &str) -> bool {
    ontology.entails(statement).unwrap().decided().unwrap()
}

fn ranking(ontology: &mut Ontology, class: &str) -> Vec<String> {
    let found = ontology.instances(class).unwrap().decided().unwrap();
    found
        .iter()
        .map(|it| format!("{}: {}", ontology.short_name(&it.individual), it.lower))
        .collect()
}

fn reduced(ontology: &mut Ontology, cuts: &[&str], format: Format) -> String {
    let (mut wanted, mut bytes) = (ReduceOptions::default(), Vec::new());
    wanted.cuts = cuts.iter().map(|cut| ontology.degree(cut).unwrap()).collect();
    ontology.reduce(&wanted).unwrap().write(&mut bytes, format).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The rows of the generated cases: file, flags, question, answer and upper bound.
fn cases() -> impl Iterator<Item = (Input, Vec<&'static str>)> {
    let rows = include_str!("hedge-cases/expected.tsv").lines().skip(1);
    let rows = rows.map(|row| row.split('\t').collect::<Vec<_>>());
    rows.map(|row| (Input::file(path("tests/hedge-cases").join(row[0])), row))
}

fn verdict(ontology: &Ontology) -> String {
    format!("{:?}", ontology.check().unwrap()).to_lowercase()
}

fn answer_cases(engine: Engine) {
    for (input, row) in cases() {
        let mut ontology = Ontology::read([input], &options(engine, Encoding::Compact)).unwrap();
        match row[2] {
            "check" => assert_eq!(verdict(&ontology), row[3], "{row:?}"),
            statement => assert_eq!(bounds(&mut ontology, statement), row[3..], "{row:?}"),
        }
    }
}

#[test]
fn the_tableau_answers_the_cases() {
    answer_cases(Engine::Tableau);
}

#[test]
fn the_reduction_answers_the_cases() {
    answer_cases(Engine::Reduction);
}

#[test]
fn the_reduced_cases_keep_their_verdicts() {
    for (input, row) in cases().filter(|(_, row)| row[2] == "check") {
        let crisp = reduced(&mut read(input), &[], Format::Functional);
        assert_eq!(verdict(&read(Input::bytes("crisp", crisp))), row[3], "{row:?}");
    }
}

#[test]
fn example_11_of_the_paper_is_consistent() {
    let text = "SubClassOf(:A ObjectAllValuesFrom(:R ObjectComplementOf(:B)))
        ClassAssertion({value='VeryTrue'} ObjectAllValuesFrom(:R :C) :a)";
    for engine in ENGINES {
        let ontology = Ontology::read([document(text)], &options(engine, Encoding::Paper)).unwrap();
        assert_eq!(ontology.check().unwrap(), Verdict::Consistent);
    }
}

/// A label hedges a named class, so C names A ⊓ B.
#[test]
fn example_12_of_the_paper_reduces_to_a_union() {
    let text = "EquivalentClasses(:C ObjectIntersectionOf(:A :B))
        ClassAssertion({atMost='LessFalse'} :VeryC :a)";
    let union = |encoding| {
        let options = options(Engine::Tableau, encoding);
        reduced(&mut Ontology::read([document(text)], &options).unwrap(), &[], Format::Functional)
    };
    let paper = union(Encoding::Paper);
    assert!(paper.contains("ObjectUnionOf(:A_le_LessVeryFalse :B_le_LessVeryFalse)"));
    for (crisp, question) in [
        (paper, "a Type A_le_LessVeryFalse or B_le_LessVeryFalse"),
        (union(Encoding::Compact), "a Type not A_gt_LessVeryFalse or not B_gt_LessVeryFalse"),
    ] {
        let mut crisp = read(Input::bytes("crisp", crisp));
        assert!(entails(&mut crisp, question));
        assert!(!entails(&mut crisp, question.split(" or ").next().unwrap()));
    }
    assert_eq!(bounds(&mut read(document(text)), "a Type A and B"), ["0", "Less Very False"]);
}

#[test]
fn a_bound_crosses_two_hedges() {
    let text = "SubClassOf(:A :VeryB) SubClassOf(:B :VeryC) ClassAssertion({value='True'} :A :a)";
    for (engine, encoding) in ENGINES.into_iter().zip([Encoding::Compact, Encoding::Paper]) {
        let mut ontology = Ontology::read([document(text)], &options(engine, encoding)).unwrap();
        assert_eq!(bounds(&mut ontology, "a Type C"), ["Very Very True", "1"]);
        let crisp = reduced(&mut ontology, &["More Very Very True"], Format::Turtle);
        let mut crisp = read(Input::bytes("crisp", crisp));
        assert!(entails(&mut crisp, "a Type C_ge_VeryVeryTrue"));
        assert!(!entails(&mut crisp, "a Type 'C ≥ More Very Very True'"));
    }
}

/// Each round of the cycle adds a Very, so A(a) is 1 in every model.
#[test]
fn a_cycle_ends_with_a_right_answer_or_none() {
    fn is_right<T: PartialEq>(answer: Answer<T>, right: T) -> bool {
        answer == Answer::Undecided(Limit::Closure) || answer == Answer::Decided(right)
    }
    let text = "SubClassOf(:A :VeryA) ClassAssertion({value='True'} :A :a)";
    let mut ontology = read(document(text));
    assert_eq!(ontology.check().unwrap(), Verdict::Consistent);
    assert!(entails(&mut ontology, "a Type A > Very Very Very True"));
    assert!(is_right(ontology.entails("a Type A").unwrap(), true));
    assert!(is_right(ontology.bounds("a Type A").unwrap().map(|it| it.lower.to_f64()), 1.0));
    assert!(is_right(ontology.instances("A").unwrap().map(|it| it[0].lower.to_f64()), 1.0));
    assert!(is_right(ontology.explain("a Type A").unwrap().map(|it| it.is_some()), true));
    assert!(is_right(ontology.classify().unwrap().map(|it| it.unsatisfiable.len()), 0));
    assert!(is_right(ontology.infer().unwrap().map(drop), ()));
    assert!(matches!(ontology.model().unwrap(), Answer::Decided(ModelSearch::Found(_))));
    let refusal = ontology.reduce(&ReduceOptions::default()).unwrap_err();
    assert_eq!(refusal.limit(), Some(Limit::Closure));

    let capped = format!("{text} ClassAssertion({{atMost='Very Very True'}} :A :a)");
    for engine in ENGINES {
        let ontology = Ontology::read([document(&capped)], &options(engine, Encoding::Compact));
        assert_eq!(ontology.unwrap().check().unwrap(), Verdict::Inconsistent);
    }
}

#[test]
fn the_examples_answer_as_their_page_says() {
    let mut scouting = read(example("scouting.ofn"));
    for (class, degree) in [("Very Tall", "W"), ("More Tall", "W"), ("Possibly Tall", "1")] {
        assert_eq!(bounds(&mut scouting, &format!("ann Type {class}")), [degree; 2]);
    }
    let tall = ["bea: More Very True", "cleo: inf(Very True)", "ann: True"];
    assert_eq!(ranking(&mut scouting, "Tall"), tall);
    let reasons = scouting.explain("bea Type Tall").unwrap().decided().flatten().unwrap();
    assert_eq!(reasons.bound.as_deref(), Some(">= More Very True"));
    assert_eq!(reasons.axioms[2].bound.as_deref(), Some(">= More True"));
    let hierarchy = scouting.classify().unwrap().decided().unwrap();
    assert!(hierarchy.subsumptions.iter().any(|it| it.degree.to_string() == "W"));
    let mut tasting = read(example("tasting.ofn"));
    assert_eq!(bounds(&mut tasting, "eiswein Type Trocken"), ["0", "Äußerst Sehr Falsch"]);
}

#[test]
fn models_take_terms_where_any_degree_of_a_gap_will_do() {
    let mut scouting = read(example("scouting.ofn"));
    let counter = scouting.counter_model("cleo Type Very Very Tall > W").unwrap();
    let other = scouting.counter_model("Tall SubClassOf Quick > False").unwrap();
    for found in [scouting.model().unwrap(), counter, other] {
        let Answer::Decided(ModelSearch::Found(model)) = found else { panic!("{found:?}") };
        let degrees = model.elements.iter().flat_map(|it| &it.classes).map(|it| it.1.to_string());
        let limits: Vec<String> = degrees.filter(|degree| degree.contains('(')).collect();
        assert_eq!(limits, [""; 0]);
    }
}

#[test]
fn cuts_are_named_and_labelled_by_term_in_every_syntax() {
    let text = reduced(&mut read(example("scouting.ofn")), &[], Format::Functional);
    for part in [
        ":Quick_ge_VeryTrue \"Quick ≥ Very True\"",
        "#degree> :Quick_ge_VeryTrue \"Very True\"",
        ":Tall_gt_inf-VeryTrue \"Tall > inf(Very True)\"",
    ] {
        assert!(text.contains(part), "{part} in {text}");
    }
    for extension in ["owl", "owx", "ofn", "omn", "ttl", "nt"] {
        let format = Format::from_extension(extension).unwrap();
        let crisp = reduced(&mut read(example("tasting.ofn")), &[], format);
        assert!(entails(
            &mut read(Input::bytes("crisp", crisp)),
            "eiswein Type Süß_ge_ÄußerstSehrWahr"
        ));
    }
}

#[test]
fn what_is_inferred_or_annotated_reads_back() {
    let written = |ontology: &Ontology, assertions| {
        let mut bytes = Vec::new();
        ontology.write_with(&assertions, &mut bytes, Format::Turtle).unwrap();
        read(Input::bytes("written", bytes))
    };
    // The first document has neither the algebra nor an axiom, so it keeps only what is added.
    for (name, class) in [("scouting.ofn", "Prospect"), ("tasting.ofn", "Süß")] {
        let mut both = Ontology::read([document(""), example(name)], &Options::default()).unwrap();
        let inferred = both.infer().unwrap().decided().unwrap();
        assert_eq!(ranking(&mut written(&both, inferred), class), ranking(&mut both, class));
    }
    let crisp = read(document("SubClassOf(:A :B)"));
    let table = crisp.read_table(Input::bytes("t.csv", "a,A,Less True"), true).unwrap();
    assert_eq!(ranking(&mut written(&crisp, table), "B"), ["a: Less True"]);
}

#[test]
fn numbers_are_refused_in_options() {
    let (mut wanted, mut rounding) = (ReduceOptions::default(), Options::default());
    (wanted.cuts, rounding.levels) = (vec!["0.7".parse().unwrap()], 10.try_into().ok());
    let errors = [
        read(example("scouting.ofn")).reduce(&wanted).unwrap_err(),
        Ontology::read([example("scouting.ofn")], &rounding).unwrap_err(),
    ];
    assert!(errors.iter().all(|it| it.to_string().contains("degrees in words")), "{errors:?}");
}

#[cfg(feature = "cli")]
#[test]
fn the_command_takes_and_gives_terms() {
    let folder = tempfile::tempdir().unwrap();
    let run = |command: &str, arguments: &[&str]| {
        let mut process = std::process::Command::new(env!("CARGO_BIN_EXE_alphacut"));
        process.current_dir(&folder).args([command, "--json"]);
        let done =
            process.arg(path("../../ontologies/hedges/scouting.ofn")).args(arguments).output();
        serde_json::from_slice::<serde_json::Value>(&done.unwrap().stdout).unwrap()
    };
    let best = run("instances", &["Tall", "--min", "Very True"]);
    assert_eq!(best["instances"].as_array().unwrap().len(), 1);
    assert_eq!(best["instances"][0]["lower"], "More Very True");
    let summary = run("reduce", &["-o", "crisp.ofn", "--cuts", "Less False,MoreMoreTrue"]);
    let cuts = summary["cuts"].as_array().unwrap();
    assert!(["Less False", "More More True"].iter().all(|cut| cuts.contains(&(*cut).into())));
    let error = run("instances", &["Tall", "--min", "Vrey True"]);
    assert_eq!(error["errors"][0]["cause"], "there is no hedge named Vrey");
}
