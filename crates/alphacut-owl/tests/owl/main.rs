//! The three syntaxes, through their public functions.

mod errors;
mod fixtures;
mod manchester;
mod mutation;
mod nesting;
mod round_trip;
mod statements;
mod support;
