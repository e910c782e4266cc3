//! Rules, after section 5 of Horrocks and others, *SWRL: A Semantic Web Rule Language*.

use alphacut_document::Text;
use horned_owl::model::{Atom, DArgument, IArgument, Rule};

use super::{Axiom, Mapped, Mapper};
use crate::graph::Node;
use crate::vocabulary::*;

const ATOMS: [Node; 7] = [
    CLASS_ATOM,
    DATA_RANGE_ATOM,
    INDIVIDUAL_PROPERTY_ATOM,
    DATAVALUED_PROPERTY_ATOM,
    SAME_INDIVIDUAL_ATOM,
    DIFFERENT_INDIVIDUALS_ATOM,
    BUILTIN_ATOM,
];

impl Mapper<'_> {
    pub(super) fn rule(&mut self, node: Node) -> Mapped<Axiom> {
        let mut atoms = |side| {
            let list = self.optional(node, side)?.unwrap_or(NIL);
            self.list(list, Self::atom)
        };
        Ok(Rule { body: atoms(BODY)?, head: atoms(HEAD)? }.into())
    }

    fn atom(&mut self, node: Node) -> Mapped<Atom<Text>> {
        let Some(class) = ATOMS.into_iter().find(|&class| self.graph.has_type(node, class)) else {
            return self.not_a(node, "an atom of a rule");
        };
        self.take_types(node, &[class]);
        Ok(match class {
            CLASS_ATOM => Atom::ClassAtom {
                pred: self.map_part(node, CLASS_PREDICATE, Self::class)?,
                arg: self.map_part(node, ARGUMENT1, Self::object_argument)?,
            },
            DATA_RANGE_ATOM => Atom::DataRangeAtom {
                pred: self.map_part(node, RANGE_PREDICATE, Self::data_range)?,
                arg: self.map_part(node, ARGUMENT1, Self::data_argument)?,
            },
            INDIVIDUAL_PROPERTY_ATOM => Atom::ObjectPropertyAtom {
                pred: self.map_part(node, PROPERTY_PREDICATE, Self::object_property)?,
                args: self.arguments(node, Self::object_argument)?,
            },
            DATAVALUED_PROPERTY_ATOM => Atom::DataPropertyAtom {
                pred: self.map_part(node, PROPERTY_PREDICATE, Self::data_property)?,
                args: self.arguments(node, Self::data_argument)?,
            },
            BUILTIN_ATOM => {
                let builtin = self.part(node, BUILTIN_PREDICATE)?;
                let pred = self.entity(builtin, "a built-in")?;
                let list = self.part(node, ARGUMENTS)?;
                Atom::BuiltInAtom { pred, args: self.list(list, Self::data_argument)? }
            }
            _ => match (class, self.arguments(node, Self::object_argument)?) {
                (SAME_INDIVIDUAL_ATOM, (one, other)) => Atom::SameIndividualAtom(one, other),
                (_, (one, other)) => Atom::DifferentIndividualsAtom(one, other),
            },
        })
    }

    fn map_part<T>(
        &mut self,
        node: Node,
        predicate: Node,
        map: fn(&mut Self, Node) -> Mapped<T>,
    ) -> Mapped<T> {
        let part = self.part(node, predicate)?;
        map(self, part)
    }

    fn arguments<T>(
        &mut self,
        node: Node,
        map: fn(&mut Self, Node) -> Mapped<T>,
    ) -> Mapped<(T, T)> {
        Ok((self.map_part(node, ARGUMENT1, map)?, self.map_part(node, ARGUMENT2, map)?))
    }

    fn object_argument(&mut self, node: Node) -> Mapped<IArgument<Text>> {
        if self.graph.has_type(node, VARIABLE) {
            return self.entity(node, "the name of a variable").map(IArgument::Variable);
        }
        self.individual(node).map(IArgument::Individual)
    }

    /// horned-owl has no place for an individual as the subject of a data property's atom.
    fn data_argument(&mut self, node: Node) -> Mapped<DArgument<Text>> {
        if self.graph.has_type(node, VARIABLE) {
            return self.entity(node, "the name of a variable").map(DArgument::Variable);
        }
        if !self.graph.is_literal(node) {
            return self.not_a(node, "a variable or a literal");
        }
        self.literal(node).map(DArgument::Literal)
    }
}
