//! The truth values 0, 1/n, …, 1 as ranks, and the paper's combination strategies on them.

use alphacut_logic::{Degree, Levels, Rational};
use dashu_int::UBig;

/// The k of the truth value k/n.
pub type Rank = u32;

/// The highest rank that `degree` reaches.
pub(crate) fn floor(levels: Levels, degree: &Degree) -> Rank {
    Rank::try_from((degree.value() * Rational::from(levels.top())).floor()).unwrap_or(levels.top())
}

/// A conjunction strategy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conjunction {
    Minimum,
    Product,
    Lukasiewicz,
}

/// A negation strategy, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Positive,
    /// 1 − x.
    Not,
    /// 1 at 0, and else 0.
    NotGoedel,
}

impl Sign {
    pub(crate) fn apply(self, rank: Rank, top: Rank) -> Rank {
        match self {
            Self::Positive => rank,
            Self::Not => top - rank,
            Self::NotGoedel if rank == 0 => top,
            Self::NotGoedel => 0,
        }
    }
}

/// What a rule makes of its literals' values: v ⊗₀ b₁ ⊗₁ b₂ …, from left to right.
///
/// It is monotone, and never above any of the values.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub(crate) top: Rank,
    pub(crate) degree: Rank,
    pub(crate) conjunctions: Vec<Conjunction>,
}

impl Formula {
    pub(crate) fn is_minimum(&self) -> bool {
        self.conjunctions.iter().all(|&each| each == Conjunction::Minimum)
    }

    /// The exact value, rounded up once.
    pub(crate) fn value(&self, literals: &[Rank]) -> Rank {
        let mut value = self.degree;
        for (conjunction, &rank) in self.conjunctions.iter().zip(literals) {
            value = match conjunction {
                Conjunction::Minimum => value.min(rank),
                Conjunction::Lukasiewicz => value.saturating_sub(self.top - rank),
                Conjunction::Product => return self.value_off_the_chain(literals),
            };
        }
        value
    }

    /// The value so far is the rank `value / scale`.
    fn value_off_the_chain(&self, literals: &[Rank]) -> Rank {
        let (mut value, mut scale) = (UBig::from(self.degree), UBig::ONE);
        for (conjunction, &rank) in self.conjunctions.iter().zip(literals) {
            match conjunction {
                Conjunction::Minimum => value = value.min(&scale * rank),
                Conjunction::Lukasiewicz => {
                    let loss = &scale * (self.top - rank);
                    value = if value > loss { value - loss } else { UBig::ZERO };
                }
                Conjunction::Product => (value, scale) = (value * rank, scale * self.top),
            }
        }
        Rank::try_from((value + &scale - UBig::ONE) / scale).unwrap_or(self.top)
    }
}
