//! How much time and memory the engine may take.

use std::time::Instant;

/// When to give up.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The moment after which nothing more is tried.
    pub deadline: Option<Instant>,
    /// The most nodes in each of the closure, the diagrams, the types kept and the search over
    /// individuals. A node takes some 100 bytes.
    pub max_nodes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { deadline: None, max_nodes: 10_000_000 }
    }
}

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Interrupted {
    /// The deadline passed.
    #[error("the time ran out")]
    Time,
    /// More than [`Limits::max_nodes`] were needed.
    #[error("type elimination reached its node limit")]
    Nodes,
}

impl Limits {
    pub(crate) fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether work that holds this many nodes may go on.
    pub(crate) fn check(&self, nodes: usize) -> Result<(), Interrupted> {
        if nodes > self.max_nodes {
            Err(Interrupted::Nodes)
        } else if self.is_late() {
            Err(Interrupted::Time)
        } else {
            Ok(())
        }
    }
}
