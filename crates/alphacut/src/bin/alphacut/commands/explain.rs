//! `check` and `explain`.

use std::time::Duration;

use alphacut::{CitedAxiom, Explanation, Ontology, Verdict};
use serde_json::{Value, json};

use super::report;
use crate::report::{Body, Keys, Namer, Report, Status, counted};
use crate::session::Session;
use crate::table::Table;

/// `check` spends this long on dropping axioms from an explanation, or a few times what the
/// verdict took. `explain` takes as long as it needs.
const EXPLANATION_TIME: Duration = Duration::from_secs(3);

pub(super) fn check(session: &Session, ontology: &mut Ontology) -> anyhow::Result<Report> {
    match ontology.check()? {
        Verdict::Consistent => {
            Ok(Report::new(Status::Yes, "consistent", Keys(&["consistent"], [json!(true)])))
        }
        Verdict::Undecided(limit) => Ok(Report::undecided(limit)),
        Verdict::Inconsistent => {
            let time = EXPLANATION_TIME.max(2 * session.elapsed());
            ontology.set_timeout(Some(session.time_left().map_or(time, |left| left.min(time))));
            explain(ontology, None)
        }
    }
}

pub(super) fn explain(ontology: &mut Ontology, statement: Option<&str>) -> anyhow::Result<Report> {
    let Some(statement) = statement.map(str::trim) else { return inconsistency(ontology) };
    Ok(report(ontology.explain(statement)?, |found| match found {
        None => Report::new(
            Status::No,
            format!("{statement}: not entailed"),
            Keys(&["entailed", "axioms"], [json!(false), json!([])]),
        ),
        Some(explanation) => {
            let bound = explanation.bound.clone().unwrap_or_default();
            let headline = match explanation.axioms.len() {
                0 => format!("{statement}: {bound} holds without any axiom"),
                count => format!("{statement}: {bound} follows from {}", counted(count, "axiom")),
            };
            Report::new(Status::Yes, headline, Reasons(explanation))
        }
    }))
}

fn inconsistency(ontology: &Ontology) -> anyhow::Result<Report> {
    if let Verdict::Undecided(limit) = ontology.check()? {
        return Ok(Report::undecided(limit));
    }
    Ok(match ontology.explain_inconsistency()? {
        Some(explanation) => {
            let headline =
                format!("inconsistent, because of {}", counted(explanation.axioms.len(), "axiom"));
            Report::new(Status::No, headline, Reasons(explanation))
        }
        None => Report::new(
            Status::Yes,
            "consistent, so there is nothing to explain",
            Keys(&["consistent", "axioms"], [json!(true), json!([])]),
        ),
    })
}

struct Reasons(Explanation);

impl Body for Reasons {
    fn json(&self) -> Value {
        let Explanation { axioms, bound, is_minimal, rests_on_rounding, .. } = &self.0;
        let one = |axiom: &CitedAxiom| json!({"axiom": axiom.text, "bound": axiom.bound, "file": axiom.file, "line": axiom.line});
        let axioms: Value = axioms.iter().map(one).collect();
        match bound {
            Some(bound) => {
                json!({"entailed": true, "bound": bound, "axioms": axioms, "minimal": is_minimal})
            }
            None => {
                json!({"consistent": false, "axioms": axioms, "minimal": is_minimal, "rests_on_rounding": rests_on_rounding})
            }
        }
    }

    fn table(&self, _: Namer<'_>) -> Table {
        let row = |axiom: &CitedAxiom| {
            [
                axiom.text.clone(),
                axiom.bound.clone().unwrap_or_default(),
                format!("{}:{}", axiom.file, axiom.line),
            ]
        };
        Table::new(&["axiom", "bound", "place"], self.0.axioms.iter().map(row))
    }

    fn lines(&self, name: Namer<'_>) -> Vec<String> {
        let notes = [
            (
                !self.0.is_minimal,
                "note: a limit ended the search, so some of these may not be needed",
            ),
            (
                self.0.rests_on_rounding,
                "note: the clash rests on a gap below 1e-9; were these degrees printed from floats?",
            ),
        ];
        let notes =
            notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned());
        self.table(name).lines(false).into_iter().chain(notes).collect()
    }
}
