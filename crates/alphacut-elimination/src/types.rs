//! The set of types, kept as a conjunction that is never multiplied out.
//!
//! Invariant: the type of every element of every model satisfies all the clauses.

use alphacut_logic::PropertyId;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::circuit::{Circuit, Clause, Gate, Literal, Restriction};
use crate::hierarchy::{Hierarchy, Link};

#[derive(Debug)]
pub(crate) struct Types {
    pub(crate) circuit: Circuit,
    pub(crate) hierarchy: Hierarchy,
    /// What the terminology says of one type alone.
    pub(crate) axioms: Vec<Clause>,
    /// Each rules out some bad types.
    pub(crate) eliminated: IndexSet<Clause, FxBuildHasher>,
    /// For each literal of the closure, whether anything can ask for it. A restriction that
    /// nothing asks to hold needs no witness, and one that nothing asks to fail binds no successor.
    wanted: Vec<bool>,
    /// The restrictions that can be asked to fail.
    universals: FxHashMap<PropertyId, Vec<(Literal, Restriction)>>,
}

impl Types {
    /// All types of the terminology. `roots` are what assertions and questions may ask of one.
    pub(crate) fn new(
        circuit: Circuit,
        hierarchy: Hierarchy,
        axioms: Vec<Clause>,
        roots: impl Iterator<Item = Literal>,
    ) -> Self {
        let mut wanted = vec![false; 2 * circuit.len()];
        let mut universals: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let mut pending: Vec<Literal> = axioms.iter().flatten().copied().chain(roots).collect();
        while let Some(literal) = pending.pop() {
            if std::mem::replace(&mut wanted[literal.index()], true) {
                continue;
            }
            let sign = literal.is_positive();
            match &circuit[literal] {
                Gate::Class(..) => {}
                Gate::And(inputs) => pending.extend(inputs.iter().map(|input| input.signed(sign))),
                Gate::Some(some) => {
                    pending.push(some.filler.signed(sign));
                    if !sign {
                        universals.entry(some.property).or_default().push((!literal, *some));
                    }
                }
            }
        }
        Self { circuit, hierarchy, axioms, eliminated: IndexSet::default(), wanted, universals }
    }

    /// The gates of the terminology, the assertions and the questions, inputs first.
    pub(crate) fn closure(&self) -> impl Iterator<Item = (Literal, &Gate)> {
        self.circuit.gates().take(self.closure_len())
    }

    pub(crate) fn closure_len(&self) -> usize {
        self.wanted.len() / 2
    }

    pub(crate) fn is_wanted(&self, literal: Literal) -> bool {
        self.wanted.get(literal.index()) == Some(&true)
    }

    /// The restrictions that need a witness where they hold, inner ones first.
    pub(crate) fn existentials(&self) -> impl Iterator<Item = (Literal, Restriction)> {
        self.closure().filter_map(|(atom, gate)| match *gate {
            Gate::Some(some) if self.is_wanted(atom) => Some((atom, some)),
            _ => None,
        })
    }

    /// The accessibility relation of a link, in parts: the type at the near end has the atom, or
    /// the one at the far end fails the filler.
    pub(crate) fn accessibility(&self, link: &Link) -> impl Iterator<Item = (Literal, Literal)> {
        let universals = link.properties().filter_map(|property| self.universals.get(&property));
        let reached = universals.flatten().filter(|(_, some)| link.reaches(some));
        reached.map(|(atom, some)| (*atom, some.filler))
    }
}
