//! OWL 2 as RDF, in both directions.

use std::io;

use alphacut_document::{Header, Position, Problem, Sink, Text, Writer};
use horned_owl::model::{IRI, NamedOWLEntityKind};

/// A way to write RDF down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RdfSyntax {
    /// RDF/XML.
    RdfXml,
    /// Turtle.
    Turtle,
    /// N-Triples.
    NTriples,
    /// JSON-LD, for input only.
    JsonLd,
}

/// An entity and what it is declared to be.
pub type Declaration = (IRI<Text>, NamedOWLEntityKind);

/// The triples of one document.
#[derive(Debug)]
pub struct Graph(Vec<(IRI<Text>, Position)>, Vec<Declaration>);

impl Graph {
    /// Parses a document.
    pub fn parse(syntax: RdfSyntax, _text: &str, _base: &str) -> Result<Self, Problem> {
        Err(Problem::new(Position::default(), format!("{syntax:?} cannot be read")))
    }

    /// The imported ontologies.
    pub fn imports(&self) -> Vec<(IRI<Text>, Position)> {
        self.0.clone()
    }

    /// The declared entities.
    pub fn declarations(&self) -> Vec<Declaration> {
        self.1.clone()
    }

    /// Maps the triples to OWL, given what other documents declare.
    pub fn map(&self, _declared: &[Declaration], _sink: &mut dyn Sink) -> Result<(), Problem> {
        Ok(())
    }
}

/// Reads a document.
pub fn read(syntax: RdfSyntax, text: &str, base: &str, sink: &mut dyn Sink) -> Result<(), Problem> {
    Graph::parse(syntax, text, base)?.map(&[], sink)
}

/// Starts a document.
pub fn writer<'a>(
    syntax: RdfSyntax,
    _out: Box<dyn io::Write + 'a>,
    _header: &Header,
) -> io::Result<Box<dyn Writer + 'a>> {
    Err(io::Error::new(io::ErrorKind::Unsupported, format!("{syntax:?} cannot be written")))
}
