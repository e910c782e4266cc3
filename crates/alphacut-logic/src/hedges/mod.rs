//! Degrees in words: the monotonic linear symmetric hedge algebras from which the description
//! logic ALC_FL takes its truth values.
//!
//! A term is a rational. The positive generator has the interval from ½ to 1. A term's interval
//! is split equally among the hedges in their order, `h t` gets the part of `h`, and `t` itself is
//! the point between its weakening and its strengthening parts. The negative side is the mirror
//! image, so negation is 1 − x.
//!
//! ```text
//! W                    True                     1
//! ├──────────┼───────────┼──────────┼───────────┤
//!  Less True  Possibly …   More True   Very True
//! ```
//!
//! With n hedges, a term's hedges are thus the digits in base n of its *distance* from W, which
//! runs from 0 to 1 on either side.

mod read;
mod spell;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

pub use self::read::TermError;
use crate::{Degree, Function, Rational};

/// The most hedges in a term or a chain.
const MAX_CHAIN: usize = 256;

/// The most hedges of an algebra.
const MAX_HEDGES: usize = 64;

/// The neutral degree, which is its own negation.
const NEUTRAL: &str = "W";

/// The words with which degrees that are no terms are written.
const RESERVED: [&str; 5] = [NEUTRAL, "inf", "sup", "lim", "at"];

/// Two generators, and the hedges that weaken and strengthen them.
///
/// ```
/// use alphacut_logic::HedgeAlgebra;
///
/// let algebra = HedgeAlgebra::default();
/// let degree = algebra.degree("Less Very True")?;
/// assert!(algebra.degree("More True")? < degree);
/// assert_eq!(algebra.spell(&degree.complement()), "Less Very False");
/// assert_eq!(algebra.spell(&algebra.modifier("Very")?.value(degree.value())), "Less True");
/// # Ok::<(), alphacut_logic::TermError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HedgeAlgebra {
    /// The hedges, from the one that weakens most to the one that strengthens most, and then the
    /// positive and the negative generator.
    words: Vec<String>,
    /// How many hedges weaken.
    weakening: usize,
    /// Whether no word starts with another, so that words can be told apart without spaces.
    is_prefix_free: bool,
}

/// Why some words make no hedge algebra.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AlgebraError {
    /// One of the two lists is empty.
    #[error("a hedge algebra needs a weakening hedge and a strengthening one")]
    NoHedges,
    /// The lists are too long.
    #[error("a hedge algebra may have {MAX_HEDGES} hedges at most")]
    TooManyHedges,
    /// A word occurs twice.
    #[error("the hedge algebra has the word `{0}` twice")]
    Twice(String),
    /// A word has another meaning in degrees.
    #[error("the word `{0}` is reserved, and cannot be a hedge or a generator")]
    Reserved(String),
    /// A word could not be told from what surrounds it in a statement.
    #[error(
        "`{0}` is not one word: a hedge or a generator starts with a letter, and has no space and \
         no punctuation but - _ ' and ."
    )]
    NotAWord(String),
}

impl Default for HedgeAlgebra {
    /// `True` and `False`, with Less < Possibly < More < Very.
    fn default() -> Self {
        let words = ["Less", "Possibly", "More", "Very", "True", "False"].map(String::from);
        Self { words: words.into(), weakening: 2, is_prefix_free: true }
    }
}

impl HedgeAlgebra {
    /// The algebra with the positive and the negative generator, and hedges that are each listed
    /// from the mildest to the strongest.
    pub fn new(
        generators: [&str; 2],
        weakening: &[&str],
        strengthening: &[&str],
    ) -> Result<Self, AlgebraError> {
        if weakening.is_empty() || strengthening.is_empty() {
            return Err(AlgebraError::NoHedges);
        }
        if weakening.len() + strengthening.len() > MAX_HEDGES {
            return Err(AlgebraError::TooManyHedges);
        }
        let words = weakening.iter().rev().chain(strengthening).chain(&generators);
        let words: Vec<String> = words.map(|&word| word.to_owned()).collect();
        let mut seen = FxHashSet::default();
        for word in &words {
            let fault = match word.as_str() {
                word if !is_word(word) => AlgebraError::NotAWord,
                word if RESERVED.contains(&word) => AlgebraError::Reserved,
                word if !seen.insert(word) => AlgebraError::Twice,
                _ => continue,
            };
            return Err(fault(word.clone()));
        }
        let is_prefix =
            |short: &String| words.iter().any(|it| it != short && it.starts_with(short));
        let is_prefix_free = !words.iter().any(is_prefix);
        Ok(Self { words, weakening: weakening.len(), is_prefix_free })
    }

