//! The reduction of a fuzzy ontology to a stream of crisp axioms.
