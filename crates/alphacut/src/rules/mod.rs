//! Rules on top of an ontology.
