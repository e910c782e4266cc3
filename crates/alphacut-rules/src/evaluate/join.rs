//! The ground instances of a rule whose literals are all above 0, by nested index joins.

use alphacut_reason::Halt;

use super::relation::{Relation, Row};
use super::{Side, Store};
use crate::bind::Rule;
use crate::levels::{Rank, Sign};
use crate::program::Term;

/// An order in which to visit a rule's literals.
#[derive(Debug)]
pub(crate) struct Plan<'r> {
    pub(crate) rule: &'r Rule,
    steps: Vec<Step>,
}

#[derive(Debug)]
struct Step {
    literal: usize,
    relation: usize,
    access: Access,
    /// The terms that are known by now, in the order of their columns.
    key: Vec<Term>,
    /// For each column, whether its variable gets its constant here.
    binds: Vec<bool>,
}

#[derive(Clone, Copy, Debug)]
enum Access {
    /// The row that has just risen.
    Given,
    Scan,
    Index(usize),
    /// Every column is known.
    Lookup,
}

/// An instance, as far as it is known.
#[derive(Debug, Default)]
pub(crate) struct Frame {
    bindings: Vec<u32>,
    /// The value of each literal.
    pub(crate) ranks: Vec<Rank>,
    constants: Vec<u32>,
}

impl Frame {
    pub(crate) fn constants(&mut self, terms: &[Term]) -> &[u32] {
        self.constants.clear();
        self.constants.extend(terms.iter().map(|&term| constant(&self.bindings, term)));
        &self.constants
    }

    /// Binds the step's variables to a tuple, if it fits.
    fn unify(&mut self, terms: &[Term], binds: &[bool], tuple: &[u32]) -> bool {
        terms.iter().zip(binds).zip(tuple).all(|((&term, &binds), &found)| match term {
            Term::Variable(variable) if binds => {
                self.bindings[variable] = found;
                true
            }
            _ => constant(&self.bindings, term) == found,
        })
    }
}

fn constant(bindings: &[u32], term: Term) -> u32 {
    match term {
        Term::Constant(constant) => constant,
        Term::Variable(variable) => bindings[variable],
    }
}

impl Store {
    /// Starts with `given`, if any. Next come tests, then joins on the most columns, and of equals
    /// the smallest relation.
    pub(crate) fn plan<'r>(
        &mut self,
        rule: &'r Rule,
        side: Side,
        given: Option<usize>,
    ) -> Plan<'r> {
        let mut is_bound = vec![false; rule.variables];
        let mut left: Vec<usize> = (0..rule.body.len()).collect();
        let mut steps = Vec::new();
        loop {
            let known = |literal: usize| {
                let terms = rule.body[literal].1.terms.iter().copied().enumerate();
                terms.filter(|(_, term)| !matches!(*term, Term::Variable(it) if !is_bound[it]))
            };
            let relation = |literal: usize| {
                let (sign, pattern) = &rule.body[literal];
                self.id(pattern.relation, side.under(*sign))
            };
            let cost = |literal: usize| {
                let ((sign, pattern), known) = (&rule.body[literal], known(literal).count());
                let is_open = known < pattern.terms.len();
                let must_wait = is_open && *sign != Sign::Positive;
                let size = self.relations[relation(literal)].len();
                (Some(literal) != given, must_wait, is_open, usize::MAX - known, size)
            };
            let Some(place) = (0..left.len()).min_by_key(|&place| cost(left[place])) else {
                return Plan { rule, steps };
            };
            let literal = left.remove(place);
            let (columns, key): (Vec<usize>, Vec<Term>) = known(literal).unzip();
            let (relation, terms) = (relation(literal), &rule.body[literal].1.terms);
            let access = match columns.len() {
                _ if Some(literal) == given => Access::Given,
                known if known == terms.len() => Access::Lookup,
                0 => Access::Scan,
                _ => Access::Index(self.relations[relation].index(columns)),
            };
            let binds = terms.iter().map(|term| {
                matches!(*term, Term::Variable(it) if !std::mem::replace(&mut is_bound[it], true))
            });
            steps.push(Step { literal, relation, access, key, binds: binds.collect() });
        }
    }

    /// Calls `found` with each instance. `given` is the row for a plan that starts with one.
    pub(crate) fn join(
        &mut self,
        plan: &Plan<'_>,
        given: Row,
        frame: &mut Frame,
        found: &mut impl FnMut(&mut Self, &mut Frame) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        frame.bindings.resize(plan.rule.variables, 0);
        frame.ranks.resize(plan.rule.body.len(), 0);
        self.visit(plan.rule, &plan.steps, given, frame, found)
    }

    fn visit(
        &mut self,
        rule: &Rule,
        steps: &[Step],
        given: Row,
        frame: &mut Frame,
        found: &mut impl FnMut(&mut Self, &mut Frame) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let Some((step, later)) = steps.split_first() else { return found(self, frame) };
        let ((sign, pattern), relation) =
            (&rule.body[step.literal], &self.relations[step.relation]);
        let count = relation.len() as Row;
        let mut next = match step.access {
            Access::Given => Some(given),
            Access::Scan => (count > 0).then_some(0),
            Access::Index(index) => relation.first(index, frame.constants(&step.key)),
            Access::Lookup => {
                let rank =
                    sign.apply(relation.rank_of(frame.constants(&step.key)), rule.formula.top);
                frame.ranks[step.literal] = rank;
                return if rank > 0 {
                    self.visit(rule, later, given, frame, found)
                } else {
                    Ok(())
                };
            }
        };
        while let Some(row) = next {
            self.clock.tick()?;
            let relation: &Relation = &self.relations[step.relation];
            next = match step.access {
                Access::Scan => Some(row + 1).filter(|&next| next < count),
                Access::Index(index) => relation.next(index, row),
                Access::Given | Access::Lookup => None,
            };
            if frame.unify(&pattern.terms, &step.binds, relation.tuple(row)) {
                frame.ranks[step.literal] = relation.rank(row);
                self.visit(rule, later, given, frame, found)?;
            }
        }
        Ok(())
    }
}
