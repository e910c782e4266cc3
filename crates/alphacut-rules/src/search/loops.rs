//! Definition 4.8: a model I is an answer set if it is the least model J of its transform.
//!
//! A model of the completion can differ from J only on a positive loop, whose atoms hold each
//! other up. Let U be the atoms of a loop where J < I. In any answer set where one of them is above
//! J, one was the first to get there, through a rule or a dl-atom that had the rest of U at J at
//! most. The clause that says so is false in I.

use std::collections::{BTreeMap, BinaryHeap};

use alphacut_reason::Halt;
use batsat::Lit;

use super::encode::Encoding;
use super::lemmas::{relax, values};
use crate::evaluate::components;
use crate::ground::{GroundCall, GroundRule, Operand, Part};
use crate::levels::{Rank, Sign};
use crate::oracle::Oracle;

/// A strongly connected component of the positive dependencies that has a cycle.
#[derive(Debug, Default)]
struct Loop {
    atoms: Vec<usize>,
    rules: Vec<usize>,
    calls: Vec<usize>,
}

pub(super) struct Loops {
    loops: Vec<Loop>,
    /// For each atom, the rules of its loop that have it as a positive literal.
    users: Vec<Vec<usize>>,
}

impl Loops {
    pub(super) fn new(part: &Part<'_>) -> Self {
        let count = part.atoms.len();
        let mut edges = Vec::new();
        for rule in &part.rules {
            edges.extend(rule.body.iter().filter_map(|it| Some((rule.head, it.positive_atom()?))));
        }
        for (node, call) in (count..).zip(&part.calls) {
            edges.extend(call.outputs.iter().map(|&(_, atom)| (atom, node)));
            edges.extend(call.inputs.iter().map(|&(_, atom)| (node, atom)));
        }
        let numbers = components(count + part.calls.len(), edges.iter().copied());
        let inner = edges.into_iter().filter(|&(from, to)| numbers[from] == numbers[to]);
        let mut loops: BTreeMap<usize, Loop> =
            inner.map(|(from, _)| (numbers[from], Loop::default())).collect();
        for (node, number) in numbers.iter().enumerate() {
            match (loops.get_mut(number), node.checked_sub(count)) {
                (Some(found), Some(call)) => found.calls.push(call),
                (Some(found), None) => found.atoms.push(node),
                (None, _) => {}
            }
        }
        let mut users = vec![Vec::new(); count];
        for (index, rule) in part.rules.iter().enumerate() {
            let Some(found) = loops.get_mut(&numbers[rule.head]) else { continue };
            found.rules.push(index);
            let positive = rule.body.iter().filter_map(|operand| operand.positive_atom());
            positive
                .filter(|&it| numbers[it] == numbers[rule.head])
                .for_each(|it| users[it].push(index));
        }
        Self { loops: loops.into_values().collect(), users }
    }

    /// Rules out a model of the completion if it is no answer set, and says whether it did.
    pub(super) fn correct(
        &self,
        encoding: &mut Encoding<'_>,
        model: &[Rank],
        oracle: &mut Oracle<'_>,
    ) -> Result<bool, Halt> {
        let (part, top) = (encoding.part, encoding.top);
        let mut check = Check { part, top, model, least: model.to_vec() };
        let mut was_wrong = false;
        for each in &self.loops {
            check.derive(each, &self.users, oracle)?;
            if each.atoms.iter().any(|&atom| check.is_unfounded(atom)) {
                check.forbid(each, encoding, oracle)?;
                each.atoms.iter().for_each(|&atom| check.least[atom] = model[atom]);
                was_wrong = true;
            }
        }
        Ok(was_wrong)
    }
}

struct Check<'a> {
    part: &'a Part<'a>,
    top: Rank,
    /// I.
    model: &'a [Rank],
    /// J on the loop at hand, and I elsewhere.
    least: Vec<Rank>,
}