    /// The positive generator, and the negative one.
    pub fn generators(&self) -> &[String] {
        &self.words[self.base()..]
    }

    /// The hedges, from the one that weakens most to the one that strengthens most.
    pub fn hedges(&self) -> &[String] {
        &self.words[..self.base()]
    }

    /// The weakening hedges and the strengthening ones, as [`Self::new`] takes them.
    pub fn lists(&self) -> [Vec<&str>; 2] {
        let (weakening, strengthening) = self.hedges().split_at(self.weakening);
        [
            weakening.iter().rev().map(String::as_str).collect(),
            strengthening.iter().map(String::as_str).collect(),
        ]
    }

    /// The inverse mapping δ⁻ of a chain of hedges such as `Very` or `More Very`, which gives the
    /// degree in `δ C` from that in `C`.
    ///
    /// It stretches the interval of `δ True` over all that lies above W, and mirrors that below.
    /// No other monotone map has δ⁻(σ δ c) = σ c.
    pub fn modifier(&self, chain: &str) -> Result<Function, TermError> {
        let span = self.span(&self.chain(chain)?);
        let (near, far) = (span.at(&Rational::ZERO), span.at(&Rational::ONE));
        let knots = [
            (Side::Negative, &far, Degree::ZERO),
            (Side::Negative, &near, Degree::half()),
            (Side::Positive, &near, Degree::half()),
            (Side::Positive, &far, Degree::ONE),
        ];
        let knots = knots.map(|(side, distance, y)| (side.degree(distance).value().clone(), y));
        Ok(Function::through(knots).expect("an interval starts before it ends"))
    }

    /// The term with the fewest hedges that lies strictly between two degrees, unless W does or
    /// they are too close.
    pub fn term_between(&self, low: &Degree, high: &Degree) -> Option<Degree> {
        let side = if *low >= Degree::half() { Side::Positive } else { Side::Negative };
        let mut ends = [low, high].map(|degree| side.distance(degree));
        ends.sort();
        let [near, far] = ends;
        if near < Rational::ZERO {
            return None;
        }
        let (point, mut width) = (self.point(), Rational::ONE);
        for _ in 0..=MAX_CHAIN {
            // The terms of one length lie one width apart.
            let passed = Rational::from((&near / &width - &point).floor());
            let next = (passed + Rational::ONE + &point) * &width;
            if next < far {
                return Some(side.degree(&next));
            }
            width /= Rational::from(self.base());
        }
        None
    }

    /// The number of hedges.
    fn base(&self) -> usize {
        self.words.len() - 2
    }

    /// How far into its own interval a term lies.
    fn point(&self) -> Rational {
        Rational::from(self.weakening) / Rational::from(self.base())
    }

    /// The interval of the term with these hedges, the one next to the generator first.
    fn span(&self, hedges: &[usize]) -> Span {
        let whole = Span { start: Rational::ZERO, width: Rational::ONE };
        hedges.iter().fold(whole, |Span { start, width }, &hedge| {
            let width = width / Rational::from(self.base());
            Span { start: start + &width * Rational::from(hedge), width }
        })
    }
}

fn is_word(text: &str) -> bool {
    let is_allowed = |c: char| match c.is_ascii() {
        true => c.is_ascii_alphanumeric() || "-_'.".contains(c),
        false => !(c.is_whitespace() || c.is_control() || "≥≤".contains(c)),
    };
    text.starts_with(char::is_alphabetic) && text.chars().all(is_allowed)
}

/// An interval of distances from W.
struct Span {
    start: Rational,
    width: Rational,
}

impl Span {
    /// The distance that lies this part of the way through it.
    fn at(&self, part: &Rational) -> Rational {
        &self.start + &self.width * part
    }
}

/// The half of the degrees that a generator has. It is the generator's place, too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Side {
    Positive,
    Negative,
}

impl Side {
    fn degree(self, distance: &Rational) -> Degree {
        let above = Degree::clamped((Rational::ONE + distance) / Rational::from(2));
        if self == Self::Positive { above } else { above.complement() }
    }

    /// It is negative for a degree of the other side.
    fn distance(self, degree: &Degree) -> Rational {
        let above = degree.value() * Rational::from(2) - Rational::ONE;
        if self == Self::Positive { above } else { -above }
    }

    /// The word for the end of an interval that is nearer to W.
    fn near_end(self) -> &'static str {
        if self == Self::Positive { "inf" } else { "sup" }
    }
}
