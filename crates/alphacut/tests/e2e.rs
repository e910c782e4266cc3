//! The end-to-end tests, which live at the top of the repository.

#[path = "../../../tests/e2e/mod.rs"]
mod e2e;
