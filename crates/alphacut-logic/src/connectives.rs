//! The connectives of each logic, and the aggregations, built from the forms of [`Concept`].
//!
//! Minimum, maximum, 1 − x, modifiers and one bounded [`Sum`] are enough for all of them. The
//! aggregations follow Bobillo and Straccia, "Aggregation operators for fuzzy ontologies".

use std::collections::BTreeMap;

use crate::{Concept, ConceptId, Concepts, Cut, Degree, Function, Logic, Rational, Sum};

impl Concepts {
    /// The same degree everywhere.
    pub fn constant(&mut self, degree: Degree) -> ConceptId {
        match degree {
            _ if degree == Degree::ZERO => ConceptId::BOTTOM,
            _ if degree == Degree::ONE => ConceptId::TOP,
            _ => self.intern(Concept::Constant(degree.into())),
        }
    }

    /// 1 where the operand lies in the cut, and 0 elsewhere.
    pub fn step(&mut self, cut: &Cut, operand: ConceptId) -> ConceptId {
        match operand {
            _ if *cut <= Cut::EVERYTHING => ConceptId::TOP,
            _ if *cut >= Cut::NOTHING => ConceptId::BOTTOM,
            ConceptId::TOP | ConceptId::BOTTOM => operand,
            _ => {
                let function = self.intern_function(Function::step(cut));
                self.intern(Concept::Modified(function, operand))
            }
        }
    }

    /// The `and` of a logic.
    pub fn conjunction(&mut self, logic: Logic, operands: &[ConceptId]) -> ConceptId {
        match logic {
            Logic::Lukasiewicz => self.sum(
                Rational::ONE - Rational::from(operands.len()),
                operands.iter().map(|&operand| (Rational::ONE, operand)),
            ),
            _ => self.and(operands.iter().copied()),
        }
    }

    /// The `or` of a logic.
    pub fn disjunction(&mut self, logic: Logic, operands: &[ConceptId]) -> ConceptId {
        match logic {
            Logic::Lukasiewicz => {
                self.sum(Rational::ZERO, operands.iter().map(|&operand| (Rational::ONE, operand)))
            }
            _ => self.or(operands.iter().copied()),
        }
    }

    /// The `not` of a logic.
    pub fn negation(&mut self, logic: Logic, operand: ConceptId) -> ConceptId {
        let operand =
            if logic == Logic::Goedel { self.step(&Cut::POSITIVE, operand) } else { operand };
        self.not(operand)
    }

    /// The implication of a logic. Zadeh's is that of Kleene and Dienes, max(1 − x, y).
    pub fn implication(&mut self, logic: Logic, x: ConceptId, y: ConceptId) -> ConceptId {
        let first = match logic {
            Logic::Goedel => self.at_most(x, y),
            _ => self.not(x),
        };
        self.disjunction(logic, &[first, y])
    }

    /// 1 where x ≤ y, and 0 elsewhere.
    pub fn at_most(&mut self, x: ConceptId, y: ConceptId) -> ConceptId {
        let residuum = self.implication(Logic::Lukasiewicz, x, y);
        self.step(&Cut::FULL, residuum)
    }

    /// `offset` + Σ wᵢxᵢ, held between 0 and 1. A weight may be negative.
    pub fn sum(
        &mut self,
        mut offset: Rational,
        terms: impl IntoIterator<Item = (Rational, ConceptId)>,
    ) -> ConceptId {
        let mut merged = indexmap::IndexMap::<ConceptId, Rational>::new();
        for (weight, operand) in terms {
            let (weight, operand) = match self[operand] {
                Concept::Not(inner) => {
                    offset += &weight;
                    (-weight, inner)
                }
                _ => (weight, operand),
            };
            match operand {
                ConceptId::TOP => offset += weight,
                ConceptId::BOTTOM => {}
                _ => *merged.entry(operand).or_default() += weight,
            }
        }
        let (mut weights, mut operands) = (Vec::new(), Vec::new());
        for (operand, weight) in merged.into_iter().filter(|(_, weight)| !weight.is_zero()) {
            let is_negative = weight < Rational::ZERO;
            if is_negative {
                offset += &weight;
            }
            operands.push(if is_negative { self.not(operand) } else { operand });
            weights.push(if is_negative { -weight } else { weight });
        }
        let most = weights.iter().fold(offset.clone(), |total, weight| total + weight);
        match *operands {
            _ if offset >= Rational::ONE => ConceptId::TOP,
            _ if most <= Rational::ZERO => ConceptId::BOTTOM,
            [] => self.constant(Degree::clamped(offset)),
            [only] if offset.is_zero() && most.is_one() => only,
            _ => self.intern(Concept::Sum(Box::new(Sum { offset, weights, operands }))),
        }
    }

