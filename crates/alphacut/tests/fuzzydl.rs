//! The queries of fuzzyDL files, with answers that follow from the definitions.

use alphacut::fuzzydl::{Answers, Value};
use alphacut::{Answer, Error, Format, Inclusion, Input, Ontology, Options, Verdict, convert};

const ZADEH: &str = "(define-fuzzy-logic zadeh)";

fn read(text: &str, options: &Options) -> Ontology {
    Ontology::read([Input::bytes("t.fdl", text)], options).unwrap()
}

fn ask(text: &str, options: &Options) -> Result<Answer<Answers>, Error> {
    read(text, options).answer_queries()
}

fn values(answers: &Answers) -> String {
    let shown = answers.replies.iter().map(|reply| match &reply.value {
        Value::Degree(degree) => degree.to_string(),
        Value::Instances(all) => {
            let local = |iri: &str| iri.rsplit('#').next().unwrap().to_owned();
            all.iter().map(|it| local(&it.individual) + ":" + &it.lower.to_string() + ";").collect()
        }
        other => panic!("{other:?}"),
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_answers(text: &str, expected: &str) {
    assert_eq!(
        values(&ask(text, &Options::default()).unwrap().decided().unwrap()),
        expected,
        "{text}"
    );
}

#[test]
fn each_query_has_its_answer() {
    let facts = "(instance a A 0.7) (instance a (not A) 0.1) (instance b A 0.8) (related a b R 0.6)
        (instance a (all R (not A)) 0.3) (implies *top* (not B) 0.6) (implies *top* B 0.1)";
    for (queries, expected) in [
        ("(sat?) (min-instance? a A) (max-instance? a A)", "1 0.7 0.9"),
        ("(min-related? a b R) (max-related? a b R) (min-related? b a R)", "0.6 0.9 0"),
        ("(min-sat? B) (max-sat? B) (min-sat? A) (min-sat? A b)", "0.1 0.4 0 0.8"),
        ("(min-subs? B A) (min-subs? A B) (max-subs? B *top*)", "0.1 0.6 0.4"),
        ("(min-g-subs? A B) (min-kd-subs? B B) (max-kd-subs? B B)", "0 0.6 0.9"),
        ("(all-instances? A) (min-instance? nobody Unheard)", "b:0.8;a:0.7; 0"),
    ] {
        assert_answers(&format!("{facts} {queries}"), expected);
    }
}

#[test]
fn an_inclusion_keeps_its_own_implication_in_any_logic() {
    for logic in ["", ZADEH] {
        for (family, expected) in [("l", "0.5"), ("g", "0.7"), ("kd", "0.8"), ("z", "0.7")] {
            let text = format!("(instance a A 0.7) ({family}-implies A B 0.8) (min-instance? a B)");
            assert_answers(&format!("{logic} {text}"), expected);
        }
    }
}

#[test]
fn what_is_crisp_holds_wholly_if_at_all() {
    let text = "(crisp-concept A) (crisp-role R) (instance a A 0.1) (related a b R 0.1)
        (min-instance? a A) (min-related? a b R) (min-instance? b A) (max-instance? b A)";
    assert_answers(text, "1 1 0 1");
    assert_answers(&format!("{ZADEH} {text}"), "1 1 0 1");
}

#[test]
fn names_are_unique_and_features_have_one_value() {
    for text in [
        "(functional R) (related a b R 0.1) (related a c R 0.1) (sat?)",
        "(range f *real* 0 9) (instance a (= f 1)) (instance a (>= f 1.5)) (sat?)",
        "(range f *integer* 0 9) (instance a (>= f 1.2)) (instance a (<= f 1.8)) (sat?)",
    ] {
        assert_eq!(ask(text, &Options::default()).unwrap(), Answer::Inconsistent, "{text}");
    }
}

#[test]
fn any_element_may_be_a_named_one() {
    assert_answers("(implies *top* (b-some R a)) (inverse-functional R) (max-sat? A)", "1");
}

#[test]
fn a_query_that_adds_degrees_is_answered_on_levels_and_leaves_the_ontology_exact() {
    let text = format!("{ZADEH} (instance a A 0.777) (min-instance? a (l-and A A))");
    let mut ontology = read(&text, &Options::default());
    let answers = ontology.answer_queries().unwrap().decided().unwrap();
    assert_eq!((&*values(&answers), answers.levels.map(u32::from)), ("0.56", Some(100)));
    assert!(answers.was_rounded && ontology.levels().is_none());
    let bounds = ontology.bounds("a Type A").unwrap().decided().unwrap();
    assert_eq!(bounds.lower.to_string(), "0.777");
}

#[test]
fn satisfiability_does_not_depend_on_the_reading_of_inclusions() {
    let mut options = Options::default();
    options.inclusion = Inclusion::Zadeh;
    let text = format!("{ZADEH} (min-sat? (or A (not A))) (min-subs? A (and A B)) (min-subs? A B)");
    assert_eq!(values(&ask(&text, &options).unwrap().decided().unwrap()), "0.5 1 0");
}

#[test]
fn a_refused_query_stops_only_the_asking() {
    let text = "(instance a A 0.3) (max-var? x) (min-instance? a A)";
    let mut options = Options::default();
    assert_eq!(read(text, &options).check().unwrap(), Verdict::Consistent);
    assert!(ask(text, &options).unwrap_err().to_string().starts_with("t.fdl:1:20: `max-var?`"));
    options.lenient = true;
    let answers = ask(text, &options).unwrap().decided().unwrap();
    assert_eq!((&*values(&answers), answers.skipped.len()), ("0.3", 1));
    assert!(ask("(instance a A)", &options).unwrap_err().to_string().contains("no query"));
    assert!(ask("(transitive R) (max-sat? (self R))", &options).is_err());
}

#[test]
fn converting_there_and_back_keeps_the_answers() {
    let original = include_str!("../../../ontologies/fuzzydl/flats.fdl");
    let converted = |text: &[u8], format| {
        let mut out = Vec::new();
        convert(Input::bytes("t", text), &mut out, format, &Options::default()).unwrap();
        out
    };
    let back = converted(&converted(original.as_bytes(), Format::RdfXml), Format::FuzzyDl);
    let queries = &original[original.find("(min-instance?").unwrap()..];
    for text in [original, &(String::from_utf8(back).unwrap() + queries)] {
        assert_answers(text, "0.1 0.3 0.57 attic:0.61;loft:0.37; 0.9");
    }
}
