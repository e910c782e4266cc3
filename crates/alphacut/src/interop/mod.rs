//! Ontologies from and to other libraries.
