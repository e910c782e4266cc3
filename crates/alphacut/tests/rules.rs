//! Fuzzy dl-programs through the library. The random ones are in `alphacut-rules`.

use std::time::Duration;

use alphacut::rules::{AnswerSet, Outcome, Program, RunOptions};
use alphacut::{Answer, Error, Input, Limit, Logic, Ontology, Options};

const SHOP: &str = include_str!("../../../ontologies/rules/shop.ofn");
const PURCHASES: &str = include_str!("../../../ontologies/rules/shop.dlp");

fn ontology(axioms: &str) -> String {
    format!(
        "Prefix(:=<http://example.org/t#>) Prefix(o:=<http://example.org/o#>) Ontology({axioms})"
    )
}

fn graded(degree: &str) -> String {
    format!("Annotation(:fuzzyLabel \"<fuzzyOwl2><Degree value='{degree}'/></fuzzyOwl2>\")")
}

fn run_with(
    ontology: &str,
    program: &str,
    adjust: impl FnOnce(&mut Options, &mut RunOptions),
) -> Result<Answer<Outcome>, Error> {
    let program = Program::read(Input::bytes("t.dlp", program))?;
    let (mut options, mut wanted) = (Options::default(), RunOptions::default());
    wanted.models = None;
    adjust(&mut options, &mut wanted);
    program.prepare(&mut options);
    Ontology::read([Input::bytes("t.ofn", ontology)], &options)?.run(&program, &wanted)
}

fn run(ontology: &str, program: &str) -> Outcome {
    run_with(ontology, program, |_, _| {}).unwrap().decided().unwrap()
}

fn text(set: &AnswerSet) -> String {
    let atoms: Vec<_> = set.iter().map(|(atom, degree)| format!("{atom}={degree}")).collect();
    atoms.join(" ")
}

/// The atoms of `q` in the one answer set.
fn q(ontology: &str, program: &str) -> String {
    let outcome = run_with(ontology, program, |_, wanted| wanted.predicates = vec!["q".into()]);
    let sets = outcome.unwrap().decided().unwrap().answer_sets;
    assert_eq!(sets.len(), 1, "{program}");
    text(&sets[0])
}

fn warnings(outcome: &Outcome) -> Vec<&str> {
    outcome.warnings.iter().map(|warning| warning.cause.as_str()).collect()
}

#[test]
fn example_4_5_buys_to_degree_0_3() {
    let rules: Vec<&str> = PURCHASES.lines().filter(|line| !line.starts_with("offer")).collect();
    let outcome = run(SHOP, &rules.join("\n"));
    assert_eq!(outcome.answer_sets[0].degree("buy(john,pc_ibm)").to_string(), "0.3");
    assert_eq!(warnings(&outcome), ["no fact or rule has offer as its head, so it is 0"]);
}

#[test]
fn example_4_7_buys_to_degree_0_7() {
    let outcome = run(SHOP, PURCHASES);
    let [set] = &outcome.answer_sets[..] else { panic!("{outcome:?}") };
    let atoms = ["buy(john,pc_ibm)", "offer(pc_ibm)", "offer(pc_3)", "offer(pc_1)", "offer(tb_ai)"];
    assert_eq!(atoms.map(|atom| set.degree(atom).to_string()), ["0.7", "1", "1", "0", "0"]);
    assert!(outcome.is_complete && outcome.warnings.is_empty() && !outcome.was_rounded);
}

#[test]
fn negation_in_a_cycle_has_as_many_answer_sets_as_the_levels_allow() {
    let sets = |program| Vec::from_iter(run(SHOP, program).answer_sets.iter().map(text));
    assert_eq!(sets("#levels 10. p :- not q. q :- not p.").len(), 11);
    assert_eq!(sets("p :- not q. q :- not p.").len(), 101);
    assert_eq!(sets("#levels 10. p :- not p."), ["p=0.5"]);
    assert_eq!(sets("#levels 5. p :- not p."), [""; 0]);
    assert_eq!(sets("p :- not_g q. q :- not_g p."), ["p=1", "q=1"]);
    assert_eq!(
        sets("#levels 3. a :- b. b :- a. b :- not c @ 1/3. c :- not_g a."),
        ["a=1/3 b=1/3", "c=1"]
    );
}

