//! What is asserted of individuals, and which of them the assertions connect.
//!
//! ALCH cannot make two names meet, so each individual is an element of its own.

use std::collections::BTreeMap;

use alphacut_logic::{Bound, IndividualId, PropertyId};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::chain::{Chain, Rank};
use crate::circuit::Literal;
use crate::hierarchy::{Hierarchy, Link};
use crate::picker::Picker;
use crate::types::Types;
use crate::{Interrupted, Limits};

/// An individual, or `None` for an element of which nothing is asserted.
pub(crate) type Element = Option<IndividualId>;

/// Elements that links connect. The picker numbers them in this order.
pub(crate) type Members = IndexSet<Element, FxBuildHasher>;

/// The bounds on the edges from one element to another.
#[derive(Clone, Debug, Default)]
pub(crate) struct Edges {
    least: Link,
    /// The cuts that properties must stay out of.
    below: Vec<(PropertyId, Rank)>,
}

impl Edges {
    pub(crate) fn bound(
        &mut self,
        property: PropertyId,
        bound: &Bound,
        chain: &Chain,
        hierarchy: &Hierarchy,
    ) {
        match chain.cut(bound) {
            // Nothing lies above 1, as nothing lies below 0.
            cut if bound.is_lower() && cut > chain.top() => self.below.push((property, 0)),
            cut if bound.is_lower() => hierarchy.raise(&mut self.least, property, cut),
            cut => self.below.push((property, cut)),
        }
    }

    pub(crate) fn is_possible(&self) -> bool {
        self.below.iter().all(|&(property, cut)| self.least.rank(property) < cut)
    }
}

/// What is asserted of one element.
#[derive(Clone, Debug, Default)]
pub(crate) struct Asserted {
    pub(crate) literals: Vec<Literal>,
    pub(crate) successors: BTreeMap<IndividualId, Edges>,
    predecessors: Vec<IndividualId>,
}

impl Asserted {
    pub(crate) fn is_linked(&self) -> bool {
        !self.successors.is_empty() || !self.predecessors.is_empty()
    }
}

static NOTHING: Asserted =
    Asserted { literals: Vec::new(), successors: BTreeMap::new(), predecessors: Vec::new() };

#[derive(Debug, Default)]
pub(crate) struct Assertions(BTreeMap<IndividualId, Asserted>);

impl Assertions {
    pub(crate) fn all(&self) -> impl Iterator<Item = (IndividualId, &Asserted)> {
        self.0.iter().map(|(&individual, asserted)| (individual, asserted))
    }

    pub(crate) fn of(&self, element: Element) -> &Asserted {
        element.and_then(|individual| self.0.get(&individual)).unwrap_or(&NOTHING)
    }

    pub(crate) fn add(&mut self, individual: IndividualId, literal: Literal) {
        self.0.entry(individual).or_default().literals.push(literal);
    }

    pub(crate) fn edges(&mut self, from: IndividualId, to: IndividualId) -> &mut Edges {
        self.0.entry(to).or_default().predecessors.push(from);
        self.0.entry(from).or_default().successors.entry(to).or_default()
    }

    /// The elements connected to `first`, which comes first, with their picker. `own` takes the
    /// place of what is asserted of `first`.
    pub(crate) fn connected(
        &self,
        first: Element,
        own: &Asserted,
        types: &Types,
        limits: Limits,
    ) -> Result<(Members, Picker), Interrupted> {
        let mut members: Members = [first].into_iter().collect();
        let (mut links, mut facts) = (Vec::new(), Vec::new());
        while let Some(&member) = members.get_index(links.len()) {
            let asserted = if member == first { own } else { self.of(member) };
            facts.extend(asserted.literals.iter().map(|&literal| (links.len(), literal)));
            members.extend(asserted.predecessors.iter().copied().map(Some));
            let successors = asserted.successors.iter();
            let numbered = successors
                .map(|(&to, edges)| (members.insert_full(Some(to)).0, edges.least.clone()));
            links.push(numbered.collect());
        }
        Ok((members, Picker::new(types, links, facts, limits)?))
    }
}
