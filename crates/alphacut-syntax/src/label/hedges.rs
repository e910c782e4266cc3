//! The words of a hedge algebra, as far as telling a term from a mistake takes.

use rustc_hash::FxHashSet;

use super::element::Element;
use crate::diagnostic::Refusal;

/// The generators and the hedges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HedgeAlgebra {
    generators: [String; 2],
    hedges: Vec<String>,
}

impl Default for HedgeAlgebra {
    fn default() -> Self {
        let hedges = ["Possibly", "Less", "More", "Very"].map(String::from).to_vec();
        Self { generators: ["True", "False"].map(String::from), hedges }
    }
}

impl HedgeAlgebra {
    pub(super) fn parse(element: &Element) -> Result<Self, Refusal> {
        let generators = [element.required("positive")?, element.required("negative")?];
        let lists = [element.required("weakening")?, element.required("strengthening")?];
        let hedges: Vec<&str> = lists.into_iter().flat_map(str::split_whitespace).collect();
        let mut seen = FxHashSet::default();
        if let Some(twice) = hedges.iter().chain(&generators).find(|&&word| !seen.insert(word)) {
            return Err(Refusal::new(format!("the hedge algebra has the word `{twice}` twice")));
        }
        let hedges = hedges.into_iter().map(String::from).collect();
        Ok(Self { generators: generators.map(String::from), hedges })
    }

    /// Whether `text` is a term such as `Very True` or `VeryTrue`, or the neutral `W`.
    pub(crate) fn has_term(&self, text: &str) -> bool {
        let mut chains = self.generators.iter().filter_map(|it| text.strip_suffix(it.as_str()));
        text == "W" || chains.any(|chain| self.has_chain(chain))
    }

    /// Whether `text` is hedges alone, with or without spaces between them.
    pub(crate) fn has_chain(&self, text: &str) -> bool {
        text.split_whitespace().all(|word| {
            let mut reached = vec![false; word.len() + 1];
            reached[0] = true;
            for (start, _) in word.char_indices() {
                for hedge in self.hedges.iter().filter(|it| word[start..].starts_with(it.as_str()))
                {
                    reached[start + hedge.len()] |= reached[start];
                }
            }
            reached[word.len()]
        })
    }
}
