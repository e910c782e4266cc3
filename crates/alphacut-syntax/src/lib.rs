//! Fuzzy OWL 2 documents to ontologies, and crisp axioms back to documents.
