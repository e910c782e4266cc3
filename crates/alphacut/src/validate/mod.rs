//! Checks for a repository of ontologies.
