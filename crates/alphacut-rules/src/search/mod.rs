//! The answer sets of one part of a ground program.
//!
//! The solver proposes a model of the completion. Its products, sums and dl-atoms are then
//! checked, and last its loops. Each fault adds clauses that hold in every answer set.

mod circuit;
mod encode;
mod lemmas;
mod loops;

use alphacut_reason::Halt;
use batsat::Lit;

use self::encode::Encoding;
use self::lemmas::values;
use self::loops::Loops;
use crate::ground::{Operand, Part};
use crate::levels::{Rank, Sign};
use crate::oracle::Oracle;

/// The rank of each atom of a part.
pub(crate) type Model = Vec<Rank>;

pub(crate) struct Search<'s, 'a> {
    encoding: Encoding<'s>,
    loops: Loops,
    oracle: &'s mut Oracle<'a>,
    /// For each dl-atom, whether a guess at it has been wrong.
    was_corrected: Vec<bool>,
    /// The atoms that are negated somewhere. They decide the transform, and so the answer set.
    negated: Vec<usize>,
}

impl<'s, 'a> Search<'s, 'a> {
    pub(crate) fn new(part: &'s Part<'s>, oracle: &'s mut Oracle<'a>) -> Result<Self, Halt> {
        let operands = part.rules.iter().flat_map(|rule| &rule.body);
        let mut negated: Vec<usize> =
            operands.filter(|it| it.positive_atom().is_none()).filter_map(|it| it.atom()).collect();
        negated.sort_unstable();
        negated.dedup();
        Ok(Self {
            encoding: Encoding::new(part, oracle.bound.levels.top(), oracle.clock())?,
            loops: Loops::new(part),
            oracle,
            was_corrected: vec![false; part.atoms.len()],
            negated,
        })
    }

    /// An answer set that has not been excluded.
    pub(crate) fn find(&mut self) -> Result<Option<Model>, Halt> {
        self.find_where(&[])
    }

    pub(crate) fn exclude(&mut self, model: &[Rank]) {
        let atoms: Vec<_> =
            self.negated.iter().map(|&it| Operand::Open(Sign::Positive, it)).collect();
        let point = values(&atoms, model, self.encoding.top);
        let escapes = [true, false].map(|below| self.encoding.escapes(&atoms, &point, below));
        self.encoding.circuit.add(escapes.concat());
    }

    /// Whether it is known that no answer set is left.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.encoding.circuit.is_refuted()
    }

    /// Gives each of `atoms` its highest rank in any answer set, or with [`Sign::Not`] its lowest.
    /// It starts from `best`, which is one of them.
    pub(crate) fn extremes(
        &mut self,
        sign: Sign,
        atoms: &[usize],
        mut best: Model,
    ) -> Result<Model, Halt> {
        let top = self.encoding.top;
        for &atom in atoms {
            let operand = Operand::Open(sign, atom);
            let mut most = self.encoding.range(operand).high;
            // The bound is most often reached, and failing that, the best so far.
            for tries in 0.. {
                let known = operand.value(&best, top);
                let guess = match tries {
                    _ if known >= most => break,
                    0 => most,
                    1 => known + 1,
                    _ => most - (most - known) / 2,
                };
                let Some(model) = self.find_where(&[self.encoding.at_least(operand, guess)])?
                else {
                    most = guess - 1;
                    continue;
                };
                for (best, rank) in best.iter_mut().zip(model) {
                    *best = if sign == Sign::Positive { rank.max(*best) } else { rank.min(*best) };
                }
            }
        }
        Ok(best)
    }

    fn find_where(&mut self, assumptions: &[Lit]) -> Result<Option<Model>, Halt> {
        let Self { encoding, loops, oracle, was_corrected, .. } = self;
        let calls = &encoding.part.calls;
        while encoding.circuit.solve(assumptions)? {
            let model: Model = encoding.atoms.iter().map(|it| encoding.circuit.value(it)).collect();
            if encoding.correct_bodies(&model)? {
                continue;
            }
            let mut was_wrong = false;
            for call in calls {
                was_wrong |= encoding.correct_call(call, &model, oracle, was_corrected)?;
            }
            if was_wrong || loops.correct(encoding, &model, oracle)? {
                continue;
            }
            for call in calls {
                let reply = call.ask(oracle, &values(&call.operands(), &model, encoding.top))?;
                oracle.rely_on(call.call, &reply);
            }
            return Ok(Some(model));
        }
        Ok(None)
    }
}
