//! From degrees to words. Each degree has one spelling, which reads back as that degree.
//!
//! The digits of a rational end or repeat. If they end, it is a term or the end of a term's
//! interval. If they repeat, it is the limit of ever longer terms.

use std::fmt::Write;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{HedgeAlgebra, MAX_CHAIN, NEUTRAL, Side};
use crate::{Degree, Rational};

/// Where a degree lies in the interval of a term.
enum Place {
    /// At the term.
    Term,
    /// At the end that is nearer to W.
    End,
    /// Where these further hedges lead, if they are repeated for ever.
    Limit(Vec<usize>),
    /// This part of the way through it, because its hedges are too many to list.
    Part(Rational),
}

/// A degree other than 0, W and 1. Hedges are listed from the generator outwards.
struct Point {
    side: Side,
    hedges: Vec<usize>,
    place: Place,
}

impl HedgeAlgebra {
    /// A degree in words: `0`, `W`, `1`, a term such as `Very True`, or a limit of terms.
    ///
    /// `inf(Very True)` and `sup(Very False)` are ends of intervals. `lim([More] Very True)` is
    /// what `More Very True`, `More More Very True` and so on tend to. A degree that would take
    /// hundreds of hedges is given by its place in a generator's interval, as `at(1/1019 True)`.
    pub fn spell(&self, degree: &Degree) -> String {
        let Point { side, hedges, place } = match self.locate(degree) {
            Ok(point) => point,
            Err(word) => return word.to_owned(),
        };
        let term = self.written(&hedges, Some(side)).join(" ");
        match place {
            Place::Term => term,
            Place::End => format!("{}({term})", side.near_end()),
            Place::Limit(period) => {
                format!("lim([{}] {term})", self.written(&period, None).join(" "))
            }
            Place::Part(part) => format!("at({part} {term})"),
        }
    }

    /// Whether a degree is 0, W, 1 or a term, and so needs no limit to spell it.
    pub fn is_term(&self, degree: &Degree) -> bool {
        matches!(self.locate(degree), Err(_) | Ok(Point { place: Place::Term, .. }))
    }

    /// The spelling as a part of a name in any syntax, such as `VeryTrue` or `inf-VeryTrue`.
    pub(crate) fn numeral(&self, degree: &Degree) -> String {
        let Point { side, hedges, place } = match self.locate(degree) {
            Ok(point) => point,
            Err(word) => return word.to_owned(),
        };
        let joined = |words: Vec<&str>| {
            let words: Vec<String> = words.into_iter().map(escaped).collect();
            words.join(if self.is_prefix_free { "" } else { "-" })
        };
        let term = joined(self.written(&hedges, Some(side)));
        match place {
            Place::Term => term,
            Place::End => format!("{}-{term}", side.near_end()),
            Place::Limit(period) => format!("lim-{}--{term}", joined(self.written(&period, None))),
            Place::Part(part) => {
                format!("at-{}over{}-{term}", part.numerator(), part.denominator())
            }
        }
    }

    /// Hedges in the order of writing, with the generator of a side after them.
    fn written(&self, hedges: &[usize], side: Option<Side>) -> Vec<&str> {
        let generator = side.map(|side| &self.generators()[side as usize]);
        let hedges = hedges.iter().rev().map(|&hedge| &self.words[hedge]);
        hedges.chain(generator).map(String::as_str).collect()
    }

    /// The point of a degree, or else its word.
    fn locate(&self, degree: &Degree) -> Result<Point, &'static str> {
        let side = match degree {
            _ if *degree == Degree::ZERO => return Err("0"),
            _ if *degree == Degree::ONE => return Err("1"),
            _ if *degree == Degree::half() => return Err(NEUTRAL),
            _ if *degree > Degree::half() => Side::Positive,
            _ => Side::Negative,
        };
        let (point, mut part, mut hedges) = (self.point(), side.distance(degree), Vec::new());
        let mut parts: IndexSet<Rational, FxBuildHasher> = IndexSet::default();
        while hedges.len() <= MAX_CHAIN {
            let place = match parts.insert_full(part.clone()) {
                _ if part == point => Place::Term,
                _ if part.is_zero() => Place::End,
                (first, false) => Place::Limit(hedges.split_off(first)),
                (_, true) => {
                    let (hedge, rest) = (part * Rational::from(self.base())).split_at_point();
                    hedges.push(usize::try_from(hedge).expect("a digit is below its base"));
                    part = rest;
                    continue;
                }
            };
            return Ok(Point { side, hedges, place });
        }
        Ok(Point { side, hedges: Vec::new(), place: Place::Part(side.distance(degree)) })
    }
}

/// A word with each byte of its punctuation as a full stop and two hexadecimal digits.
fn escaped(word: &str) -> String {
    let mut text = String::new();
    for c in word.chars() {
        // Many scripts need combining marks, which do not count as letters.
        if c.is_alphanumeric() || matches!(c, '\u{300}'..='\u{36F}' | '\u{900}'..='\u{EFF}') {
            text.push(c);
        } else {
            c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| _ = write!(text, ".{byte:02X}"));
        }
    }
    text
}
