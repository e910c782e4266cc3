//! The least model of one stratum, with its negated atoms held still (Theorem 5.2).
//!
//! It is semi-naive: after one pass over the rules, only a row that has risen is joined again. No
//! head is above a literal of its body, so taking the highest rows first joins each of them once,
//! as in Dijkstra's algorithm. The ontology is asked only when the rules have no more to say.

use std::collections::BTreeMap;

use alphacut_reason::Halt;
use rustc_hash::FxHashMap;

use super::join::{Frame, Plan};
use super::relation::Row;
use super::strata::Stratum;
use super::{Side, Store};
use crate::levels::{Rank, Sign};
use crate::oracle::Oracle;
use crate::program::Term;

/// The rows that have risen, each with its relation, by rank.
type Queue = BTreeMap<Rank, Vec<(usize, Row)>>;

/// The plans that start from a row of a relation, by one column and constant that the row must
/// have, if there is any. A program may have many ground rules for one predicate.
type Triggers<'r> = FxHashMap<(usize, Option<(usize, u32)>), Vec<Plan<'r>>>;

struct Fixpoint {
    side: Side,
    /// There is none where nothing is recursive.
    queue: Option<Queue>,
    frame: Frame,
}

impl Store {
    pub(super) fn least_model(
        &mut self,
        stratum: &Stratum<'_>,
        side: Side,
        oracle: &mut Oracle<'_>,
    ) -> Result<(), Halt> {
        let queue = stratum.is_recursive.then(Queue::new);
        let mut fixpoint = Fixpoint { side, queue, frame: Frame::default() };
        let triggers = self.triggers(stratum, side);
        for rule in &stratum.rules {
            let plan = self.plan(rule, side, None);
            fixpoint.fire(self, &plan, 0)?;
        }
        loop {
            fixpoint.drain(self, &triggers)?;
            for &(call, query) in &stratum.queries {
                let reply = self.ask(oracle, call, side)?;
                let (target, relation) = oracle.bound.calls[call].queries[query];
                for ((_, constants), rank) in oracle.answers(call, &reply, query)? {
                    let constants = &constants[..target.arity()];
                    raise(self, &mut fixpoint.queue, self.id(relation, side), constants, rank)?;
                }
            }
            if fixpoint.queue.as_ref().is_none_or(Queue::is_empty) {
                return Ok(());
            }
        }
    }

    fn triggers<'r>(&mut self, stratum: &Stratum<'r>, side: Side) -> Triggers<'r> {
        let mut triggers = Triggers::default();
        for &rule in &stratum.rules {
            for (literal, (sign, pattern)) in rule.body.iter().enumerate() {
                if *sign == Sign::Positive && stratum.has(pattern.relation) {
                    let fixed =
                        pattern.terms.iter().enumerate().find_map(|(column, term)| match term {
                            Term::Constant(constant) => Some((column, *constant)),
                            Term::Variable(_) => None,
                        });
                    let plans =
                        triggers.entry((self.id(pattern.relation, side), fixed)).or_default();
                    plans.push(self.plan(rule, side, Some(literal)));
                }
            }
        }
        triggers
    }
}

impl Fixpoint {
    fn drain(&mut self, store: &mut Store, triggers: &Triggers<'_>) -> Result<(), Halt> {
        let has_constants = triggers.keys().any(|(_, fixed)| fixed.is_some());
        let mut keys = Vec::new();
        while let Some((rank, rows)) = self.queue.as_mut().and_then(Queue::pop_last) {
            for (id, row) in rows {
                let relation = &store.relations[id];
                if relation.rank(row) != rank {
                    continue;
                }
                keys.push((id, None));
                if has_constants {
                    keys.extend(
                        relation.tuple(row).iter().copied().enumerate().map(|it| (id, Some(it))),
                    );
                }
                for plan in keys.drain(..).filter_map(|key| triggers.get(&key)).flatten() {
                    self.fire(store, plan, row)?;
                }
            }
        }
        Ok(())
    }

    fn fire(&mut self, store: &mut Store, plan: &Plan<'_>, given: Row) -> Result<(), Halt> {
        let (rule, head) = (plan.rule, store.id(plan.rule.head.relation, self.side));
        store.join(plan, given, &mut self.frame, &mut |store, frame| {
            let rank = rule.formula.value(&frame.ranks);
            raise(store, &mut self.queue, head, frame.constants(&rule.head.terms), rank)
        })
    }
}

fn raise(
    store: &mut Store,
    queue: &mut Option<Queue>,
    id: usize,
    constants: &[u32],
    rank: Rank,
) -> Result<(), Halt> {
    if let (Some(row), Some(queue)) = (store.raise(id, constants, rank)?, queue) {
        queue.entry(rank).or_default().push((id, row));
    }
    Ok(())
}
