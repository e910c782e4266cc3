//! The Manchester syntax.

mod resolver;

pub use resolver::{Entity, EntityKind, Name, Resolver, Unresolved};
