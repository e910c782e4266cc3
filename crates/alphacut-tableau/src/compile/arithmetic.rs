//! Terms for the logics on levels: sums, and restrictions whose edge and filler trade off.
//!
//! Under Łukasiewicz's logic `R some C` asks for R(x, y) + C(y) to reach a total, and under Gödel's
//! the complement of `R only C` asks for R(x, y) to exceed C(y). Models are witnessed, so each
//! element has a best such y. Two atoms on x stand for its edge and its filler, and a sum ties
//! them together. The search settles them like any other choice, and only then makes y.

use std::sync::Arc;

use alphacut_logic::Linear;
use indexmap::IndexMap;

use super::{Kind, Norm, Term, Terms, Transfer};
use crate::Rank;

impl Terms {
    /// The sum with its constants folded, and each operand once.
    pub(super) fn sum(&mut self, linear: &Linear, operands: &[Term]) -> Term {
        let (top, mut bias) = (self.top, linear.bias);
        let mut signed = IndexMap::<Term, i128>::new();
        for (&weight, &operand) in linear.weights.iter().zip(operands) {
            match self[operand].kind {
                Kind::Constant(rank) => bias -= weight * i128::from(rank),
                _ if operand.is_complement() => {
                    bias -= weight * i128::from(top);
                    *signed.entry(!operand).or_default() -= weight;
                }
                _ => *signed.entry(operand).or_default() += weight,
            }
        }
        signed.retain(|_, weight| *weight != 0);
        signed.sort_unstable_keys();
        bias -= signed.values().map(|&weight| weight.min(0)).sum::<i128>() * i128::from(top);
        let weights = signed.values().map(|weight| weight.abs()).collect();
        let linear = Linear { weights, scale: linear.scale, bias };
        let operands: Box<[Term]> =
            signed.iter().map(|(&term, &weight)| if weight < 0 { !term } else { term }).collect();
        let least = linear.level(0, top);
        if least == linear.level(linear.most(top), top) {
            return self.constant(least);
        }
        if let ([only], [weight]) = (&*operands, &*linear.weights)
            && *weight == linear.scale
            && (1 - weight..=0).contains(&bias)
        {
            return *only;
        }
        let complements = operands.iter().map(|&operand| !operand).collect();
        let complement = Kind::Sum(Arc::new(linear.complement(top)), complements);
        match self.find(&complement) {
            Some(known) => !known,
            None => self.intern(Kind::Sum(Arc::new(linear), operands), complement).0,
        }
    }

    /// max(0, x + y − 1).
    pub(super) fn bounded_difference(&mut self, both: [Term; 2]) -> Term {
        self.sum(&Linear { weights: vec![1, 1], scale: 1, bias: self.top.into() }, &both)
    }

    /// 1 where a term reaches a rank, and 0 elsewhere.
    pub(super) fn step(&mut self, term: Term, rank: Rank) -> Term {
        if self[term].is_crisp {
            return term;
        }
        let top = i128::from(self.top);
        let steep = Linear { weights: vec![top], scale: 1, bias: top * (i128::from(rank) - 1) };
        let step = self.sum(&steep, &[term]);
        if let Kind::Sum(..) = self[step].kind {
            (self[step].is_crisp, self[!step].is_crisp) = (true, true);
        }
        step
    }

    /// Gives a new `Some` whose edge and filler trade off the atoms for them.
    pub(super) fn share_out(&mut self, some: Term) {
        let Kind::Some(norm @ (Norm::Lukasiewicz | Norm::Goedel), ..) = self[some].kind else {
            return;
        };
        let shares = [self.atom(), self.atom()];
        let total = self.bounded_difference(shares);
        if norm == Norm::Lukasiewicz {
            self.unfold(some, total, Transfer::SAME);
        } else {
            self.unfold(some, shares[1], Transfer::SAME);
            self.unfold(some, total, Transfer::Step { from: 1, to: 1 });
        }
        self[some].shares = Some(shares);
    }

    /// An atom that reaches what a sum makes of the ranks that its operands have reached.
    pub(super) fn follow(&mut self, sum: Term) -> Term {
        let atom = self.atom();
        for operand in self[sum].kind.operands().to_vec() {
            self[operand].summands_of.push((sum, atom));
        }
        atom
    }
}
