//! Seeded properties of random algebras, held against strings of hedges.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use fastrand::Rng;

use super::*;
use crate::{Concept, Evaluator, Interpretation, Ontology};

/// A term as its words, and the ranks of its hedges from the generator outwards. A weakening
/// hedge has a negative rank, and a missing one 0.
struct Term {
    text: String,
    ranks: Vec<isize>,
    is_positive: bool,
}

struct Case {
    algebra: HedgeAlgebra,
    ranked: Vec<(&'static str, isize)>,
    rng: Rng,
}

impl Case {
    fn chain(&mut self, lengths: std::ops::Range<usize>) -> (String, Vec<isize>) {
        let hedges = (0..self.rng.usize(lengths)).map(|_| self.rng.choice(&self.ranked).unwrap());
        let (words, ranks): (Vec<&str>, Vec<isize>) = hedges.copied().unzip();
        (words.join(" "), ranks.into_iter().rev().collect())
    }

    fn term(&mut self) -> Term {
        let ((chain, ranks), is_positive) = (self.chain(0..5), self.rng.bool());
        Term { text: format!("{chain} {}", generator(is_positive)), ranks, is_positive }
    }

    /// Any rational, most of which are no terms.
    fn rational(&mut self) -> Degree {
        let denominator = self.rng.u32(1..=1200);
        format!("{}/{denominator}", self.rng.u32(0..=denominator)).parse().unwrap()
    }

    fn degree(&self, text: &str) -> Degree {
        self.algebra.degree(text).unwrap()
    }
}

fn generator(is_positive: bool) -> &'static str {
    if is_positive { "Wahr" } else { "Falsch" }
}

/// Runs a check many times on each algebra of one to three hedges of either kind.
fn for_all(mut check: impl FnMut(&mut Case)) {
    for shape in 0..9 {
        let weakening = &["Eher", "Kaum", "Eher_nicht"][..=shape / 3];
        let strengthening = &["Recht", "Sehr", "Äußerst"][..=shape % 3];
        let algebra = HedgeAlgebra::new(["Wahr", "Falsch"], weakening, strengthening).unwrap();
        let weak = weakening.iter().copied().zip((1..).map(|rank| -rank));
        let ranked = weak.chain(strengthening.iter().copied().zip(1..)).collect();
        let mut case = Case { algebra, ranked, rng: Rng::with_seed(shape as u64) };
        (0..100).for_each(|_| check(&mut case));
    }
}

fn compare(left: &Term, right: &Term) -> Ordering {
    let padded = |term: &Term| [&term.ranks[..], &[0; 5][term.ranks.len()..]].concat();
    let outwards = padded(left).cmp(&padded(right));
    let sides = left.is_positive.cmp(&right.is_positive);
    sides.then(if left.is_positive { outwards } else { outwards.reverse() })
}

#[test]
fn the_order_is_that_of_the_strings_of_hedges() {
    for_all(|case| {
        let (left, right) = (case.term(), case.term());
        let (ours, theirs) = (case.degree(&left.text), case.degree(&right.text));
        assert_eq!(ours.cmp(&theirs), compare(&left, &right), "{}, {}", left.text, right.text);
        assert_eq!(ours > case.degree("W"), left.is_positive);
        assert!(Degree::ZERO < ours && ours < Degree::ONE);
    });
}

#[test]
fn negation_swaps_the_generators_and_is_an_involution() {
    for_all(|case| {
        let term = case.term();
        let negated = |text: &str| case.algebra.spell(&case.degree(text).complement());
        let swapped = term.text.replace(generator(term.is_positive), generator(!term.is_positive));
        assert_eq!(negated(&term.text), swapped.trim());
        assert_eq!(negated(&negated(&term.text)), term.text.trim());
    });
}

#[test]
fn the_inverse_of_a_chain_takes_it_off_a_term_and_never_falls() {
    for_all(|case| {
        let (outer, inner, end) =
            (case.chain(0..4).0, case.chain(1..3).0, generator(case.rng.bool()));
        let inverse = case.algebra.modifier(&inner).unwrap();
        let hedged = case.degree(&format!("{outer} {inner} {end}"));
        assert_eq!(inverse.value(hedged.value()), case.degree(&format!("{outer} {end}")));
        let mut pair = [case.rational(), hedged];
        pair.sort();
        assert!(inverse.value(pair[0].value()) <= inverse.value(pair[1].value()));
    });
}

