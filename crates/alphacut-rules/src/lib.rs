//! Fuzzy dl-programs: rules on top of an ontology, after Lukasiewicz, "Fuzzy description logic
//! programs under the answer set semantics for the Semantic Web".
//!
//! A program goes through five stages:
//!
//! 1. `parse` reads it, and checks that its variables are safe.
//! 2. `bind` resolves its names in the ontology, and puts its degrees on the levels.
//! 3. `evaluate` gives each atom a lower and an upper bound, by least models. For a stratified
//!    program the two meet, and that is the answer.
//! 4. `ground` lists the rules of the atoms that are still open, in independent parts.
//! 5. `search` finds the answer sets of each part with a SAT solver.
//!
//! The `oracle` answers the dl-atoms for the third and the fifth.

mod answers;
mod bind;
mod evaluate;
mod ground;
mod levels;
mod limits;
mod oracle;
mod parse;
mod program;
mod search;
mod values;

pub use answers::{Answers, Atom, Wanted};
pub use bind::{BoundProgram, Symbol};
pub use levels::Rank;
pub use program::Program;
