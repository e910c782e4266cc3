//! Statements about a type, as Boolean functions of its independent concepts.
//!
//! A type gives a value to each class and each existential restriction, and all else follows from
//! those. One atom says that one of them lies in one cut. Every gate comes after its inputs, and a
//! restriction after its filler.

use std::ops::{Index, Not};

use alphacut_logic::{ClassId, PropertyId};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::chain::Rank;

/// A gate or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Literal(u32);

/// A disjunction.
pub(crate) type Clause = Vec<Literal>;

impl Literal {
    pub(crate) const TRUE: Self = Self(0);
    pub(crate) const FALSE: Self = Self(1);

    pub(crate) fn of(gate: usize) -> Self {
        Self(2 * gate as u32)
    }

    pub(crate) fn gate(self) -> usize {
        self.index() / 2
    }

    /// Its place among all literals.
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Itself if `holds`, or else its negation.
    pub(crate) fn signed(self, holds: bool) -> Self {
        if holds { self } else { !self }
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// "An edge of `property` in `cut` leads to a type where `filler` holds."
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Restriction {
    pub(crate) property: PropertyId,
    pub(crate) cut: Rank,
    pub(crate) filler: Literal,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Gate {
    /// The class lies in the cut.
    Class(ClassId, Rank),
    Some(Restriction),
    And(Box<[Literal]>),
}

/// Gates, each stored once.
#[derive(Debug)]
pub(crate) struct Circuit {
    gates: IndexSet<Gate, FxBuildHasher>,
}

impl Circuit {
    pub(crate) fn new() -> Self {
        Self { gates: [Gate::And(Box::default())].into_iter().collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.gates.len()
    }

    /// Each gate with its positive literal, inputs first.
    pub(crate) fn gates(&self) -> impl DoubleEndedIterator<Item = (Literal, &Gate)> {
        self.gates.iter().enumerate().map(|(index, gate)| (Literal::of(index), gate))
    }

    pub(crate) fn add(&mut self, gate: Gate) -> Literal {
        Literal::of(self.gates.insert_full(gate).0)
    }

    pub(crate) fn some(&mut self, property: PropertyId, cut: Rank, filler: Literal) -> Literal {
        if filler == Literal::FALSE {
            return Literal::FALSE;
        }
        self.add(Gate::Some(Restriction { property, cut, filler }))
    }

    pub(crate) fn and(&mut self, inputs: impl IntoIterator<Item = Literal>) -> Literal {
        let mut inputs: Vec<Literal> =
            inputs.into_iter().filter(|&input| input != Literal::TRUE).collect();
        inputs.sort_unstable();
        inputs.dedup();
        match inputs[..] {
            [only] => only,
            [Literal::FALSE, ..] => Literal::FALSE,
            _ if inputs.windows(2).any(|pair| pair[0] == !pair[1]) => Literal::FALSE,
            _ => self.add(Gate::And(inputs.into())),
        }
    }

    pub(crate) fn or(&mut self, inputs: impl IntoIterator<Item = Literal>) -> Literal {
        !self.and(inputs.into_iter().map(Literal::not))
    }
}

impl Index<Literal> for Circuit {
    type Output = Gate;

    fn index(&self, literal: Literal) -> &Gate {
        &self.gates[literal.gate()]
    }
}
