//! IRIs that name both an object property and a data property, which triples cannot tell apart.

use alphacut_document::{Problem, ProblemKind, Text};
use horned_owl::model::{DataProperty, IRI, ObjectProperty};
use horned_owl::visitor::immutable::{Visit, Walk};
use rustc_hash::FxHashMap;

use super::Content;
use crate::diagnostic::Refusal;
use crate::metadata::local_name;

#[derive(Default)]
struct Uses {
    /// Whether each property has been used as an object property, and as a data property.
    kinds: FxHashMap<IRI<Text>, [bool; 2]>,
    found: Vec<IRI<Text>>,
}

impl Uses {
    fn note(&mut self, iri: &IRI<Text>, kind: usize) {
        let kinds = self.kinds.entry(iri.clone()).or_default();
        if !std::mem::replace(&mut kinds[kind], true) && kinds[1 - kind] {
            self.found.push(iri.clone());
        }
    }
}

impl Visit<Text> for Uses {
    fn visit_object_property(&mut self, property: &ObjectProperty<Text>) {
        self.note(&property.0, 0);
    }

    fn visit_data_property(&mut self, property: &DataProperty<Text>) {
        self.note(&property.0, 1);
    }
}

impl Content {
    /// A warning for each, at the first axiom that gives it its second kind.
    pub(super) fn puns(&self) -> Vec<Problem> {
        let mut walk = Walk::new(Uses::default());
        let mut warnings = Vec::new();
        for (axiom, position) in &self.axioms {
            walk.component(&axiom.component);
            warnings.extend(walk.as_mut_visit().found.drain(..).map(|iri| {
                let name = local_name(&iri);
                Refusal::new(format!("{name} is both an object property and a data property"))
                    .with_note("RDF cannot always say which is meant: rename one, or write .ofn")
                    .of_kind(ProblemKind::Profile)
                    .at(*position)
            }));
        }
        warnings
    }
}
