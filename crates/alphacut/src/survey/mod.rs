//! What a report shows of an ontology.