/// Proposition 10: δ(C ⊓ D) = δC ⊓ δD, δ(C ⊔ D) = δC ⊔ δD, and δ₁(δ₂C) = (δ₁δ₂)C.
#[test]
fn hedges_distribute_over_junctions_and_compose() {
    for_all(|case| {
        let (first, second) = (case.chain(1..3).0, case.chain(1..3).0);
        let (mut ontology, mut model) = (Ontology::default(), Interpretation::new(1, Vec::new()));
        // Outside the interval of a chain its inverse is constant, so one degree lies inside.
        let inside =
            format!("{} {first} {second} {}", case.chain(0..3).0, generator(case.rng.bool()));
        for (name, text) in [("C", inside), ("D", case.term().text)] {
            model.raise_class(ontology.vocabulary.class(name), 0, case.degree(&text));
        }
        let classes = ontology.class_concepts();
        let concepts = &mut ontology.concepts;
        let (both, either) = (concepts.and(classes.clone()), concepts.or(classes.clone()));
        let mut hedged = |chain: &str, operand| {
            let function = concepts.intern_function(case.algebra.modifier(chain).unwrap());
            concepts.intern(Concept::Modified(function, operand))
        };
        let each = [hedged(&second, classes[0]), hedged(&second, classes[1])];
        let wholes = [hedged(&second, both), hedged(&second, either), hedged(&first, each[0])];
        let chained = hedged(&format!("{first} {second}"), classes[0]);
        let parts = [concepts.and(each), concepts.or(each), chained];
        let mut evaluator = Evaluator::new(&ontology, &model);
        let [wholes, parts] = [wholes, parts].map(|all| all.map(|it| evaluator.degree(it, 0)));
        assert_eq!(wholes, parts);
    });
}

#[test]
fn every_degree_has_a_spelling_that_reads_back_and_a_numeral_of_its_own() {
    let mut numerals = BTreeMap::new();
    for_all(|case| {
        let term = case.term().text;
        let limits = ["inf", "sup"].map(|end| case.degree(&format!("{end}({term})")));
        assert!(limits[0] < case.degree(&term) && case.degree(&term) < limits[1]);
        for degree in [case.rational(), case.degree(&term)].into_iter().chain(limits) {
            assert_eq!(case.degree(&case.algebra.spell(&degree)), degree);
            let numeral = case.algebra.numeral(&degree);
            assert!(numeral.chars().all(|c| c.is_alphanumeric() || "-.".contains(c)), "{numeral}");
            let known = numerals.entry((case.ranked.clone(), numeral)).or_insert(degree.clone());
            assert_eq!(*known, degree);
        }
    });
}

#[test]
fn between_two_degrees_of_a_side_lies_a_term() {
    for_all(|case| {
        let mut ends = [case.rational(), case.rational()];
        ends.sort();
        let [low, high] = ends;
        match case.algebra.term_between(&low, &high) {
            Some(term) => assert!(low < term && term < high && case.algebra.is_term(&term)),
            None => assert!(low == high || low < Degree::half() && Degree::half() < high),
        }
    });
}

#[test]
fn the_default_algebra_has_these_points() {
    let algebra = HedgeAlgebra::default();
    let declared = HedgeAlgebra::new(["True", "False"], &["Possibly", "Less"], &["More", "Very"]);
    assert_eq!(declared.as_ref(), Ok(&algebra));
    for (number, spelling, numeral) in [
        ("1/2", "W", "W"),
        ("3/4", "True", "True"),
        ("15/16", "Very True", "VeryTrue"),
        ("7/64", "Less Very False", "LessVeryFalse"),
        ("7/8", "inf(Very True)", "inf-VeryTrue"),
        ("1/8", "sup(Very False)", "sup-VeryFalse"),
        ("23/24", "lim([More] Very True)", "lim-More--VeryTrue"),
        ("510/1019", "at(1/1019 True)", "at-1over1019-True"),
    ] {
        let degree: Degree = number.parse().unwrap();
        assert_eq!([algebra.spell(&degree), algebra.numeral(&degree)], [spelling, numeral]);
    }
}

#[test]
fn spaces_are_needed_only_where_words_run_together() {
    let algebra = HedgeAlgebra::new(["真", "不真"], &["不", "ab"], &["a", "b", "很"]).unwrap();
    assert_eq!(algebra.degree("很很真"), algebra.degree("很 很 真"));
    assert!(algebra.degree("不真").unwrap() < algebra.degree("不 真").unwrap());
    assert!(algebra.degree("ab真").unwrap() < algebra.degree("a b真").unwrap());
    assert_eq!(algebra.degree("很ab真"), Err(TermError::Ambiguous("很ab".into())));
    assert_eq!(algebra.degree("很不真"), Err(TermError::Ambiguous("很不真".into())));
}

#[test]
fn what_is_no_term_or_no_algebra_is_refused() {
    let long = "Very".repeat(MAX_CHAIN + 1) + "True";
    for (text, fault) in [
        ("Quite True", TermError::UnknownHedge("Quite".into())),
        ("True True", TermError::UnknownHedge("True".into())),
        ("Very", TermError::UnknownGenerator("Very".into())),
        ("Very W", TermError::UnknownGenerator("W".into())),
        ("lim([] True)", TermError::NoHedge),
        ("inf(True", TermError::BadLimit),
        (&long, TermError::TooLong),
    ] {
        assert_eq!(HedgeAlgebra::default().degree(text), Err(fault));
    }
    let with = |hedges| HedgeAlgebra::new(["Yes", "No"], hedges, &["Very"]).unwrap_err();
    assert_eq!(with(&[]), AlgebraError::NoHedges);
    assert_eq!(with(&["No"]), AlgebraError::Twice("No".into()));
    assert_eq!(with(&["W"]), AlgebraError::Reserved("W".into()));
    assert_eq!(with(&["Less,"]), AlgebraError::NotAWord("Less,".into()));
}
