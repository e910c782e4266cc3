//! Clauses that correct a guess at a product, a sum or a dl-atom.
//!
//! All three are monotone. So the value at one point is a lower bound at every point above it, and
//! an upper bound at every point below. Moving the point as far as the value allows makes the
//! clause say more.

use std::rc::Rc;

use alphacut_reason::Halt;
use batsat::Lit;

use super::encode::Encoding;
use crate::ground::{GroundCall, Operand};
use crate::levels::{Rank, Sign};
use crate::oracle::{Oracle, Reply};

/// Moves each coordinate of `point` towards `goal`, as far as `holds` stays true.
pub(super) fn relax(
    point: &mut [Rank],
    goal: &[Rank],
    holds: &mut dyn FnMut(&[Rank]) -> Result<bool, Halt>,
) -> Result<(), Halt> {
    let places: Vec<usize> = (0..point.len()).filter(|&it| point[it] != goal[it]).collect();
    let mut groups = Vec::from_iter((!places.is_empty()).then_some(&places[..]));
    while let Some(group) = groups.pop() {
        let saved: Vec<Rank> =
            group.iter().map(|&it| std::mem::replace(&mut point[it], goal[it])).collect();
        if holds(point)? {
            continue;
        }
        if let [place] = *group {
            let (mut good, mut bad) = (saved[0], goal[place]);
            // Most often it cannot move at all.
            let mut next = if good < bad { good + 1 } else { good - 1 };
            while good.abs_diff(bad) > 1 {
                point[place] = next;
                *(if holds(point)? { &mut good } else { &mut bad }) = next;
                next = good.midpoint(bad);
            }
            point[place] = good;
        } else {
            group.iter().zip(saved).for_each(|(&place, rank)| point[place] = rank);
            groups.extend(group.chunks(group.len().div_ceil(2)));
        }
    }
    Ok(())
}

pub(super) fn values(operands: &[Operand], ranks: &[Rank], top: Rank) -> Vec<Rank> {
    operands.iter().map(|operand| operand.value(ranks, top)).collect()
}

impl GroundCall {
    pub(super) fn operands(&self) -> Vec<Operand> {
        self.inputs.iter().map(|&(_, atom)| Operand::Open(Sign::Positive, atom)).collect()
    }

    /// The reply when the open inputs have these ranks.
    pub(super) fn ask(&self, oracle: &mut Oracle<'_>, point: &[Rank]) -> Result<Rc<Reply>, Halt> {
        let open = self.inputs.iter().zip(point).map(|(&(key, _), &rank)| (key, rank));
        oracle.ask(self.call, open.chain(self.fixed.iter().copied()).collect())
    }
}

impl Encoding<'_> {
    /// Literals of which one holds if some operand is below the point, or else above it.
    pub(super) fn escapes(&self, operands: &[Operand], point: &[Rank], below: bool) -> Vec<Lit> {
        let escape = |(&operand, &rank): (&Operand, &Rank)| match below {
            true => !self.at_least(operand, rank),
            false => self.above(operand, rank),
        };
        operands.iter().zip(point).map(escape).collect()
    }

    /// The escapes from the farthest point that has the value of `point`, downwards if the guess
    /// was too low.
    fn relaxed_escapes(
        &self,
        operands: &[Operand],
        mut point: Vec<Rank>,
        is_too_low: bool,
        keeps_value: &mut dyn FnMut(&[Rank]) -> Result<bool, Halt>,
    ) -> Result<Vec<Lit>, Halt> {
        let (lows, highs) = self.corners(operands);
        relax(&mut point, if is_too_low { &lows } else { &highs }, keeps_value)?;
        Ok(self.escapes(operands, &point, is_too_low))
    }

    /// Corrects the bodies in the last model, and says whether any was wrong.
    pub(super) fn correct_bodies(&mut self, ranks: &[Rank]) -> Result<bool, Halt> {
        let mut was_wrong = false;
        for (rule, body) in self.part.rules.iter().zip(&self.bodies) {
            if rule.formula.is_minimum() {
                continue;
            }
            let point = values(&rule.body, ranks, self.top);
            let (value, guess) = (rule.formula.value(&point), self.circuit.value(body));
            if guess != value {
                let keeps_value = &mut |point: &[Rank]| Ok(rule.formula.value(point) == value);
                let escapes =
                    self.relaxed_escapes(&rule.body, point, guess < value, keeps_value)?;
                let right = match guess < value {
                    true => self.circuit.at_least(body, value),
                    false => !self.circuit.above(body, value),
                };
                self.circuit.add(escapes.into_iter().chain([right]));
                was_wrong = true;
            }
        }
        Ok(was_wrong)
    }

    /// Corrects the dl-atoms of a call, and says whether any was wrong. Relaxing costs many calls
    /// of the reasoner, so it is kept for an atom that `was_corrected` before.
    pub(super) fn correct_call(
        &mut self,
        call: &GroundCall,
        ranks: &[Rank],
        oracle: &mut Oracle<'_>,
        was_corrected: &mut [bool],
    ) -> Result<bool, Halt> {
        let operands = call.operands();
        let point = values(&operands, ranks, self.top);
        let reply = call.ask(oracle, &point)?;
        let (mut was_wrong, mut plain) = (false, [None; 2]);
        for &(key, atom) in &call.outputs {
            let value = oracle.rank(call.call, &reply, key);
            if ranks[atom] == value {
                continue;
            }
            was_wrong = true;
            let (is_too_low, output) = (ranks[atom] < value, Operand::Open(Sign::Positive, atom));
            let escapes = if std::mem::replace(&mut was_corrected[atom], true) {
                self.relaxed_escapes(&operands, point.clone(), is_too_low, &mut |point| {
                    let reply = call.ask(oracle, point)?;
                    Ok(oracle.rank(call.call, &reply, key) == value)
                })?
            } else {
                vec![*plain[usize::from(is_too_low)].get_or_insert_with(|| {
                    let escapes = self.escapes(&operands, &point, is_too_low);
                    !self.circuit.and(escapes.into_iter().map(|escape| !escape))
                })]
            };
            let right =
                if is_too_low { self.at_least(output, value) } else { !self.above(output, value) };
            self.circuit.add(escapes.into_iter().chain([right]));
        }
        Ok(was_wrong)
    }
}
