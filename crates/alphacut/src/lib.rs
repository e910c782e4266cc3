//! Exact reasoning with Fuzzy OWL 2 ontologies, and their reduction to crisp OWL.
