//! The fixpoint on binary decision diagrams, which eliminates all bad types and makes no choice.
//!
//! Each atom has two neighbouring variables: one for a type, and one for its predecessor. With T
//! the types left, a type x that has the restriction `R some C` is bad unless
//!
//! ```text
//! ∃y. T(y) ∧ C(y) ∧ ⋀ (x has `S some D`, or not D(y))     for each `S some D` that the edge reaches
//! ```
//!
//! Both T and the relation stay in parts, and each variable of y is quantified early.

mod diagrams;
mod order;

use biodivine_lib_bdd::{Bdd, BddNode, BddVariable, BddVariableSet};
use rustc_hash::{FxHashMap, FxHashSet};

use self::diagrams::{Meter, Part, Spent};
use crate::Limits;
use crate::circuit::{Circuit, Gate, Literal, Restriction};
use crate::types::Types;

/// The library numbers its variables in 16 bits, and each operation takes time for all of them.
const MAX_ATOMS: usize = 10_000;

/// Eliminates every bad type if that takes at most `steps`, and says whether it did.
pub(crate) fn eliminate(types: &mut Types, steps: usize, limits: Limits) -> bool {
    if types.existentials().next().is_none() {
        return true;
    }
    if types.closure().filter(|(_, gate)| !matches!(gate, Gate::And(_))).count() > MAX_ATOMS {
        return false;
    }
    let atoms = order::atoms(types);
    let fixpoint = Fixpoint::new(types, &atoms, Meter::new(steps, limits));
    let Ok(conditions) = fixpoint.and_then(|fixpoint| fixpoint.run()) else { return false };
    for (atom, condition) in conditions.into_iter().filter(|(_, each)| !each.is_true()) {
        let condition = to_gates(&condition, &atoms, &mut types.circuit);
        types.eliminated.insert(vec![!atom, condition]);
    }
    true
}

fn own_variable(place: usize) -> BddVariable {
    BddVariable::from_index(2 * place)
}

fn is_own(variable: BddVariable) -> bool {
    variable.to_index().is_multiple_of(2)
}

struct Fixpoint<'a> {
    types: &'a Types,
    meter: Meter,
    variables: BddVariableSet,
    /// The place of each atom in the order.
    places: FxHashMap<Literal, usize>,
    /// The diagram of each gate that the terminology or a filler depends on.
    gates: Vec<Option<Bdd>>,
}

impl<'a> Fixpoint<'a> {
    fn new(types: &'a Types, atoms: &[Literal], meter: Meter) -> Result<Self, Spent> {
        let mut is_needed = vec![false; types.circuit.len()];
        types.axioms.iter().flatten().for_each(|literal| is_needed[literal.gate()] = true);
        for (literal, gate) in types.circuit.gates().rev() {
            match gate {
                Gate::Some(some) => is_needed[some.filler.gate()] = true,
                Gate::And(inputs) if is_needed[literal.gate()] => {
                    inputs.iter().for_each(|input| is_needed[input.gate()] = true);
                }
                _ => {}
            }
        }
        let variables = BddVariableSet::new_anonymous(2 * atoms.len() as u16);
        let places = atoms.iter().copied().zip(0..).collect();
        let mut this = Self { types, meter, variables, places, gates: Vec::new() };
        for (literal, gate) in types.closure() {
            let diagram = match gate {
                Gate::And(_) if !is_needed[literal.gate()] => None,
                Gate::And(inputs) => Some(this.all(inputs.iter().copied())?),
                _ => Some(this.variables.mk_var(own_variable(this.places[&literal]))),
            };
            this.gates.push(diagram);
        }
        Ok(this)
    }

    /// The types in which all the literals hold.
    fn all(&self, literals: impl IntoIterator<Item = Literal>) -> Result<Bdd, Spent> {
        literals.into_iter().try_fold(self.variables.mk_true(), |so_far, literal| {
            let gate = self.gates[literal.gate()].as_ref().expect("inputs come first");
            if literal.is_positive() {
                self.meter.and(&so_far, gate)
            } else {
                self.meter.and(&so_far, &gate.not())
            }
        })
    }

