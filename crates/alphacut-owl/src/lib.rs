//! Readers and writers for OWL's functional, XML and Manchester syntaxes.

pub mod manchester;
