//! The truth values 0, 1/n, …, 1, and arithmetic on their numerators.

use std::num::NonZeroU32;

use crate::{Axiom, Concept, Cut, Degree, Logic, Ontology, Rational, Sum};

/// Weights of 24 digits fit, and leave room to add a million of them on a million levels.
const WEIGHT_BITS: u32 = 82;

/// The truth values 0, 1/n, …, 1. A *level* is the numerator of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Levels(pub NonZeroU32);

/// A [`Sum`] on levels: it reaches the level k, from 1 up, exactly if Σ wᵢxᵢ ≥ `scale` · k + `bias`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Linear {
    /// A weight above 0 for each operand.
    pub weights: Vec<i128>,
    /// What one level of the result is worth.
    pub scale: i128,
    /// What the offset and the rounding come to.
    pub bias: i128,
}

impl Levels {
    /// The n that a finite logic gets if none is asked for.
    pub const DEFAULT: NonZeroU32 = NonZeroU32::new(100).unwrap();

    /// The most levels that can be computed on.
    pub const MAX: u32 = 1_000_000;

    /// The n, which is the level of 1.
    pub fn top(self) -> u32 {
        self.0.get()
    }

    /// The degree of a level.
    pub fn degree(self, level: u32) -> Degree {
        Degree::clamped(Rational::from(level) / Rational::from(self.top()))
    }

    /// The cut `≥` a level, which holds nothing above the top.
    pub fn cut(self, level: u32) -> Cut {
        if level > self.top() { Cut::NOTHING } else { Cut::from(&self.degree(level)) }
    }

    /// The level nearest to a degree. A tie goes up.
    pub fn nearest(self, degree: &Degree) -> u32 {
        u32::try_from((degree.value() * Rational::from(self.top())).round()).unwrap_or(self.top())
    }

    /// The least level in a cut, or one above the top.
    pub fn least_in(self, cut: &Cut) -> u32 {
        let scaled = &cut.value * Rational::from(self.top());
        let least = if cut.strict { scaled.floor() + 1 } else { scaled.ceil() };
        u32::try_from(least.clamp(0.into(), (self.top() + 1).into())).unwrap_or_default()
    }

    /// The degrees that are rounded to this level or a higher one.
    pub fn rounded_to(self, level: u32) -> Cut {
        let half_below = Rational::from(2 * i64::from(level) - 1);
        Cut::at_least(half_below / Rational::from(2 * i64::from(self.top())))
    }
}

impl Linear {
    /// The least Σ wᵢxᵢ that reaches a level.
    pub fn threshold(&self, level: u32) -> i128 {
        self.scale * i128::from(level) + self.bias
    }

    /// Σ wᵢxᵢ with every operand at `top`.
    pub fn most(&self, top: u32) -> i128 {
        self.weights.iter().sum::<i128>() * i128::from(top)
    }

    /// The highest level up to `top` that a total reaches.
    pub fn level(&self, total: i128, top: u32) -> u32 {
        (total - self.bias).div_euclid(self.scale).clamp(0, top.into()) as u32
    }

    /// The same for the complement of the sum, over the complements of its operands.
    #[must_use]
    pub fn complement(&self, top: u32) -> Self {
        Self { bias: self.most(top) - self.threshold(top + 1) + 1, ..self.clone() }
    }
}

impl Ontology {
    /// Holds the truth values to `asked` levels, or to the default if the logic or a sum needs them
    /// to be finite. Under Zadeh's logic without sums they stay exact, and only the stated degrees
    /// go to the levels asked for. Says whether any degree had to be rounded.
    pub fn settle_levels(&mut self, asked: Option<NonZeroU32>) -> bool {
        let has_sums =
            || self.concepts.ids().any(|id| matches!(self.concepts[id], Concept::Sum(_)));
        let is_finite = match self.logic {
            Logic::Classical => false,
            Logic::Zadeh => has_sums(),
            _ => true,
        };
        self.levels = is_finite.then(|| asked.unwrap_or(Levels::DEFAULT));
        let Some(levels) = asked.or(self.levels) else { return false };
        let mut has_changed = is_finite && self.computes_off(Levels(levels));
        for degree in self.axioms.iter_mut().filter_map(|(axiom, _)| axiom.degree_mut()) {
            let rounded = degree.rounded(levels);
            has_changed |= std::mem::replace(degree, rounded) != *degree;
        }
        has_changed
    }

