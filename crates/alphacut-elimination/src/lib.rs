//! Satisfiability by type elimination on binary decision diagrams.
