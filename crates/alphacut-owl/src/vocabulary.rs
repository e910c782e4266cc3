//! The names that OWL builds in.

use std::sync::LazyLock;

use horned_owl::vocab::Facet;

use crate::model::{Class, Iri, Kind, Range, iri};

pub(crate) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(crate) const SWRLB: &str = "http://www.w3.org/2003/11/swrlb#";
const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";

pub(crate) const PLAIN_LITERAL: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral";
pub(crate) const LANG_STRING: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

pub(crate) static THING: LazyLock<Class> = LazyLock::new(|| named(OWL, "Thing").into());
pub(crate) static NOTHING: LazyLock<Class> = LazyLock::new(|| named(OWL, "Nothing").into());
pub(crate) static ANY_LITERAL: LazyLock<Range> =
    LazyLock::new(|| Range::Datatype(named(RDFS, "Literal").into()));
pub(crate) static NO_LITERAL: LazyLock<Range> =
    LazyLock::new(|| Range::DataComplementOf(Box::new(ANY_LITERAL.clone())));

pub(crate) fn named(namespace: &str, local: &str) -> Iri {
    iri(&[namespace, local].concat())
}

/// The namespace of the built-in entity with this local name and kind.
pub(crate) fn built_in_namespace(local: &str, kind: Kind) -> Option<&'static str> {
    Some(match (kind, local) {
        (Kind::Class, "Thing" | "Nothing")
        | (Kind::ObjectProperty, "topObjectProperty" | "bottomObjectProperty")
        | (Kind::DataProperty, "topDataProperty" | "bottomDataProperty")
        | (Kind::Datatype, "real" | "rational")
        | (
            Kind::AnnotationProperty,
            "deprecated"
            | "versionInfo"
            | "priorVersion"
            | "backwardCompatibleWith"
            | "incompatibleWith",
        ) => OWL,
        (Kind::Datatype, "Literal")
        | (Kind::AnnotationProperty, "label" | "comment" | "seeAlso" | "isDefinedBy") => RDFS,
        (Kind::Datatype, "PlainLiteral" | "XMLLiteral" | "langString") => RDF,
        (
            Kind::Datatype,
            "decimal" | "integer" | "nonNegativeInteger" | "nonPositiveInteger" | "positiveInteger"
            | "negativeInteger" | "long" | "int" | "short" | "byte" | "unsignedLong"
            | "unsignedInt" | "unsignedShort" | "unsignedByte" | "double" | "float" | "string"
            | "normalizedString" | "token" | "language" | "Name" | "NCName" | "NMTOKEN" | "boolean"
            | "hexBinary" | "base64Binary" | "anyURI" | "dateTime" | "dateTimeStamp",
        ) => XSD,
        _ => return None,
    })
}

/// Whether `iri` is built in as an entity of this kind, and so needs no declaration.
pub(crate) fn is_built_in(iri: &str, kind: Kind) -> bool {
    let (namespace, local) = iri.split_at(iri.rfind('#').map_or(0, |at| at + 1));
    built_in_namespace(local, kind) == Some(namespace)
}

/// The facets, with their words in the Manchester syntax.
pub(crate) const FACETS: [(Facet, &str); 11] = [
    (Facet::MinInclusive, ">="),
    (Facet::MinExclusive, ">"),
    (Facet::MaxInclusive, "<="),
    (Facet::MaxExclusive, "<"),
    (Facet::Length, "length"),
    (Facet::MinLength, "minLength"),
    (Facet::MaxLength, "maxLength"),
    (Facet::Pattern, "pattern"),
    (Facet::LangRange, "langRange"),
    (Facet::TotalDigits, "totalDigits"),
    (Facet::FractionDigits, "fractionDigits"),
];
