//! Places in a document, and what is wrong at them.

/// A place in a document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: u32,
    /// The character in the line, from 1, or 0 where only the line is known.
    pub column: u32,
}

/// An error or a warning about a document, in its author's words.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {}: {cause}", position.line)]
pub struct Problem {
    /// Where it is.
    pub position: Position,
    /// What is wrong: lower case, without a full stop.
    pub cause: String,
    /// Context and the remedy, one short line each.
    pub notes: Vec<String>,
}

impl Problem {
    /// A problem without notes.
    pub fn new(position: Position, cause: impl Into<String>) -> Self {
        Self { position, cause: cause.into(), notes: Vec::new() }
    }

    /// Adds a line of context or a remedy.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }
}
