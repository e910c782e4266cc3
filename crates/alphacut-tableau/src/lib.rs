//! A graded tableau that learns from its clashes.
