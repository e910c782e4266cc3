//! Data values, and the crisp sets of them that OWL's datatypes describe.

/// A crisp data range without Boolean structure.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum DataRange {
    /// The numbers in a set of intervals, whatever their type.
    Numbers(crate::Intervals),
}
