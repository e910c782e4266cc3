//! `check --cross-check`.

use alphacut::{Engine, Ontology, Verdict};
use serde_json::{Value, json};

use crate::report::{Body, Namer, Report, Status};
use crate::table::Table;

pub(super) fn cross_check(ontology: &mut Ontology) -> anyhow::Result<Report> {
    Ok(compare(Verdicts(ontology.cross_check()?)))
}

fn compare(verdicts: Verdicts) -> Report {
    let (status, headline) = match verdicts.found() {
        [true, true] => (Status::Undecided, "the engines disagree, which is a bug in alphacut"),
        [true, false] => (Status::Yes, "consistent"),
        [false, true] => (Status::No, "inconsistent"),
        [false, false] => (Status::Undecided, "undecided: each engine reached a limit"),
    };
    Report::new(status, headline, verdicts)
}

struct Verdicts(Vec<(Engine, Verdict)>);

impl Verdicts {
    /// Whether any engine found a model, and whether any found that there is none.
    fn found(&self) -> [bool; 2] {
        [Verdict::Consistent, Verdict::Inconsistent]
            .map(|verdict| self.0.iter().any(|(_, found)| *found == verdict))
    }

    fn rows(&self) -> impl Iterator<Item = [String; 2]> {
        self.0.iter().map(|(engine, verdict)| {
            let verdict = match verdict {
                Verdict::Consistent => "consistent".to_owned(),
                Verdict::Inconsistent => "inconsistent".to_owned(),
                Verdict::Undecided(limit) => format!("undecided: {limit}"),
            };
            [engine.to_string(), verdict]
        })
    }
}

impl Body for Verdicts {
    fn json(&self) -> Value {
        let engines =
            self.rows().map(|[engine, verdict]| json!({"engine": engine, "verdict": verdict}));
        let engines: Value = engines.collect();
        match self.found() {
            [true, true] => json!({"undecided": "the engines disagree", "engines": engines}),
            [false, false] => {
                json!({"undecided": "each engine reached a limit", "engines": engines})
            }
            [consistent, _] => json!({"consistent": consistent, "engines": engines}),
        }
    }

    fn table(&self, _: Namer<'_>) -> Table {
        Table::new(&["engine", "verdict"], self.rows())
    }
}

#[cfg(test)]
mod tests {
    use alphacut::Limit;

    use super::*;

    #[test]
    fn a_disagreement_is_undecided_and_a_limit_is_none() {
        let with = |other| {
            compare(Verdicts(vec![
                (Engine::Tableau, Verdict::Consistent),
                (Engine::Reduction, other),
            ]))
        };
        assert_eq!(with(Verdict::Inconsistent).status, Status::Undecided);
        assert_eq!(with(Verdict::Inconsistent).body.json().get("consistent"), None);
        assert_eq!(with(Verdict::Undecided(Limit::Time)).status, Status::Yes);
    }
}
