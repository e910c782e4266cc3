//! The RDF readers and writers, with the expected axioms given in functional syntax.

mod fixtures;
mod limits;
mod mapping;
mod support;
mod syntaxes;
mod writing;
