//! `bounds`, `entails` and `instances`.

use alphacut::{Bounds, Instance, Ontology};
use serde_json::{Value, json};

use super::report;
use crate::args::Instances;
use crate::report::{Body, Keys, Namer, Report, Status, counted};
use crate::table::Table;

pub(super) fn bounds(ontology: &mut Ontology, statement: &str) -> anyhow::Result<Report> {
    Ok(report(ontology.bounds(statement)?, |Bounds { lower, upper, .. }| {
        let range = if lower == upper {
            format!("exactly {lower}")
        } else {
            format!("at least {lower}, at most {upper}")
        };
        let keys =
            Keys(&["lower", "upper"], [lower, upper].map(|degree| json!(degree.to_string())));
        Report::new(Status::Yes, format!("{}: {range}", statement.trim()), keys)
    }))
}

pub(super) fn entails(ontology: &mut Ontology, statement: &str) -> anyhow::Result<Report> {
    Ok(report(ontology.entails(statement)?, |is_entailed| {
        let (status, word) =
            if is_entailed { (Status::Yes, "entailed") } else { (Status::No, "not entailed") };
        Report::new(
            status,
            format!("{}: {word}", statement.trim()),
            Keys(&["entailed"], [json!(is_entailed)]),
        )
    }))
}

pub(super) fn instances(ontology: &mut Ontology, args: &Instances) -> anyhow::Result<Report> {
    let min = args.min.as_deref().map(|min| ontology.degree(min)).transpose()?;
    Ok(report(ontology.instances(&args.class)?, |mut ranking| {
        ranking.retain(|instance| min.as_ref().is_none_or(|min| instance.lower >= *min));
        let found = ranking.len();
        ranking.truncate(args.top.unwrap_or(found));
        let shown = if ranking.len() < found {
            format!("the best {} of ", ranking.len())
        } else {
            String::new()
        };
        let least = min.map(|min| format!(" at {min} or more")).unwrap_or_default();
        Report::new(
            Status::Yes,
            format!("{}: {shown}{}{least}", args.class.trim(), counted(found, "individual")),
            Ranking(ranking),
        )
    }))
}

struct Ranking(Vec<Instance>);

impl Body for Ranking {
    fn json(&self) -> Value {
        let one = |each: &Instance| json!({"individual": each.individual, "lower": each.lower.to_string()});
        json!({"instances": self.0.iter().map(one).collect::<Value>()})
    }

    fn table(&self, name: Namer<'_>) -> Table {
        Table::new(
            &["individual", "lower"],
            self.0.iter().map(|each| [name(&each.individual), each.lower.to_string()]),
        )
    }

    fn lines(&self, name: Namer<'_>) -> Vec<String> {
        self.table(name).lines(false)
    }
}