#[test]
fn a_body_is_exact_from_left_to_right_and_rounded_up_once() {
    for (rule, expected) in [
        ("q :-prod a &luk b &prod 0.9 @ 0.8.", "q=0.3"), // (0.8 · 0.7 + 0.7 − 1) · 0.9 = 0.234
        ("q :-prod c &prod c &prod c &prod c.", "q=0.7"), // 0.6561, and 0.9 if rounded each time
        ("q :- a &luk b @ 0.5.", "q=0.2"),
        ("q :-luk a, b @ 0.5.", "q=0.2"),
        ("q :- a, b &luk not a.", ""),
        ("q :-prod not a &prod not_g d.", "q=0.3"),
        ("q :-prod. prod @ 0.4.", "q=0.4"),
        ("q :-product. product @ 4e-1.", "q=0.4"),
    ] {
        assert_eq!(
            q(SHOP, &format!("#levels 10. a @ 0.7. b @ 7/10. c@0.9. {rule}")),
            expected,
            "{rule}"
        );
    }
    let long = format!("#levels 1000000. q :-prod 0.5{}.", " &prod 0.5".repeat(99));
    assert_eq!(q(SHOP, &long), "q=0.000001");
}

#[test]
fn a_degree_off_the_chain_goes_to_the_nearest_level() {
    let outcome = run(SHOP, "#levels 10. p @ 0.33.");
    assert_eq!((text(&outcome.answer_sets[0]), outcome.was_rounded), ("p=0.3".into(), true));
    assert_eq!(warnings(&outcome), ["on 10 levels the degree 0.33 counts as 0.3"]);
}

#[test]
fn the_ontology_is_layered_unless_it_says_otherwise() {
    let program = "pc(x) @ 0.3. q(X) :- pc(_), DL[PC += pc; not Laptop](X), pc(X).
                   q(both) :- DL[Laptop += pc, PC += pc; Book](x).";
    assert_eq!(q(SHOP, program), "q(both)=1 q(x)=0.3");
    let zadeh = run_with(SHOP, program, |options, _| options.logic = Some(Logic::Zadeh));
    assert_eq!(text(&zadeh.unwrap().decided().unwrap().answer_sets[0]), "pc(x)=0.3 q(x)=0.3");
}

#[test]
fn inputs_that_clash_make_a_dl_atom_1_with_a_warning() {
    let outcome = run(SHOP, "b(pc_hp) @ 0.1.\nq(X) :- DL[Book += b; Laptop](X).");
    assert_eq!(outcome.answer_sets[0].iter().count(), 7);
    assert_eq!(warnings(&outcome), ["the inputs of this dl-atom make the ontology inconsistent"]);
    assert_eq!((outcome.warnings[0].line, outcome.warnings[0].column), (Some(2), Some(9)));

    let avoided =
        "b(pc_hp) :- not_g c. c :- not_g b(pc_hp). f :- DL[Book += b; Book](ibm), not_g f.";
    let outcome = run(SHOP, avoided);
    assert_eq!((text(&outcome.answer_sets[0]), warnings(&outcome)), ("c=1".into(), vec![]));
}

#[test]
fn an_inconsistent_ontology_gives_no_outcome() {
    let answer = run_with(&ontology("ClassAssertion(owl:Nothing :a)"), "p.", |_, _| {});
    assert!(matches!(answer, Ok(Answer::Inconsistent)));
}

#[test]
fn properties_are_asked_and_told() {
    let roads = ontology(&format!(
        "TransitiveObjectProperty(:near) SubObjectPropertyOf(:road :near)
         ObjectPropertyAssertion({} :road :a :b)",
        graded("0.8")
    ));
    let program = "e(c, b) @ 0.5. q(X, Y) :- DL[inverse road += e; near](X, Y).";
    assert_eq!(q(&roads, program), "q(a,b)=0.8 q(a,c)=0.5 q(b,c)=0.5");
    assert_eq!(q(&roads, "e(c). q(X) :- DL[inverse near](X, a)."), "q(b)=0.8");
    assert_eq!(q(&roads, "e(b, c). q(X) :- DL[road += e; near value c](X)."), "q(a)=0.8 q(b)=1");
}