impl Check<'_> {
    fn is_unfounded(&self, atom: usize) -> bool {
        self.least[atom] < self.model[atom]
    }

    /// The literals of a rule of the transform, in J.
    fn point(&self, rule: &GroundRule<'_>) -> Vec<Rank> {
        let value = |&operand: &Operand| match operand.positive_atom() {
            Some(atom) => self.least[atom],
            None => operand.value(self.model, self.top),
        };
        rule.body.iter().map(value).collect()
    }

    fn derive(
        &mut self,
        each: &Loop,
        users: &[Vec<usize>],
        oracle: &mut Oracle<'_>,
    ) -> Result<(), Halt> {
        each.atoms.iter().for_each(|&atom| self.least[atom] = self.part.atoms[atom].low);
        let fire = |check: &Self, &rule: &usize| {
            let rule = &check.part.rules[rule];
            (rule.formula.value(&check.point(rule)), rule.head)
        };
        let mut heap: BinaryHeap<(Rank, usize)> =
            each.rules.iter().map(|it| fire(self, it)).collect();
        loop {
            while let Some((rank, atom)) = heap.pop() {
                if rank > self.least[atom] {
                    self.least[atom] = rank;
                    heap.extend(users[atom].iter().map(|rule| fire(self, rule)));
                }
            }
            for call in each.calls.iter().map(|&call| &self.part.calls[call]) {
                let reply = call.ask(oracle, &values(&call.operands(), &self.least, self.top))?;
                let found =
                    call.outputs.iter().map(|it| (oracle.rank(call.call, &reply, it.0), it.1));
                heap.extend(found.filter(|&(rank, atom)| rank > self.least[atom]));
            }
            if heap.is_empty() {
                return Ok(());
            }
        }
    }

    fn forbid(
        &self,
        each: &Loop,
        encoding: &mut Encoding<'_>,
        oracle: &mut Oracle<'_>,
    ) -> Result<(), Halt> {
        let mut supports = Vec::new();
        for &rule in each.rules.iter().filter(|&&it| self.is_unfounded(self.part.rules[it].head)) {
            supports.extend(self.rule_support(rule, encoding)?);
        }
        for &call in &each.calls {
            supports.extend(self.call_support(&self.part.calls[call], encoding, oracle)?);
        }
        let is_supported = !encoding.circuit.and(supports.into_iter().map(|support| !support));
        for &atom in each.atoms.iter().filter(|&&atom| self.is_unfounded(atom)) {
            let is_above = encoding.above(Operand::Open(Sign::Positive, atom), self.least[atom]);
            encoding.circuit.add([!is_above, is_supported]);
        }
        Ok(())
    }

    fn is_in_u(&self, operand: Operand) -> bool {
        operand.positive_atom().is_some_and(|atom| self.is_unfounded(atom))
    }

    /// Literals of which one must hold for `is_low` to fail while U stays at J.
    fn support(
        &self,
        operands: &[Operand],
        mut point: Vec<Rank>,
        encoding: &Encoding<'_>,
        is_low: &mut dyn FnMut(&[Rank]) -> Result<bool, Halt>,
    ) -> Result<Vec<Lit>, Halt> {
        let limit = |(&it, &rank)| if self.is_in_u(it) { rank } else { encoding.range(it).high };
        let goal: Vec<Rank> = operands.iter().zip(&point).map(limit).collect();
        relax(&mut point, &goal, is_low)?;
        let escapes = encoding.escapes(operands, &point, false).into_iter().zip(operands);
        let outer = escapes
            .filter(|&(it, &operand)| !self.is_in_u(operand) && it != !encoding.circuit.truth);
        Ok(outer.map(|(escape, _)| escape).collect())
    }

    fn rule_support(&self, index: usize, encoding: &Encoding<'_>) -> Result<Vec<Lit>, Halt> {
        let (rule, body) = (&self.part.rules[index], &encoding.bodies[index]);
        let head = self.least[rule.head];
        let is_low = &mut |point: &[Rank]| Ok(rule.formula.value(point) <= head);
        let escapes = self.support(&rule.body, self.point(rule), encoding, is_low)?;
        // The body itself says more than any of its literals, where it is low enough to serve.
        let serves = !escapes.is_empty() && encoding.circuit.value(body) <= head;
        Ok(if serves { vec![encoding.circuit.above(body, head)] } else { escapes })
    }

    fn call_support(
        &self,
        call: &GroundCall,
        encoding: &Encoding<'_>,
        oracle: &mut Oracle<'_>,
    ) -> Result<Vec<Lit>, Halt> {
        let outputs: Vec<_> = call.outputs.iter().filter(|it| self.is_unfounded(it.1)).collect();
        if outputs.is_empty() {
            return Ok(Vec::new());
        }
        let operands = call.operands();
        self.support(&operands, values(&operands, &self.least, self.top), encoding, &mut |point| {
            let reply = call.ask(oracle, point)?;
            Ok(outputs.iter().all(|it| oracle.rank(call.call, &reply, it.0) <= self.least[it.1]))
        })
    }
}
