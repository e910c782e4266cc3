//! `model`: a model or a counter-model, as the statements that have a degree in it.

use alphacut::{Edge, Element, Model, ModelSearch, Ontology, Target};
use serde_json::{Value, json};

use super::classify::THING;
use super::report;
use crate::report::{Body, Keys, Namer, Report, Status, counted};
use crate::table::Table;

const INFINITE: &str = "there is a model, but no finite one was found to show";

pub(super) fn model(ontology: &mut Ontology, statement: Option<&str>) -> anyhow::Result<Report> {
    let found = match statement {
        Some(statement) => ontology.counter_model(statement)?,
        None => ontology.model()?,
    };
    let statement = statement.map(str::trim);
    Ok(report(found, |found| match found {
        ModelSearch::Found(model) => {
            let what = statement
                .map_or("a model".to_owned(), |statement| format!("{statement}: a counter-model"));
            Report::new(
                Status::Yes,
                format!("{what} of {}", counted(model.elements.len(), "element")),
                Shown(model),
            )
        }
        ModelSearch::Entailed => {
            let headline =
                format!("{}: entailed, so it has no counter-model", statement.unwrap_or_default());
            Report::new(Status::No, headline, Keys(&["entailed"], [json!(true)]))
        }
        _ => Report::new(
            Status::Undecided,
            INFINITE,
            Keys(&["consistent", "undecided"], [json!(true), json!(INFINITE)]),
        ),
    }))
}

struct Shown(Model);

impl Shown {
    /// An element goes by its first individual, or by its number.
    fn element(&self, place: usize, name: Namer<'_>) -> String {
        self.0.elements[place]
            .individuals
            .first()
            .map_or_else(|| format!("_:{}", place + 1), |iri| name(iri))
    }

    fn target(&self, edge: &Edge, name: Namer<'_>) -> String {
        match &edge.target {
            Target::Element(place) => self.element(*place, name),
            Target::Value(value) => value.clone(),
        }
    }
}

impl Body for Shown {
    fn json(&self) -> Value {
        let edge = |edge: &Edge| {
            let end = if matches!(edge.target, Target::Value(_)) { "value" } else { "object" };
            json!({"property": edge.property, end: self.target(edge, &str::to_owned), "degree": edge.degree.to_string()})
        };
        let element = |(place, element): (usize, &Element)| {
            json!({
                "id": self.element(place, &str::to_owned),
                "individuals": element.individuals,
                "classes": element.classes.iter().map(|(class, degree)| (class.clone(), degree.to_string())).collect::<Value>(),
                "properties": element.edges.iter().map(edge).collect::<Value>(),
            })
        };
        let elements: Value = self.0.elements.iter().enumerate().map(element).collect();
        json!({"elements": elements, "witness": self.0.witness.map(|place| self.element(place, &str::to_owned))})
    }

    fn table(&self, name: Namer<'_>) -> Table {
        let mut elements: Vec<_> = self.0.elements.iter().enumerate().collect();
        elements.sort_by_key(|&(place, _)| Some(place) != self.0.witness);
        let rows = elements.into_iter().flat_map(|(place, element)| {
            let same = element
                .individuals
                .iter()
                .skip(1)
                .map(|iri| ["SameAs".to_owned(), name(iri), "1".to_owned()]);
            let types = element
                .classes
                .iter()
                .map(|(class, degree)| ["Type".to_owned(), name(class), degree.to_string()]);
            let edges = element.edges.iter().map(|edge| {
                [name(&edge.property), self.target(edge, name), edge.degree.to_string()]
            });
            let mut rows: Vec<_> = same.chain(types).chain(edges).collect();
            // An element whose degrees are all 0 is still part of the domain.
            if rows.is_empty() {
                rows.push(["Type".to_owned(), name(THING), "1".to_owned()]);
            }
            rows.into_iter().map(move |[verb, object, degree]| {
                [self.element(place, name), verb, object, degree]
            })
        });
        Table::new(&["subject", "predicate", "object", "degree"], rows)
    }

    fn lines(&self, name: Namer<'_>) -> Vec<String> {
        let witness = self
            .0
            .witness
            .map(|place| format!("The statement fails at {}.", self.element(place, name)));
        let rows = self.table(name).lines(false);
        witness.into_iter().chain(rows).chain(["All other degrees are 0.".to_owned()]).collect()
    }
}
