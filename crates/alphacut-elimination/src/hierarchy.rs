//! What an edge of one property implies for the others.
//!
//! In ALCH a stronger edge only ever asks more of the types at its ends. So a witness, and a pair
//! of individuals, get the weakest edges that the inclusions between properties allow.

use std::collections::BTreeMap;

use alphacut_logic::PropertyId;
use rustc_hash::FxHashMap;

use crate::chain::{Asks, Rank};
use crate::circuit::Restriction;

/// The rank of each property between two elements. One that is left out has 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Link(BTreeMap<PropertyId, Rank>);

impl Link {
    pub(crate) fn rank(&self, property: PropertyId) -> Rank {
        self.0.get(&property).copied().unwrap_or(0)
    }

    pub(crate) fn properties(&self) -> impl Iterator<Item = PropertyId> {
        self.0.keys().copied()
    }

    /// Whether the restriction speaks of the element at the far end.
    pub(crate) fn reaches(&self, restriction: &Restriction) -> bool {
        self.rank(restriction.property) >= restriction.cut
    }
}

/// The direct super-properties of each property.
#[derive(Debug, Default)]
pub(crate) struct Hierarchy(FxHashMap<PropertyId, Vec<(PropertyId, Asks)>>);

impl Hierarchy {
    pub(crate) fn include(&mut self, sub: PropertyId, sup: PropertyId, asks: Asks) {
        self.0.entry(sub).or_default().push((sup, asks));
    }

    /// Gives `property` at least this rank in the link, with all that follows.
    pub(crate) fn raise(&self, link: &mut Link, property: PropertyId, rank: Rank) {
        let mut pending = vec![(property, rank)];
        while let Some((property, rank)) = pending.pop() {
            if rank > link.rank(property) {
                link.0.insert(property, rank);
                let supers = self.0.get(&property).into_iter().flatten();
                pending.extend(supers.map(|&(sup, asks)| (sup, asks.of(rank))));
            }
        }
    }

    /// The weakest link to a witness of the restriction.
    pub(crate) fn to_witness(&self, restriction: &Restriction) -> Link {
        let mut link = Link::default();
        self.raise(&mut link, restriction.property, restriction.cut);
        link
    }
}
