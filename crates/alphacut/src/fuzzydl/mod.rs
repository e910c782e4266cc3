//! The queries of a fuzzyDL file.
