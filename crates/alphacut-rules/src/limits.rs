//! When to give up.

use std::time::Instant;

use alphacut_reason::{Halt, Limit};

/// The most ground atoms, ground rules, solver variables or degrees in the answers, each.
pub(crate) const MAX_SIZE: usize = 20_000_000;

pub(crate) fn check_size(size: usize) -> Result<(), Halt> {
    if size > MAX_SIZE { Err(Limit::Size.into()) } else { Ok(()) }
}

/// A deadline that is cheap to ask about.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clock {
    deadline: Option<Instant>,
    ticks: u32,
}

impl Clock {
    pub(crate) fn new(deadline: Option<Instant>) -> Self {
        Self { deadline, ticks: 0 }
    }

    pub(crate) fn check(&self) -> Result<(), Halt> {
        let is_late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if is_late { Err(Limit::Time.into()) } else { Ok(()) }
    }

    /// Counts a small step, and looks at the time now and then.
    pub(crate) fn tick(&mut self) -> Result<(), Halt> {
        self.ticks = self.ticks.wrapping_add(1);
        if self.ticks.is_multiple_of(4096) { self.check() } else { Ok(()) }
    }
}

impl batsat::Callbacks for Clock {
    fn stop(&self) -> bool {
        self.check().is_err()
    }
}