    /// For each existential restriction, what a type that has it must meet to survive.
    fn run(&self) -> Result<Vec<(Literal, Bdd)>, Spent> {
        let mut terminology = Vec::new();
        for clause in &self.types.axioms {
            terminology.push(Part::from(self.all(clause.iter().map(|&each| !each))?.not()));
        }
        let mut visible = FxHashSet::default();
        for (_, gate) in self.types.closure() {
            if let Gate::Some(some) = gate {
                visible.extend(self.all([some.filler])?.support_set());
            }
        }
        let mut conditions: Vec<(Literal, Bdd)> =
            self.types.existentials().map(|(atom, _)| (atom, self.variables.mk_true())).collect();
        loop {
            let mut left = terminology.clone();
            for (atom, condition) in &conditions {
                left.push(self.meter.or(&self.all([!*atom])?, condition)?.into());
            }
            // A predecessor sees only the fillers, so the rest is quantified once for all.
            let left = self.meter.exists(left, |variable| !visible.contains(&variable))?;
            let next = self.types.existentials();
            let next = next.map(|(atom, some)| Ok((atom, self.witnessed(&left, &some)?)));
            let next = next.collect::<Result<Vec<_>, Spent>>()?;
            if self.is_same(&next, &conditions)? {
                return Ok(next);
            }
            conditions = next;
        }
    }

    /// Conditions only ever shrink, so they are the same if the old imply the new.
    fn is_same(&self, new: &[(Literal, Bdd)], old: &[(Literal, Bdd)]) -> Result<bool, Spent> {
        new.iter().zip(old).try_fold(true, |so_far, ((_, new), (_, old))| {
            Ok(so_far && self.meter.and(old, &new.not())?.is_false())
        })
    }

    /// The types that have a witness for the restriction among those `left`.
    fn witnessed(&self, left: &[Part], some: &Restriction) -> Result<Bdd, Spent> {
        self.meter.spend(left.iter().map(|part| part.diagram.size()).sum())?;
        let mut parts = left.to_vec();
        parts.push(self.all([some.filler])?.into());
        for (atom, filler) in self.types.accessibility(&self.types.hierarchy.to_witness(some)) {
            let predecessor = BddVariable::from_index(2 * self.places[&atom] + 1);
            let has_atom = self.variables.mk_var(predecessor);
            parts.push(self.meter.or(&has_atom, &self.all([!filler])?)?.into());
        }
        let mut predecessors = self.variables.mk_true();
        for part in self.meter.exists(parts, is_own)? {
            predecessors = self.meter.and(&predecessors, &part.diagram)?;
        }
        Ok(as_own(predecessors))
    }
}

/// A set of predecessors, on the variables of a type itself.
fn as_own(predecessors: Bdd) -> Bdd {
    let mut nodes = predecessors.to_nodes();
    for node in nodes.iter_mut().skip(2) {
        *node = BddNode { var: own_variable(node.var.to_index() / 2), ..*node };
    }
    Bdd::from_nodes(&nodes).expect("the variables keep their order")
}

/// A condition as gates. It is monotone: a type that has more restrictions asks less of a witness.
fn to_gates(condition: &Bdd, atoms: &[Literal], circuit: &mut Circuit) -> Literal {
    let mut gates = vec![Literal::FALSE, Literal::TRUE];
    for node in condition.pointers().skip(2) {
        let atom = atoms[condition.var_of(node).to_index() / 2];
        let with = circuit.and([atom, gates[condition.high_link_of(node).to_index()]]);
        gates.push(circuit.or([with, gates[condition.low_link_of(node).to_index()]]));
    }
    gates[condition.root_pointer().to_index()]
}
