//! The OWL names of predicates and constants, for writing atoms as assertions.

use std::sync::Arc;

use alphacut_logic::PropertyKind;
use alphacut_owl::manchester::{EntityKind, Name};

use super::BoundProgram;

/// A name in atoms, with its IRI if it can have one.
#[derive(Clone, Debug)]
pub struct Symbol {
    /// How it is shown.
    pub text: Arc<str>,
    /// A class, an object property or an individual.
    pub iri: Option<Arc<str>>,
}

impl BoundProgram<'_> {
    /// The predicates, by the numbers that atoms have for them. One with one argument is the class
    /// with its local name, or else a new one, and one with two likewise an object property.
    pub fn predicate_symbols(&self) -> Vec<Symbol> {
        let (namespace, vocabulary) =
            (self.loaded.new_namespace(), &self.loaded.ontology.vocabulary);
        let symbol = |(name, &arity): (&str, &usize)| {
            let iri = |kind| self.loaded.known_or_new(Name::Local(name), kind, &namespace).ok();
            let is_free =
                |iri: &String| vocabulary.find_property(iri, PropertyKind::Data).is_none();
            let iri = match arity {
                1 => iri(EntityKind::Class),
                2 => iri(EntityKind::ObjectProperty).filter(is_free),
                _ => None,
            };
            Symbol { text: name.into(), iri: iri.map(Arc::from) }
        };
        self.program.predicates().zip(&self.arities).map(symbol).collect()
    }

    /// The constants, by the numbers that atoms have for them.
    pub fn constant_symbols(&self) -> Vec<Symbol> {
        let iri = |it| Arc::clone(self.loaded.ontology.vocabulary.individual_name(it));
        let all = self.constants().iter();
        all.map(|it| Symbol { text: Arc::clone(&it.text), iri: it.individual.map(iri) }).collect()
    }
}
