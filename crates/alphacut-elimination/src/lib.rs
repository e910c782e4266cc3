//! Satisfiability in Zadeh and classical ALCH by type elimination, after Keller and Heymans,
//! "Deciding Fuzzy Description Logics by Type Elimination".
//!
//! A type gives a degree to each concept of the ontology. It is bad if one of its existential
//! restrictions has no witness among the types left. Once the bad types are gone, the rest form a
//! model of the terminology, and the ontology is consistent if its individuals can be given types
//! that fit their assertions.
//!
//! The fixpoint is computed on binary decision diagrams. Where those grow too large, each question
//! eliminates only the bad types that it meets.
//!
//! ```
//! use alphacut_elimination::{Elimination, Limits};
//! use alphacut_logic::{Axiom, Bound, Comparison, Concept, Degree, Ontology};
//!
//! let mut ontology = Ontology::default();
//! let tall = ontology.concepts.intern(Concept::Class(ontology.vocabulary.class("urn:Tall")));
//! let short = ontology.concepts.not(tall);
//! ontology.add(Axiom::SubClassOf(tall, short, Degree::ONE));
//!
//! let mut types = Elimination::new(&ontology, &[], &[tall], Limits::default())?;
//! assert!(types.is_consistent()?);
//! assert!(types.is_possible(None, &[(tall, Bound::new(Comparison::AtLeast, Degree::half()))])?);
//! assert!(!types.is_possible(None, &[(tall, Bound::new(Comparison::Above, Degree::half()))])?);
//! # Ok::<(), alphacut_elimination::Interrupted>(())
//! ```

mod assertions;
mod chain;
mod circuit;
mod elimination;
mod hierarchy;
mod language;
mod limits;
mod picked;
mod picker;
mod symbolic;
#[cfg(test)]
mod tests;
mod translate;
mod types;
mod witnesses;

pub use elimination::Elimination;
pub use language::{Refusal, unsupported};
pub use limits::{Interrupted, Limits};
