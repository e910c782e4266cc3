//! Results that carry their own incompleteness.

use alphacut_reason::Limit;

/// Whether an ontology has a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// It has one.
    Consistent,
    /// It has none.
    Inconsistent,
    /// A limit was reached first.
    Undecided(Limit),
}

/// The answer to a question, or why there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Answer<T> {
    /// The answer, which is certain.
    Decided(T),
    /// The ontology has no model, so it entails everything.
    Inconsistent,
    /// A limit was reached first.
    Undecided(Limit),
}

impl<T> Answer<T> {
    /// The answer, if there is one.
    pub fn decided(self) -> Option<T> {
        match self {
            Self::Decided(answer) => Some(answer),
            _ => None,
        }
    }

    /// Changes the answer, if there is one.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Answer<U> {
        match self {
            Self::Decided(answer) => Answer::Decided(change(answer)),
            Self::Inconsistent => Answer::Inconsistent,
            Self::Undecided(limit) => Answer::Undecided(limit),
        }
    }
}