#[test]
fn data_properties_are_asked_and_told() {
    let prices = ontology(&format!(
        r#"SubDataPropertyOf(:sale :price) DataPropertyAssertion({} :sale :a "9.50"^^xsd:decimal)
        SubClassOf(:Free DataHasValue(:price "0"^^xsd:integer)) ClassAssertion(:Free :b)
        DataPropertyAssertion(:name :b "B, \"b\"")"#,
        graded("0.6")
    ));
    assert_eq!(q(&prices, "q(X, V) :- DL[price](X, V)."), "q(a,9.5)=0.6 q(b,0)=1");
    assert_eq!(
        q(&prices, r#"q(X) :- DL[name](X, "B, \"b\""). q(X) :- DL[price](X, 9.50)."#),
        "q(a)=0.6 q(b)=1"
    );
    let told = "p(c, 7) @ 0.4. p(d, 70). q(X) :- DL[sale += p; price some decimal[< 10, >= 1]](X).";
    assert_eq!(q(&prices, told), "q(a)=0.6 q(c)=0.4");
    let misfit = run(&prices, "p(c, d). q(X) :- DL[sale += p; Free](X).");
    assert_eq!(warnings(&misfit), ["some inputs of this dl-atom were left out"]);
}

#[test]
fn all_spellings_of_an_individual_are_one_constant() {
    let wines = ontology(
        r#"ClassAssertion(:Red :Barolo) AnnotationAssertion(rdfs:label :Barolo "the king")
        ClassAssertion(:Red :twin) ClassAssertion(:Red o:twin) ClassAssertion(:Red _:hidden)"#,
    );
    let program = "a('Barolo'). b(:Barolo). c('the king'). d(<http://example.org/t#Barolo>).
                   q(X) :- a(X), b(X), c(X), d(X), DL[Red](X).";
    assert_eq!(q(&wines, program), "q(Barolo)=1");
    assert_eq!(
        q(&wines, "b(:twin). q(X) :- DL[Red](X), not b(X)."),
        "q(<http://example.org/o#twin>)=1 q(Barolo)=1"
    );
    assert_eq!(warnings(&run(&wines, "q :- DL[Red](Barolo).")), ["Barolo is a variable here"]);
    let error = run_with(&wines, "q(twin).", |_, _| {}).unwrap_err();
    assert_eq!(error.diagnostics()[0].cause, "the name twin is ambiguous");
}

#[test]
fn brave_and_cautious_degrees_need_no_list_of_the_answer_sets() {
    let facts: String = (0..40).map(|item| format!("item({item}) @ 0.8. ")).collect();
    let program = facts + "in(X) :- item(X), not out(X). out(X) :- item(X), not in(X).";
    let outcome = run_with(SHOP, &program, |_, wanted| {
        (wanted.models, wanted.brave, wanted.cautious) = (3.try_into().ok(), true, true);
    });
    let outcome = outcome.unwrap().decided().unwrap();
    assert_eq!((outcome.answer_sets.len(), outcome.is_complete), (3, false));
    let degrees =
        [outcome.brave, outcome.cautious].map(|it| it.unwrap().degree("in(39)").to_string());
    assert_eq!(degrees, ["0.8", "0.2"]);
    assert!(matches!(run_with(SHOP, &program, |_, _| {}), Ok(Answer::Undecided(Limit::Size))));
}

#[test]
fn a_long_chain_of_negations_is_settled() {
    let facts: String = (0..200).map(|n| format!("next({n}, {}). ", n + 1)).collect();
    let program = facts
        + "#levels 10. even(0) @ 0.7. even(Y) :- next(X, Y), not even(X).
                           q(200) :- even(200). q(199) :- even(199).";
    assert_eq!(q(SHOP, &program), "q(199)=0.3 q(200)=0.7");
}

#[test]
fn a_cycle_through_all_nodes_is_found_in_each_of_its_ways() {
    let program = "n(1). n(2). n(3). n(4). n(5). same(X, X) :- n(X).
        in(X, Y) :- n(X), n(Y), not_g out(X, Y).  out(X, Y) :- n(X), n(Y), not_g in(X, Y).
        seen(Y) :- in(1, Y).  seen(Y) :- seen(X), in(X, Y).
        bad :- in(X, Y), in(X, Z), not same(Y, Z), not_g bad.
        bad :- n(X), not_g seen(X), not_g bad.";
    assert_eq!(run(SHOP, program).answer_sets.len(), 24);
}

#[test]
fn the_time_limit_holds_without_any_dl_atom() {
    let program = Program::read(Input::bytes("t.dlp", "p :- not q. q :- not p.")).unwrap();
    let mut empty =
        Ontology::read([Input::bytes("t.ofn", ontology(""))], &Options::default()).unwrap();
    assert!(matches!(empty.run(&program, &RunOptions::default()), Ok(Answer::Decided(_))));
    empty.set_timeout(Some(Duration::ZERO));
    let answer = empty.run(&program, &RunOptions::default());
    assert!(matches!(answer, Ok(Answer::Undecided(Limit::Time))));
}

#[test]
fn each_error_has_its_line_and_column() {
    for (program, expected) in [
        ("p(X).", "1:3: the variable X is unsafe"),
        ("p(a).\nq(X) :- p(X), not r(X, Y).", "2:24: the variable Y is unsafe"),
        ("q(a) :- not DL[PC](X).", "1:20: the variable X is unsafe"),
        ("p(a)\nq(b).", "1:5: a `.` is missing at the end of this statement"),
        ("p(é) @ 1.3.", "1:8: the degree 1.3 is above 1"),
        ("p(a) >= 0.3.", "1:6: expected `:-`, `@` or `.`, found `>`"),
        ("p :- .", "1:6: expected an atom, a dl-atom or a degree, found `.`"),
        ("p :- q &min r.", "1:9: expected `prod` or `luk` after `&`, found `min`"),
        ("p :- PC(a).", "1:6: expected an atom, a dl-atom or a degree, found `PC`"),
        (":- p.", "1:1: this rule has no head"),
        ("DL[PC](a) :- p.", "1:1: a head cannot be a dl-atom or a negation"),
        ("p(a). p(a, b).", "1:7: p has 2 arguments here, and 1 before"),
        ("p('a).", "1:3: this `'` is not closed on its line"),
        ("p(x:a).", "1:3: there is no individual named x:a"),
        ("#levels 0.", "1:9: #levels takes a whole number from 1 to 1000000"),
        ("#levels 2. #levels 3.", "1:12: the program has #levels 2 already"),
        ("#show p.", "1:1: there is no directive #show"),
        ("p :- DL[PC(a).", "1:9: this dl-atom has no closing `]`"),
        ("p :- DL[PC].", "1:6: this dl-atom has 0 arguments"),
        ("p :- DL[PC += p Book](a).", "1:17: expected `,` or `;`, found `Book`"),
        ("p :- DL[PC and % why ]\n  Labtop](a).", "2:3: there is no class"),
        ("p :- DL[PC](a, b).", "1:9: PC is a class, which takes 1 argument, not 2"),
        ("p(a) :- DL[related += p; PC](a).", "1:12: related is a property, which takes 2"),
        ("p :- DL[relatid](a, b).", "1:9: there is no object property or data property named"),
    ] {
        let error = run_with(SHOP, program, |_, _| {}).unwrap_err().to_string();
        assert!(error.starts_with(&format!("t.dlp:{expected}")), "{program}\n{error}");
    }
}

#[test]
fn a_program_that_is_cut_or_mangled_anywhere_never_panics() {
    let program = "#levels 4. é('a', \"b\", -1.5, <a:b>) @ 1/4. % c\r\n\
        q(X) :-luk DL[PC += q, related += r; {ibm} or 'PC'](X) &prod not_g r(X, :b), 0.5 @ 1.";
    assert_eq!(q(SHOP, program), "q(ibm)=0.5 q(pc_hp)=0.5 q(pc_ibm)=0.5");
    for (at, c) in program.char_indices() {
        let (before, after) = (&program[..at], &program[at + c.len_utf8()..]);
        for text in [before.to_owned(), format!("{before}{after}"), format!("{before}≥{after}")] {
            if let Err(error) = run_with(SHOP, &text, |_, _| {}) {
                assert!(error.diagnostics()[0].line.is_some(), "{text}\n{error}");
            }
        }
    }
}
