//! The labels of classes.

use alphacut_logic::{Degree, Rational, format_number};

use super::element::Element;
use super::{Modified, Notation, parse_degree};
use crate::diagnostic::Refusal;

/// What a labelled class equals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ConceptForm {
    Modified(Modified),
    /// The degree at one individual.
    Nominal(Degree, String),
    /// A class, multiplied by its weight.
    Weighted(Degree, String),
    WeightedMinimum(Vec<(Degree, String)>),
    WeightedMaximum(Vec<(Degree, String)>),
    /// A form that adds degrees up, under the name of its type.
    Sum {
        kind: &'static str,
        operands: Vec<String>,
        quantifier: Option<String>,
    },
}

const TYPES: [&str; 12] = [
    "modified",
    "nominal",
    "weighted",
    "weightedMinimum",
    "weightedMaximum",
    "weightedSum",
    "weightedSumZero",
    "owa",
    "qowa",
    "choquet",
    "sugeno",
    "quasiSugeno",
];

impl ConceptForm {
    pub(super) fn parse(element: &Element, notation: &mut Notation) -> Result<Self, Refusal> {
        let kind = element.choice("type", &TYPES)?;
        // The other types only compare degrees.
        if !["modified", "nominal", "weightedMinimum", "weightedMaximum"].contains(&kind) {
            notation.needs_numbers(&format!("a class of type `{kind}`"))?;
        }
        let mut parts = || -> Result<Vec<_>, Refusal> {
            element.list("Concept")?.iter().map(|part| weighted(part, notation)).collect()
        };
        let sum = |operands, quantifier| Self::Sum { kind, operands, quantifier };
        Ok(match kind {
            "modified" => Self::Modified(Modified::parse(element)?),
            "nominal" => {
                let degree = notation.stated(element.required("value")?, "degree")?;
                Self::Nominal(degree, element.required("individual")?.to_owned())
            }
            "weighted" => {
                let (weight, base) = weighted(element, notation)?;
                Self::Weighted(weight, base)
            }
            "weightedMinimum" => Self::WeightedMinimum(parts()?),
            "weightedMaximum" => Self::WeightedMaximum(parts()?),
            "weightedSum" | "weightedSumZero" => {
                let (weights, operands): (Vec<_>, _) = parts()?.into_iter().unzip();
                check_total(&weights, kind)?;
                sum(operands, None)
            }
            "qowa" => {
                let quantifier = element.required("quantifier")?.to_owned();
                sum(texts(element, "Names", "Name")?, Some(quantifier))
            }
            _ => {
                let operands = texts(element, "Names", "Name")?;
                let weights = texts(element, "Weights", "Weight")?;
                let weights = weights.iter().map(|text| parse_degree(text, "weight"));
                let weights = weights.collect::<Result<Vec<_>, _>>()?;
                if weights.len() != operands.len() {
                    let (weights, names) = (weights.len(), operands.len());
                    let cause = format!("the {kind} has {weights} weights for {names} classes");
                    return Err(Refusal::new(cause));
                }
                if kind == "owa" {
                    check_total(&weights, kind)?;
                }
                sum(operands, None)
            }
        })
    }
}

fn weighted(element: &Element, notation: &mut Notation) -> Result<(Degree, String), Refusal> {
    element.choice("type", &["weighted"])?;
    let weight = notation.stated(element.required("value")?, "weight")?;
    Ok((weight, element.required("base")?.to_owned()))
}

/// The texts of the items in the child `list`.
fn texts(element: &Element, list: &str, item: &str) -> Result<Vec<String>, Refusal> {
    let list = element
        .only_child(list)?
        .ok_or_else(|| Refusal::new(format!("{element} has no <{list}>")))?;
    Ok(list.list(item)?.iter().map(|item| item.text.trim().to_owned()).collect())
}

fn check_total(weights: &[Degree], kind: &str) -> Result<(), Refusal> {
    let total = weights.iter().fold(Rational::ZERO, |total, weight| total + weight.value());
    if total <= Rational::ONE {
        return Ok(());
    }
    Err(Refusal::new(format!("the weights of the {kind} add up to {}", format_number(&total)))
        .with_note("they may add up to 1 at most"))
}
