//! The cuts of a sum, one operand at a time.
//!
//! With x the first operand, w its weight and v running through its levels:
//!
//! ```text
//! w·x + rest ≥ t   =   ⊔ (x ≥ v) ⊓ (rest ≥ t − w·v)   =   ⊓ (x > v) ⊔ (rest ≥ t − w·v)
//! ```
//!
//! Each `rest ≥ t` is a part again. Totals that the rest cannot tell apart share a name, as in
//! Eén and Sörensson, "Translating pseudo-Boolean constraints into SAT".

use std::cmp::Reverse;
use std::collections::BTreeSet;

use alphacut_logic::{Concept, ConceptId, Linear, Ontology, Sum, deeper};

use super::Forms;
use super::parts::{Direction, Part};
use crate::cutter::Cutter;

/// A sum in integers, its heaviest operands first.
#[derive(Debug)]
pub(super) struct Addends {
    linear: Linear,
    terms: Vec<(i128, ConceptId)>,
    /// For each operand but the first, the totals that it can make with those after it.
    totals: Vec<Vec<i128>>,
}

fn terms(linear: &Linear, sum: &Sum) -> Vec<(i128, ConceptId)> {
    let mut terms: Vec<_> = linear.weights.iter().copied().zip(sum.operands.clone()).collect();
    terms.sort_by_key(|&(weight, _)| Reverse(weight));
    terms
}

impl Addends {
    fn new(forms: &Forms, ontology: &Ontology, sum: &Sum) -> Self {
        let linear = ontology.linear(sum).expect("the weights have been checked");
        let terms = terms(&linear, sum);
        let mut totals = vec![vec![0]];
        for &(weight, operand) in terms[1..].iter().rev() {
            let more = totals[totals.len() - 1].iter().flat_map(|&total| {
                forms.values(operand).map(move |level| total + weight * i128::from(level))
            });
            totals.push(more.collect::<BTreeSet<_>>().into_iter().collect());
        }
        totals.reverse();
        Self { linear, terms, totals }
    }

    /// The least total that the operands from this one on can make, and that is at least `total`.
    fn least(&self, from: usize, total: i128) -> Option<i128> {
        let totals = &self.totals[from - 1];
        totals.get(totals.partition_point(|&other| other < total)).copied()
    }
}

/// About how many axioms a sum needs at all levels.
pub(super) fn estimate(forms: &Forms, ontology: &Ontology, sum: &Sum) -> u64 {
    let Some(linear) = ontology.linear(sum) else { return u64::MAX };
    let top = u64::from(forms.levels.top());
    let (mut totals, mut weight, mut step, mut size) = (1_u64, 0, 0, 0_u64);
    for (place, (own, operand)) in terms(&linear, sum).into_iter().enumerate().rev() {
        let values = forms.values(operand).size_hint().0 as u64;
        (weight, step) = (weight + own, greatest_common_divisor(step, own));
        let spread = u64::try_from(weight / step).unwrap_or(u64::MAX).saturating_mul(top);
        totals = totals.saturating_mul(values).min(if place == 0 { top } else { spread });
        size = size.saturating_add(totals.saturating_mul(values));
    }
    size
}

fn greatest_common_divisor(first: i128, second: i128) -> i128 {
    if first == 0 { second } else { greatest_common_divisor(second % first, first) }
}

impl Cutter<'_> {
    pub(super) fn sum_reaches(&mut self, id: ConceptId, level: u32) -> ConceptId {
        let (ontology, forms) = (self.ontology, &self.names.forms);
        let Concept::Sum(sum) = &ontology.concepts[id] else { return ConceptId::BOTTOM };
        let addends =
            self.parts.addends.entry(id).or_insert_with(|| Addends::new(forms, ontology, sum));
        let total = addends.linear.threshold(if forms.is_crisp(id) { 1 } else { level });
        self.tail_reaches(id, 0, total)
    }

    fn tail_reaches(&mut self, id: ConceptId, from: usize, total: i128) -> ConceptId {
        let (terms, forms) = (&self.parts.addends[&id].terms[from..], &self.names.forms);
        match *terms {
            _ if total <= 0 => ConceptId::TOP,
            [] => ConceptId::BOTTOM,
            [(weight, last)] => {
                let level = u32::try_from((total + weight - 1) / weight).unwrap_or(u32::MAX);
                self.reaches(last, level)
            }
            // A data range can have no name.
            _ if forms.is_data_range(id) => {
                let cases = deeper(|| self.tail(id, from, total, Direction::Enough));
                self.crisp.or(cases)
            }
            _ => self.name(Part::Tail(id, from, total)),
        }
    }

    pub(super) fn tail(
        &mut self,
        id: ConceptId,
        from: usize,
        total: i128,
        direction: Direction,
    ) -> Vec<ConceptId> {
        let addends = &self.parts.addends[&id];
        let (weight, operand) = addends.terms[from];
        // Each level of the operand with what it leaves to the rest, where that changes.
        let mut steps: Vec<(u32, Option<i128>)> = (self.names.forms.values(operand))
            .map(|level| (level, addends.least(from + 1, total - weight * i128::from(level))))
            .collect();
        steps.dedup_by_key(|&mut (_, left)| left);
        let class = |(place, &(level, left)): (usize, &(u32, Option<i128>))| {
            let rest = left.map_or(ConceptId::BOTTOM, |left| self.tail_reaches(id, from + 1, left));
            if direction == Direction::Enough {
                let both = [self.reaches(operand, level), rest];
                return self.crisp.and(both);
            }
            let next = steps.get(place + 1).map_or(u32::MAX, |&(next, _)| next);
            let either = [self.reaches(operand, next), rest];
            self.crisp.or(either)
        };
        steps.iter().enumerate().map(class).collect()
    }
}
