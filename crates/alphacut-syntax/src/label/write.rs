//! The text of the labels that we write, in the standard spelling.

use alphacut_document::xml::escape_attribute;
use alphacut_logic::{Degree, Logic};

use super::element::Element;

pub(crate) fn degree_label(degree: &Degree) -> String {
    format!(r#"<fuzzyOwl2 fuzzyType="axiom"><Degree value="{degree}"/></fuzzyOwl2>"#)
}

pub(crate) fn logic_label(logic: Logic) -> String {
    ontology_label(logic, "")
}

/// `label` with another logic and the same hedge algebra, if it declares a logic.
pub(crate) fn with_logic(label: &str, logic: Logic) -> Option<String> {
    let root = Element::parse(label).ok()?;
    root.children.iter().find(|child| child.is("FuzzyLogic"))?;
    let mut rest = String::new();
    for algebra in root.children.iter().filter(|child| child.is("HedgeAlgebra")) {
        rest.push_str("<HedgeAlgebra");
        for (name, value) in &algebra.attributes {
            rest.extend([" ", name, "=\"", &escape_attribute(value).ok()?, "\""]);
        }
        rest.push_str("/>");
    }
    Some(ontology_label(logic, &rest))
}

fn ontology_label(logic: Logic, rest: &str) -> String {
    format!(r#"<fuzzyOwl2 fuzzyType="ontology"><FuzzyLogic logic="{logic}"/>{rest}</fuzzyOwl2>"#)
}
