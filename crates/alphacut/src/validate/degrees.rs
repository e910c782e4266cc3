//! Degrees that could be struck out without any change in meaning.

use std::collections::BTreeSet;
use std::time::Duration;

use alphacut_logic::{Axiom, Bound, Comparison, Cut, Degree, Inclusion, Logic, Statement};
use alphacut_reason::Halt;
use rustc_hash::FxHashMap;

use super::inspector::Inspector;
use super::{Code, Finding};

/// How long the search for superseded degrees may hold a run up.
const SUPERSEDED_TIME: Duration = Duration::from_secs(5);

/// An axiom that has a degree, taken apart.
struct Graded {
    place: usize,
    /// The axiom at its strongest, which is the same for all degrees that bound it from one side.
    bare: Axiom,
    bound: Bound,
}

impl Graded {
    fn of(place: usize, axiom: &Axiom) -> Option<Self> {
        if let Axiom::Assertion(statement, bound) = axiom {
            let strongest = if bound.is_lower() { Bound::TRUE } else { Bound::FALSE };
            let bare = Axiom::Assertion(*statement, strongest);
            return Some(Self { place, bare, bound: bound.clone() });
        }
        let mut bare = axiom.clone();
        let degree = std::mem::replace(bare.degree_mut()?, Degree::ONE);
        Some(Self { place, bare, bound: Bound::new(Comparison::AtLeast, degree) })
    }

    /// How much it asks.
    fn strength(&self) -> Cut {
        if self.bound.is_lower() { self.bound.cut() } else { self.bound.cut().dual() }
    }
}

impl Inspector<'_> {
    /// The axioms whose degrees count.
    fn graded(&self) -> impl Iterator<Item = Graded> {
        let counts = |(_, axiom): &(usize, &Axiom)| match axiom {
            _ if self.ontology.logic == Logic::Classical => false,
            Axiom::Assertion(..) => true,
            _ => self.ontology.inclusion != Inclusion::Zadeh,
        };
        let all = self.ontology.axioms().enumerate().filter(counts);
        all.filter_map(|(place, axiom)| Graded::of(place, axiom))
    }

    fn stated(&self, graded: &Graded) -> String {
        format!("{} {}", self.text(graded.place), self.ontology.spell_bound(&graded.bound))
    }

    /// The bounds that every degree meets, and those that a stronger one stands beside.
    pub(super) fn redundant_degrees(&self) -> Vec<Finding> {
        let all: Vec<Graded> = self.graded().collect();
        let mut strongest: FxHashMap<&Axiom, &Graded> = FxHashMap::default();
        for each in &all {
            let best = strongest.entry(&each.bare).or_insert(each);
            if each.strength() > best.strength() {
                *best = each;
            }
        }
        let finding = |each: &Graded| {
            let at = |why: &str| {
                let message = format!("{} {why}", self.stated(each));
                self.at(Some(each.place), Code::RedundantDegree, message)
            };
            let best = strongest[&each.bare];
            if each.strength() == Cut::EVERYTHING && !self.is_half_of_exactly(each) {
                let finding = at("says nothing, since every degree meets it");
                Some(match each.bare {
                    Axiom::Assertion(..) if each.bound.is_lower() => finding
                        .with_note("to say that it does not hold, write <Degree atMost=\"0\"/>"),
                    _ => finding,
                })
            } else if Cut::EVERYTHING < each.strength() && each.strength() < best.strength() {
                let finding = at("has no effect, since a stronger bound is stated too")
                    .with_note("two degrees on one axiom both hold: remove the one that is wrong");
                Some(self.citing(finding, vec![best.place]))
            } else {
                None
            }
        };
        all.iter().filter_map(finding).collect()
    }

    /// `exactly="0"` is read as two bounds from one place, and so is `exactly="1"`.
    fn is_half_of_exactly(&self, graded: &Graded) -> bool {
        let axioms = &self.ontology.axioms;
        let (Axiom::Assertion(statement, bound), origin) = &axioms[graded.place] else {
            return false;
        };
        let beside = &axioms[graded.place.saturating_sub(1)..axioms.len().min(graded.place + 2)];
        beside.iter().any(|(axiom, at)| match axiom {
            Axiom::Assertion(same, other) => {
                (same, at) == (statement, origin) && other.is_lower() != bound.is_lower()
            }
            _ => false,
        })
    }

    /// The class assertions whose best stated degree lies below the entailed one.
    pub(super) fn superseded_degrees(&self) -> Result<Vec<Finding>, Halt> {
        let mut stated: FxHashMap<_, Graded> = FxHashMap::default();
        for each in self.graded().filter(|each| each.bound.is_lower()) {
            if let Axiom::Assertion(Statement::Type(individual, class), _) = each.bare
                && stated.get(&(individual, class)).is_none_or(|it| it.strength() < each.strength())
            {
                stated.insert((individual, class), each);
            }
        }
        stated.retain(|_, each| Cut::EVERYTHING < each.strength() && each.strength() < Cut::FULL);
        if stated.is_empty() {
            return Ok(Vec::new());
        }
        let (individuals, classes): (BTreeSet<_>, BTreeSet<_>) = stated.keys().copied().unzip();
        let (individuals, classes) = (Vec::from_iter(individuals), Vec::from_iter(classes));
        let settings = self.briefly(SUPERSEDED_TIME);
        let entailed = self.source.reasoner(&settings).memberships(&individuals, &classes)?;
        let findings = entailed.into_iter().filter_map(|found| {
            let each = stated.get(&(found.individual, classes[found.concept]))?;
            // On a finite chain, a bound between two levels entails the upper one by itself.
            let is_exact = !each.bound.cut().strict || self.ontology.levels.is_none();
            (is_exact && found.lower > self.ontology.truth_value(each.bound.degree.clone())).then(
                || {
                    let (stated, best) = (self.stated(each), self.ontology.spell(&found.lower));
                    let message =
                        format!("{stated} has no effect, since other axioms entail {best}");
                    self.at(Some(each.place), Code::SupersededDegree, message)
                        .with_note("`alphacut explain` shows them")
                },
            )
        });
        Ok(findings.collect())
    }
}
