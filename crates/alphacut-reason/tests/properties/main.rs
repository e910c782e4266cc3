//! Seeded property tests: each method is held against others that share no code with it.
//!
//! `ALPHACUT_SEEDS=100000` runs more seeds than the few hundred that keep the tests quick.

mod consistency;
mod generate;
mod questions;

use std::fmt::Debug;

use alphacut_logic::Ontology;
use alphacut_reason::{Engine, Halt, Limit, Settings};
use alphacut_reduce::Encoding;

/// Runs `check` on each seed. It returns `None` where it has nothing to say, which must be rare
/// enough that the test still tests.
fn for_seeds(count: u64, check: impl Fn(u64) -> Option<()>) {
    let number = |name: &str| std::env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    let (first, count) =
        (number("ALPHACUT_FIRST_SEED").unwrap_or(0), number("ALPHACUT_SEEDS").unwrap_or(count));
    let checked = (first..first + count).filter_map(|seed| {
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(seed)));
        outcome.unwrap_or_else(|_| panic!("seed {seed} fails"))
    });
    let checked = checked.count() as u64;
    println!("{checked} of {count} seeds were checked");
    assert!(checked * 4 >= count, "only {checked} of {count} seeds were checked");
}

/// The answer, unless a cycle through a function leaves it undecided.
fn decided<T: Debug>(answer: Result<T, Halt>) -> Option<T> {
    match answer {
        Err(Halt::Undecided(Limit::Closure)) => None,
        other => Some(other.unwrap()),
    }
}

fn settings(engine: Engine, encoding: Encoding) -> Settings {
    Settings { engine, encoding, threads: Some(1), ..Settings::default() }
}

fn tableau() -> Settings {
    settings(Engine::Tableau, Encoding::Compact)
}

fn reductions() -> [Settings; 2] {
    [Encoding::Compact, Encoding::Paper].map(|encoding| settings(Engine::Reduction, encoding))
}

/// The ontology, for the message of a failed assertion.
fn shown(ontology: &Ontology) -> String {
    let concepts =
        ontology.concepts.ids().map(|id| format!("{}: {:?}", id.index(), ontology.concepts[id]));
    let lines: Vec<String> =
        concepts.chain(ontology.axioms().map(|axiom| format!("{axiom:?}"))).collect();
    format!(
        "\n{:?} {:?} {}\n{}",
        ontology.logic,
        ontology.inclusion,
        ontology.unique_names,
        lines.join("\n")
    )
}
