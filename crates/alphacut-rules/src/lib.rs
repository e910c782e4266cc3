//! Fuzzy dl-programs: rules on top of an ontology.
