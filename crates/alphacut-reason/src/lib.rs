//! Consistency, entailment and best bounds, on any engine.
