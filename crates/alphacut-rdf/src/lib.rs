//! Readers and writers for OWL as RDF/XML, Turtle and N-Triples.
