//! From words to degrees. Spaces between the words are optional wherever that is not ambiguous.

use super::{HedgeAlgebra, MAX_CHAIN, NEUTRAL, Side};
use crate::{Degree, Rational};

/// Why a text is no degree in words, or no chain of hedges.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TermError {
    /// A word that stands where a hedge must is none.
    #[error("there is no hedge named {0}")]
    UnknownHedge(String),
    /// A chain is empty.
    #[error("a hedge is missing")]
    NoHedge,
    /// The last word is no generator.
    #[error("a term ends in a generator, and `{0}` is none")]
    UnknownGenerator(String),
    /// Words without spaces can be split in several ways.
    #[error("`{0}` can be read in two ways, so its words need spaces between them")]
    Ambiguous(String),
    /// There are too many hedges in a row.
    #[error("at most {MAX_CHAIN} hedges may stand in a row")]
    TooLong,
    /// A limit is not written as one.
    #[error("a limit is written as inf(term), sup(term) or lim([hedges] term)")]
    BadLimit,
}

impl HedgeAlgebra {
    /// The degree of a term such as `Very True` or `VeryTrue`, of `0`, `W` or `1`, or of any limit
    /// that [`Self::spell`] gives.
    pub fn degree(&self, text: &str) -> Result<Degree, TermError> {
        let (text, part) = match text.trim() {
            "0" => return Ok(Degree::ZERO),
            "1" => return Ok(Degree::ONE),
            NEUTRAL => return Ok(Degree::half()),
            text => match text.split_once('(') {
                None => (text, self.point()),
                Some((kind, rest)) => {
                    self.limit(kind.trim_end(), rest.strip_suffix(')').ok_or(TermError::BadLimit)?)?
                }
            },
        };
        let (side, hedges) = self.term(text)?;
        Ok(side.degree(&self.span(&hedges).at(&part)))
    }

    /// The term of a limit, and how far into that term's interval the limit lies.
    fn limit<'t>(&self, kind: &str, inside: &'t str) -> Result<(&'t str, Rational), TermError> {
        let inside = inside.trim();
        match kind {
            "inf" | "sup" => {
                let is_near = kind == self.term(inside)?.0.near_end();
                Ok((inside, if is_near { Rational::ZERO } else { Rational::ONE }))
            }
            "lim" => {
                let parts = inside.strip_prefix('[').and_then(|rest| rest.split_once(']'));
                let (period, term) = parts.ok_or(TermError::BadLimit)?;
                let span = self.span(&self.chain(period)?);
                Ok((term, span.start / (Rational::ONE - span.width)))
            }
            "at" => {
                let (part, term) = inside.split_once(' ').ok_or(TermError::BadLimit)?;
                let part: Degree = part.parse().map_err(|_| TermError::BadLimit)?;
                Ok((term, part.value().clone()))
            }
            _ => Err(TermError::BadLimit),
        }
    }

    /// The side of a term and its hedges, the one next to the generator first.
    fn term(&self, text: &str) -> Result<(Side, Vec<usize>), TermError> {
        let text = text.trim();
        let (before, last) = text.rsplit_once(char::is_whitespace).unwrap_or(("", text));
        let mut readings = Vec::new();
        let mut fault = TermError::UnknownGenerator(last.to_owned());
        for (side, generator) in [Side::Positive, Side::Negative].into_iter().zip(self.generators())
        {
            match last.strip_suffix(generator.as_str()).map(|hedges| self.split(hedges)) {
                Some(Ok(hedges)) if hedges.is_empty() => {
                    return Ok((side, self.row(before, hedges)?));
                }
                Some(Ok(hedges)) => readings.push((side, hedges)),
                Some(Err(other)) => fault = other,
                None => {}
            }
        }
        match (readings.pop(), readings.is_empty()) {
            (Some((side, hedges)), true) => Ok((side, self.row(before, hedges)?)),
            (Some(_), false) => Err(TermError::Ambiguous(last.to_owned())),
            (None, _) => Err(fault),
        }
    }

    /// The hedges of a chain, of which there are some, from the last to the first.
    pub(super) fn chain(&self, text: &str) -> Result<Vec<usize>, TermError> {
        let hedges = self.row(text, Vec::new())?;
        if hedges.is_empty() { Err(TermError::NoHedge) } else { Ok(hedges) }
    }

    /// `hedges`, and then those of `text` from the last to the first.
    fn row(&self, text: &str, mut hedges: Vec<usize>) -> Result<Vec<usize>, TermError> {
        for piece in text.split_whitespace().rev() {
            hedges.extend(self.split(piece)?);
            if hedges.len() > MAX_CHAIN {
                return Err(TermError::TooLong);
            }
        }
        Ok(hedges)
    }

    /// The hedges in a text without spaces, from the last to the first. A text that is one hedge
    /// is never several.
    fn split(&self, piece: &str) -> Result<Vec<usize>, TermError> {
        if let Some(hedge) = self.hedges().iter().position(|hedge| hedge == piece) {
            return Ok(vec![hedge]);
        }
        // For each place that hedges reach: the last of them, and whether others reach it too.
        let mut reached: Vec<Option<(usize, bool)>> = vec![None; piece.len() + 1];
        reached[0] = Some((0, false));
        for (start, _) in piece.char_indices() {
            let Some((_, is_ambiguous)) = reached[start] else { continue };
            for (hedge, word) in self.hedges().iter().enumerate() {
                if piece[start..].starts_with(word.as_str()) {
                    let end = &mut reached[start + word.len()];
                    *end = Some((hedge, is_ambiguous || end.is_some()));
                }
            }
        }
        let (mut hedges, mut end) = (Vec::new(), piece.len());
        while end > 0 {
            let hedge = match reached[end] {
                _ if hedges.len() == MAX_CHAIN => return Err(TermError::TooLong),
                Some((hedge, false)) => hedge,
                Some((_, true)) => return Err(TermError::Ambiguous(piece.to_owned())),
                None => return Err(TermError::UnknownHedge(piece.to_owned())),
            };
            hedges.push(hedge);
            end -= self.words[hedge].len();
        }
        Ok(hedges)
    }
}
