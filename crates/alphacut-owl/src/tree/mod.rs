//! The tree of the OWL 2 Structural Specification.
//!
//! The functional syntax and OWL/XML are two spellings of this one tree, so they share a grammar
//! and a walk. Each brings a [`Source`] of tokens and a [`Spelling`] of nodes.

mod parse_axiom;
mod parse_expression;
mod parse_rule;
mod parser;
mod write_axiom;
mod write_expression;
mod writer;

pub(crate) use parser::{Source, Token, read};
pub(crate) use writer::{Spelling, writer};
