//! Bounds between which every answer set lies, by iterated least models (Theorem 5.3).
//!
//! With the negated atoms at their lower bounds, the least model is an upper bound, and the other
//! way round. A stratum that negates itself alternates between the two, as for the well-founded
//! model. Any other on top of known relations needs one least model, which is both.

mod join;
mod least_model;
mod relation;
mod strata;

use std::rc::Rc;

use alphacut_reason::Halt;

pub(crate) use self::join::Frame;
pub(crate) use self::relation::{Relation, Row};
use self::strata::Stratum;
pub(crate) use self::strata::components;
use crate::levels::{Rank, Sign};
use crate::limits::{Clock, check_size};
use crate::oracle::{Oracle, Reply, key};

/// The bounds hold after any round. What a long chain of negations leaves open costs the solver
/// less than a round for each link would.
const MAX_ROUNDS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

impl Side {
    /// The bound of an atom that gives this bound of its literal.
    pub(crate) fn under(self, sign: Sign) -> Self {
        if (self == Self::Lower) == (sign == Sign::Positive) { Self::Lower } else { Self::Upper }
    }
}

/// The bounds of every relation.
#[derive(Debug)]
pub(crate) struct Store {
    /// The lower bounds, and after them the upper ones that differ.
    relations: Vec<Relation>,
    upper: Vec<usize>,
    rows: usize,
    clock: Clock,
}

impl Store {
    pub(crate) fn evaluate(oracle: &mut Oracle<'_>) -> Result<Self, Halt> {
        let bound = oracle.bound;
        let mut store = Self {
            relations: bound.arities.iter().map(|&arity| Relation::new(arity)).collect(),
            upper: (0..bound.arities.len()).collect(),
            rows: 0,
            clock: oracle.clock(),
        };
        store.clock.check()?;
        let arguments = bound.program.arguments.iter().map(|&it| bound.constants.of_written(it));
        let (arguments, mut start) = (Vec::from_iter(arguments), 0);
        for &(predicate, degree) in &bound.program.facts {
            let constants = &arguments[start..][..bound.arities[predicate]];
            store.raise(predicate, constants, bound.ranks[degree])?;
            start += constants.len();
        }
        for &(relation, rank) in &bound.truths {
            store.raise(relation, &[], rank)?;
        }
        for stratum in strata::strata(bound) {
            if stratum.has_negation || stratum.needs.iter().any(|&it| store.is_open(it)) {
                store.alternate(&stratum, oracle)?;
            } else {
                store.least_model(&stratum, Side::Lower, oracle)?;
            }
        }
        for call in 0..bound.calls.len() {
            let reply = store.ask(oracle, call, Side::Lower)?;
            oracle.rely_on(call, &reply);
        }
        Ok(store)
    }

    /// Whether the bounds of some atom of a relation differ.
    pub(crate) fn is_open(&self, relation: usize) -> bool {
        self.upper[relation] != relation
    }

    pub(crate) fn bound(&self, relation: usize, side: Side) -> &Relation {
        &self.relations[self.id(relation, side)]
    }

    fn id(&self, relation: usize, side: Side) -> usize {
        if side == Side::Lower { relation } else { self.upper[relation] }
    }

    fn raise(&mut self, id: usize, constants: &[u32], rank: Rank) -> Result<Option<Row>, Halt> {
        let relation = &mut self.relations[id];
        let (before, row) = (relation.len(), relation.raise(constants, rank));
        self.rows += relation.len() - before;
        check_size(self.rows).map(|()| row)
    }

    fn ask(&self, oracle: &mut Oracle<'_>, call: usize, side: Side) -> Result<Rc<Reply>, Halt> {
        let inputs = oracle.bound.calls[call].inputs.iter().enumerate();
        let facts = inputs.flat_map(|(place, &(_, relation))| {
            self.bound(relation, side).iter().map(move |(_, tuple, rank)| (key(place, tuple), rank))
        });
        oracle.ask(call, facts.collect())
    }

    fn alternate(&mut self, stratum: &Stratum<'_>, oracle: &mut Oracle<'_>) -> Result<(), Halt> {
        let weight = |store: &Self, side| -> u64 {
            stratum.relations.iter().map(|&it| store.bound(it, side).weight()).sum()
        };
        let first = self.relations.len();
        for _ in 0..MAX_ROUNDS {
            self.forget(first);
            for &relation in &stratum.relations {
                self.upper[relation] = self.relations.len();
                self.rows += self.relations[relation].len();
                self.relations.push(self.relations[relation].clone());
            }
            let before = weight(self, Side::Lower);
            self.least_model(stratum, Side::Upper, oracle)?;
            self.least_model(stratum, Side::Lower, oracle)?;
            let after = weight(self, Side::Lower);
            if after == weight(self, Side::Upper) {
                self.forget(first);
                stratum.relations.iter().for_each(|&relation| self.upper[relation] = relation);
                break;
            }
            if after == before || !stratum.has_negation {
                break;
            }
        }
        Ok(())
    }

    /// Drops the upper bounds from this one on.
    fn forget(&mut self, first: usize) {
        self.rows -= self.relations.drain(first..).map(|relation| relation.len()).sum::<usize>();
    }
}