    /// Σ wᵢxᵢ.
    pub fn weighted_sum(&mut self, parts: &[(Degree, ConceptId)]) -> ConceptId {
        self.sum(Rational::ZERO, parts.iter().map(|(weight, x)| (weight.value().clone(), *x)))
    }

    /// Σ wᵢxᵢ, but 0 where any x is.
    pub fn weighted_sum_zero(&mut self, parts: &[(Degree, ConceptId)]) -> ConceptId {
        let least = self.and(parts.iter().map(|&(_, operand)| operand));
        let both = [self.weighted_sum(parts), self.step(&Cut::POSITIVE, least)];
        self.and(both)
    }

    /// Σ wᵢyᵢ, where the y are the operands' values from largest to smallest.
    pub fn owa(&mut self, weights: &[Rational], operands: &[ConceptId]) -> ConceptId {
        let sorted = self.sorted(operands);
        self.sum(Rational::ZERO, weights.iter().cloned().zip(sorted))
    }

    /// The OWA with wᵢ = Q(i/n) − Q((i − 1)/n).
    pub fn quantified_owa(&mut self, quantifier: &Function, operands: &[ConceptId]) -> ConceptId {
        let share = |i: usize| Rational::from(i) / Rational::from(operands.len());
        let at = |i: usize| quantifier.value(&share(i)).value().clone();
        let weights: Vec<Rational> = (1..=operands.len()).map(|i| at(i) - at(i - 1)).collect();
        self.owa(&weights, operands)
    }

    /// w₁y₁ + Σ (wᵢ − wᵢ₋₁)yᵢ, where the y are the operands' values from largest to smallest.
    pub fn choquet(&mut self, weights: &[Degree], operands: &[ConceptId]) -> ConceptId {
        let zero = Degree::ZERO;
        let before = std::iter::once(&zero).chain(weights);
        let steps = weights.iter().zip(before).map(|(this, last)| this.value() - last.value());
        self.owa(&steps.collect::<Vec<_>>(), operands)
    }

    /// The greatest `and` of yᵢ and mᵢ, where mᵢ adds up the weights of the i largest operands.
    /// With Zadeh's `and` it is Sugeno's integral, and with Łukasiewicz's the quasi-Sugeno one.
    pub fn sugeno(&mut self, and: Logic, parts: &[(Degree, ConceptId)]) -> ConceptId {
        // For each total weight, the best least value of a set of operands that has it.
        let mut best = BTreeMap::from([(Degree::ZERO, ConceptId::TOP)]);
        for (weight, operand) in parts {
            for (total, least) in best.clone() {
                let total = Degree::clamped(total.value() + weight.value());
                let with = self.and([least, *operand]);
                let known = best.entry(total).or_insert(ConceptId::BOTTOM);
                *known = self.or([*known, with]);
            }
        }
        let mut candidates = Vec::new();
        for (total, least) in best {
            let measure = self.constant(total);
            candidates.push(self.conjunction(and, &[least, measure]));
        }
        self.or(candidates)
    }

    /// The operands' values from largest to smallest, by insertion.
    fn sorted(&mut self, operands: &[ConceptId]) -> Vec<ConceptId> {
        let mut sorted = Vec::new();
        for &operand in operands {
            let mut above = ConceptId::TOP;
            sorted.push(ConceptId::BOTTOM);
            for place in &mut sorted {
                let pushed_down = self.and([above, operand]);
                above = std::mem::replace(place, self.or([*place, pushed_down]));
            }
        }
        sorted
    }
}
