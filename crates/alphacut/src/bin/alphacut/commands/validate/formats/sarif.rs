//! The report as SARIF 2.1.0, for code scanning.

use std::path::Path;

use alphacut::validate::{Code, Finding, Severity};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{Outcome, in_full, stated};
use crate::console::printable;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub(super) fn log(outcome: &Outcome) -> Value {
    let rule =
        |code: &Code| json!({"id": code.to_string(), "shortDescription": {"text": code.summary()}});
    json!({
        "$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "alphacut",
                "semanticVersion": env!("CARGO_PKG_VERSION"),
                "rules": Code::ALL.iter().map(rule).collect::<Value>(),
            }},
            "columnKind": "unicodeCodePoints",
            "results": outcome.findings.iter().map(result).collect::<Value>(),
        }],
    })
}

fn result(finding: &Finding) -> Value {
    let level = match finding.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "note",
    };
    let related = finding.explanation.iter().enumerate().map(|(id, axiom)| {
        json!({
            "id": id,
            "physicalLocation": location(&axiom.file, Some(axiom.line), None),
            "message": message(printable(&stated(axiom))),
        })
    });
    json!({
        "ruleId": finding.code.to_string(),
        "level": level,
        "message": message(in_full(finding).join("\n")),
        "locations": [{"physicalLocation": location(&finding.file, finding.line, finding.column)}],
        "relatedLocations": related.collect::<Value>(),
    })
}

/// Even in plain text, SARIF reads `[text](target)` as a link.
fn message(text: String) -> Value {
    if !text.contains("](") {
        return json!({"text": text});
    }
    json!({"text": text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]")})
}

fn location(file: &str, line: Option<u32>, column: Option<u32>) -> Value {
    let path = utf8_percent_encode(file, ESCAPED).to_string();
    let is_absolute = Path::new(file).is_absolute();
    let uri = if is_absolute { format!("file:///{}", path.trim_start_matches('/')) } else { path };
    // Code scanning wants a line even for a whole file.
    let mut region = json!({"startLine": line.unwrap_or(1).max(1)});
    if let Some(column) = column {
        region["startColumn"] = json!(column);
    }
    json!({"artifactLocation": {"uri": uri}, "region": region})
}
