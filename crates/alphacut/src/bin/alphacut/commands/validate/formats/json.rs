//! The report as JSON.

use alphacut::CitedAxiom;
use alphacut::validate::Finding;
use serde_json::{Value, json};

use super::Outcome;
use crate::report::Status;

pub(super) fn report(outcome: &Outcome) -> Value {
    let ontologies = outcome.ontologies.iter().map(|checked| {
        let mut keys = json!({"file": checked.file, "passed": checked.failures().next().is_none()});
        checked.terms.iter().for_each(|(key, value)| keys[key] = value.clone());
        keys
    });
    json!({
        "passed": outcome.status() == Status::Yes,
        "findings": outcome.findings.iter().map(finding).collect::<Value>(),
        "ontologies": ontologies.collect::<Value>(),
    })
}

fn finding(finding: &Finding) -> Value {
    let cited = |axiom: &CitedAxiom| {
        let CitedAxiom { text, bound, file, line, .. } = axiom;
        json!({"axiom": text, "bound": bound, "file": file, "line": line})
    };
    json!({
        "code": finding.code.to_string(),
        "severity": finding.severity.to_string(),
        "message": finding.message,
        "file": finding.file,
        "line": finding.line,
        "column": finding.column,
        "notes": finding.notes,
        "explanation": finding.explanation.iter().map(cited).collect::<Value>(),
    })
}