    /// The finite truth values, if they are finite.
    pub fn finite(&self) -> Option<Levels> {
        self.levels.map(Levels)
    }

    /// A sum in integers, unless its weights have too many digits for that. Without levels it is
    /// classical, and 1 as soon as it is above 0.
    pub fn linear(&self, sum: &Sum) -> Option<Linear> {
        let mut scale = Rational::ONE;
        for weight in &sum.weights {
            scale *= Rational::from((weight * &scale).denominator().clone());
        }
        let bias = match self.finite() {
            Some(levels) => {
                let start = &sum.offset * Rational::from(levels.top()) + Degree::half().value();
                -start * &scale
            }
            None => Rational::from((-&sum.offset * &scale).floor() + 1) - &scale,
        };
        let integer = |number: Rational, bits: u32| {
            i128::try_from(number.ceil()).ok().filter(|integer| integer.unsigned_abs() < 1 << bits)
        };
        let weights = sum.weights.iter().map(|weight| integer(weight * &scale, WEIGHT_BITS));
        Some(Linear {
            weights: weights.collect::<Option<_>>()?,
            bias: integer(bias, WEIGHT_BITS + 40)?,
            scale: integer(scale, WEIGHT_BITS)?,
        })
    }

    /// Whether a constant, a function or a sum can have a value between two levels.
    fn computes_off(&self, levels: Levels) -> bool {
        let is_off = |degree: &Degree| degree.rounded(levels.0) != *degree;
        let is_fraction = |number: &Rational| !number.is_int();
        let concepts = &self.concepts;
        self.axioms().any(|axiom| matches!(axiom, Axiom::ModifiedProperty(..)))
            || concepts.ids().any(|id| match &concepts[id] {
                Concept::Constant(degree) => is_off(degree),
                Concept::Modified(function, _) | Concept::Membership(function) => {
                    !concepts[*function].is_crisp()
                }
                Concept::Sum(sum) => {
                    sum.weights.iter().any(is_fraction)
                        || is_fraction(&(&sum.offset * Rational::from(levels.top())))
                }
                _ => false,
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ConceptId, parse_number};

    #[test]
    fn a_sum_in_integers_rounds_as_the_sum_in_rationals_does() {
        let levels = Levels(NonZeroU32::new(7).unwrap());
        for [offset, first, second] in
            [["0", "0.48", "0.52"], ["-1", "1", "1"], ["0.1", "1/3", "2"]]
        {
            let [offset, first, second] =
                [offset, first, second].map(|it| parse_number(it).unwrap());
            let sum =
                Sum { offset, weights: vec![first, second], operands: vec![ConceptId::TOP; 2] };
            let linear =
                Ontology { levels: Some(levels.0), ..Ontology::default() }.linear(&sum).unwrap();
            for [x, y] in (0..64).map(|code| [code / 8, code % 8]) {
                let exact = &sum.offset
                    + &sum.weights[0] * levels.degree(x).value()
                    + &sum.weights[1] * levels.degree(y).value();
                let total = |[x, y]: [u32; 2]| {
                    linear.weights[0] * i128::from(x) + linear.weights[1] * i128::from(y)
                };
                let level = levels.nearest(&Degree::clamped(exact));
                assert_eq!(linear.level(total([x, y]), 7), level);
                assert_eq!(linear.complement(7).level(total([7 - x, 7 - y]), 7), 7 - level);
            }
        }
    }
}
