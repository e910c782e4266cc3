//! The layered logic of Lukasiewicz, "Fuzzy description logic programs under the answer set
//! semantics for the Semantic Web".
//!
//! Each level above 0 is a classical interpretation that includes those above it. A concept is
//! read classically at each level, and its degree is the highest level up to which it always
//! holds. A modifier or a sum has its value under Zadeh's logic, and holds at the levels up to that.

use crate::{Concept, ConceptId, Logic, Ontology};

/// How a concept's layers relate to one another, from the most regular to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layering {
    /// All are the same.
    Same,
    /// Each includes those above it, so they are the cuts of its value under Zadeh's logic.
    Nested,
    /// Its degree is its value under Gödel's logic.
    Hereditary,
    /// Each must be looked at by itself.
    Unrelated,
}

/// The layering of each concept of an ontology. In any other logic, cuts are always nested.
#[derive(Clone, Debug)]
pub struct Layerings(Vec<Layering>);

impl Layerings {
    /// Those of the concepts that the ontology has now.
    pub fn new(ontology: &Ontology) -> Self {
        Self(if ontology.logic == Logic::Layered { Layering::of_all(ontology) } else { Vec::new() })
    }

    /// That of one concept.
    pub fn of(&self, id: ConceptId) -> Layering {
        self.0.get(id.index()).copied().unwrap_or(Layering::Nested)
    }

    /// Whether each of its layers includes those above it.
    pub fn is_nested(&self, id: ConceptId) -> bool {
        self.of(id) <= Layering::Nested
    }
}

impl Layering {
    fn of_all(ontology: &Ontology) -> Vec<Self> {
        let mut found: Vec<Self> = Vec::new();
        for concept in ontology.concepts.ids().map(|id| &ontology.concepts[id]) {
            let operands = || concept.operands().iter().map(|at: &ConceptId| found[at.index()]);
            let role = concept.role().filter(|role| !ontology.vocabulary.is_crisp(role.property));
            let inner = operands().chain(role.map(|_| Self::Nested)).max().unwrap_or(Self::Same);
            found.push(match (concept, inner) {
                (
                    Concept::Class(_)
                    | Concept::Constant(_)
                    | Concept::Membership(_)
                    | Concept::Modified(..)
                    | Concept::Sum(_),
                    _,
                ) => Self::Nested,
                (_, Self::Same | Self::Unrelated) | (Concept::And(_), _) => inner,
                (Concept::Only(..), _) | (Concept::Not(_) | Concept::AtMost(..), Self::Nested) => {
                    Self::Hereditary
                }
                (Concept::Or(_), _) if operands().filter(|&each| each > Self::Same).count() < 2 => {
                    inner
                }
                (_, Self::Nested) => Self::Nested,
                (_, Self::Hereditary) => Self::Unrelated,
            });
        }
        found
    }
}
