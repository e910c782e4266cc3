//! Answer sets, and brave and cautious degrees, as a report.

use alphacut::rules::{AnswerSet, Outcome};
use serde_json::{Value, json};

use crate::report::{Body, Namer, Report, Status, counted};
use crate::table::Table;

pub(super) fn report(outcome: Outcome) -> Report {
    let (count, is_summary) = (outcome.answer_sets.len(), !extremes(&outcome).is_empty());
    let headline = match count {
        0 => "no answer set".to_owned(),
        _ if is_summary => "over all answer sets".to_owned(),
        _ if outcome.is_complete => counted(count, "answer set"),
        _ => format!("{}; --models 0 looks for more", counted(count, "answer set")),
    };
    Report::new(if count == 0 { Status::No } else { Status::Yes }, headline, Shown(outcome))
}

/// An outcome that was written as an ontology.
pub(super) struct Saved {
    pub(super) outcome: Outcome,
    pub(super) added: usize,
    pub(super) left_out: usize,
}

impl Body for Saved {
    fn json(&self) -> Value {
        let mut keys = keys(&self.outcome);
        (keys["added"], keys["left_out"]) = (json!(self.added), json!(self.left_out));
        keys
    }

    fn table(&self, _: Namer<'_>) -> Table {
        Table::default()
    }

    fn lines(&self, _: Namer<'_>) -> Vec<String> {
        Vec::new()
    }
}

struct Shown(Outcome);

impl Shown {
    /// The brave and the cautious degrees if they were asked for, or else the answer sets.
    fn sets(&self) -> Vec<(String, &AnswerSet)> {
        let extremes = extremes(&self.0);
        if extremes.is_empty() {
            (1..).map(|number: u64| number.to_string()).zip(&self.0.answer_sets).collect()
        } else {
            extremes.into_iter().map(|(name, set)| (name.to_owned(), set)).collect()
        }
    }
}

impl Body for Shown {
    fn json(&self) -> Value {
        keys(&self.0)
    }

    fn table(&self, _: Namer<'_>) -> Table {
        let rows = self.sets().into_iter().flat_map(|(name, set)| {
            cells(set).map(move |[atom, degree]| [name.clone(), atom, degree])
        });
        Table::new(&["answer_set", "atom", "degree"], rows)
    }

    fn lines(&self, _: Namer<'_>) -> Vec<String> {
        let lines = |set| Table::new(&["atom", "degree"], cells(set)).lines(false);
        let is_summary = !extremes(&self.0).is_empty();
        if let ([only], false) = (&self.0.answer_sets[..], is_summary) {
            return lines(only);
        }
        let section = |(name, set): (String, _)| {
            let title = if is_summary { name } else { format!("answer set {name}") };
            std::iter::once(title).chain(lines(set).into_iter().map(|line| format!("  {line}")))
        };
        self.sets().into_iter().flat_map(section).collect()
    }
}

fn extremes(outcome: &Outcome) -> Vec<(&'static str, &AnswerSet)> {
    let both = [("brave", &outcome.brave), ("cautious", &outcome.cautious)];
    both.into_iter().filter_map(|(name, set)| Some((name, set.as_ref()?))).collect()
}

fn cells(set: &AnswerSet) -> impl Iterator<Item = [String; 2]> {
    set.iter().map(|(atom, degree)| [atom.to_string(), degree.to_string()])
}

fn keys(outcome: &Outcome) -> Value {
    let map = |set| cells(set).map(|[atom, degree]| (atom, degree)).collect::<Value>();
    let mut keys = json!({"answer_sets": [], "complete": outcome.is_complete});
    keys["answer_sets"] = outcome.answer_sets.iter().map(map).collect();
    extremes(outcome).into_iter().for_each(|(name, set)| keys[name] = map(set));
    keys
}
