//! Names for identifiers, wherever they are kept.

use std::sync::Arc;

use crate::{ClassId, IndividualId, PropertyId, PropertyKind, Vocabulary};

/// Gives the name behind an identifier. A [`Vocabulary`] stores its names; a reduction has too
/// many for that, and makes each when it is asked.
pub trait Naming {
    /// A class's IRI.
    fn class_iri(&self, class: ClassId) -> Arc<str>;
    /// A property's IRI.
    fn property_iri(&self, property: PropertyId) -> Arc<str>;
    /// A property's kind.
    fn kind(&self, property: PropertyId) -> PropertyKind;
    /// An individual's IRI, or its label with `_:` in front.
    fn individual_name(&self, individual: IndividualId) -> Arc<str>;
}

impl Naming for Vocabulary {
    fn class_iri(&self, class: ClassId) -> Arc<str> {
        self.class_iri(class).clone()
    }

    fn property_iri(&self, property: PropertyId) -> Arc<str> {
        self.property_iri(property).clone()
    }

    fn kind(&self, property: PropertyId) -> PropertyKind {
        self.kind(property)
    }

    fn individual_name(&self, individual: IndividualId) -> Arc<str> {
        self.individual_name(individual).clone()
    }
}
