//! Finite unions of intervals on the number line.

use crate::{Cut, Rational};

/// A set of numbers that is a finite union of intervals.
///
/// It is stored as the cuts at which membership changes, in rising order, so equal sets have
/// equal representations.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Intervals {
    starts_inside: bool,
    changes: Vec<Cut>,
}

impl Intervals {
    /// No number.
    pub const EMPTY: Self = Self { starts_inside: false, changes: Vec::new() };
    /// Every number.
    pub const ALL: Self = Self { starts_inside: true, changes: Vec::new() };

    /// The numbers that are in the cut `from` and not in the cut `until`. A missing cut leaves
    /// that side unbounded.
    pub fn between(from: Option<Cut>, until: Option<Cut>) -> Self {
        match (&from, &until) {
            (Some(from), Some(until)) if from >= until => Self::EMPTY,
            _ => Self {
                starts_inside: from.is_none(),
                changes: from.into_iter().chain(until).collect(),
            },
        }
    }

    /// The one number.
    pub fn point(number: &Rational) -> Self {
        Self::between(Some(Cut::at_least(number.clone())), Some(Cut::above(number.clone())))
    }

    /// Whether the set holds no number.
    pub fn is_empty(&self) -> bool {
        *self == Self::EMPTY
    }

    /// Whether the set holds `number`.
    pub fn contains(&self, number: &Rational) -> bool {
        let passed = self.changes.partition_point(|cut| cut.contains(number));
        self.starts_inside ^ (passed % 2 == 1)
    }

    /// The cuts at which membership changes, in rising order.
    pub fn changes(&self) -> &[Cut] {
        &self.changes
    }

    /// The intervals in rising order, each as the arguments of [`Self::between`].
    pub fn pieces(&self) -> impl Iterator<Item = (Option<&Cut>, Option<&Cut>)> {
        (usize::from(!self.starts_inside)..=self.changes.len()).step_by(2).map(|end| {
            (end.checked_sub(1).map(|start| &self.changes[start]), self.changes.get(end))
        })
    }

    /// Every other number.
    #[must_use]
    pub fn complement(&self) -> Self {
        Self { starts_inside: !self.starts_inside, changes: self.changes.clone() }
    }

    /// The numbers in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && right)
    }

    /// The numbers in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left || right)
    }

    fn combine(&self, other: &Self, keep: impl Fn(bool, bool) -> bool) -> Self {
        let (mut in_left, mut in_right) = (self.starts_inside, other.starts_inside);
        let (mut left, mut right) =
            (self.changes.iter().peekable(), other.changes.iter().peekable());
        let mut result = Self { starts_inside: keep(in_left, in_right), changes: Vec::new() };
        while let Some(next) = left.peek().into_iter().chain(right.peek()).min().copied() {
            let before = keep(in_left, in_right);
            in_left ^= left.next_if_eq(&next).is_some();
            in_right ^= right.next_if_eq(&next).is_some();
            if keep(in_left, in_right) != before {
                result.changes.push(next.clone());
            }
        }
        result
    }
}
