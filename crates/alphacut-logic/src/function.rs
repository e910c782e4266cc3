//! Piecewise-linear functions, and the preimage of a cut under them.
//!
//! Modifiers, weights and the membership functions of fuzzy datatypes are all of this one kind.
//! The shapes follow Bobillo and Straccia, "Fuzzy ontology representation using OWL 2".

use crate::{Cut, Degree, Intervals, Rational, format_number};

/// A function from numbers to degrees that is straight between its knots, may jump at them, and
/// is constant before the first and after the last.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Function {
    /// In rising order of `x`, and never empty.
    knots: Vec<Knot>,
}

/// The function's value at `x`, with its limits from either side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Knot {
    x: Rational,
    before: Rational,
    at: Rational,
    after: Rational,
}

/// Why some points describe no function.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FunctionError {
    /// A point lies left of the one before it.
    #[error("its parameters are out of order: {0} comes before {1}")]
    OutOfOrder(String, String),
    /// There is no point.
    #[error("it has no parameters")]
    NoPoints,
}

impl Function {
    /// The straight lines through `points`, from left to right. Where points share an x the
    /// function jumps, and x itself gets the highest of their degrees.
    pub fn through(
        points: impl IntoIterator<Item = (Rational, Degree)>,
    ) -> Result<Self, FunctionError> {
        let mut knots: Vec<Knot> = Vec::new();
        for (x, degree) in points {
            let y = degree.value().clone();
            match knots.last_mut() {
                Some(last) if x < last.x => {
                    return Err(FunctionError::OutOfOrder(
                        format_number(&last.x),
                        format_number(&x),
                    ));
                }
                Some(last) if x == last.x => {
                    last.at = y.clone().max(last.at.clone());
                    last.after = y;
                }
                _ => knots.push(Knot { x, before: y.clone(), at: y.clone(), after: y }),
            }
        }
        if knots.is_empty() { Err(FunctionError::NoPoints) } else { Ok(Self { knots }) }
    }

    /// The modifier that changes nothing.
    pub fn identity() -> Self {
        let knot = |x: Rational| Knot { before: x.clone(), at: x.clone(), after: x.clone(), x };
        Self { knots: vec![knot(Rational::ZERO), knot(Rational::ONE)] }
    }

    /// 1 on the numbers of a cut, and 0 on the others.
    pub fn step(cut: &Cut) -> Self {
        let at = if cut.strict { Rational::ZERO } else { Rational::ONE };
        let (x, before, after) = (cut.value.clone(), Rational::ZERO, Rational::ONE);
        Self { knots: vec![Knot { x, before, at, after }] }
    }

    /// The same function from `low` to `high`, and 0 outside. A missing end is unbounded.
    #[must_use]
    pub fn within(&self, low: Option<&Rational>, high: Option<&Rational>) -> Self {
        let range = Intervals::between(
            low.map(|low| Cut::at_least(low.clone())),
            high.map(|high| Cut::above(high.clone())),
        );
        let mut xs: Vec<&Rational> = self.knots().chain(low).chain(high).collect();
        xs.sort();
        xs.dedup();
        let kept = |y: Rational, inside: bool| if inside { y } else { Rational::ZERO };
        let knots = xs.into_iter().map(|x| {
            let Knot { before, at, after, .. } = self.knot_at(x);
            let inside = range.contains(x);
            Knot {
                x: x.clone(),
                before: kept(before, inside && Some(x) != low),
                at: kept(at, inside),
                after: kept(after, inside && Some(x) != high),
            }
        });
        Self { knots: knots.collect() }
    }

    /// Whether its only values are 0 and 1.
    pub fn is_crisp(&self) -> bool {
        let mut values = self.knots.iter().flat_map(|knot| [&knot.before, &knot.at, &knot.after]);
        values.all(Rational::is_int)
            && self.knots.windows(2).all(|pair| pair[0].after == pair[1].before)
    }

    /// The numbers at which the function bends or jumps.
    pub fn knots(&self) -> impl Iterator<Item = &Rational> {
        self.knots.iter().map(|knot| &knot.x)
    }

    /// The degree of `x`.
    pub fn value(&self, x: &Rational) -> Degree {
        Degree::clamped(self.knot_at(x).at)
    }

    /// The degree of `x`, between the function's limits from the left and from the right.
    pub fn values_around(&self, x: &Rational) -> [Degree; 3] {
        let Knot { before, at, after, .. } = self.knot_at(x);
        [before, at, after].map(Degree::clamped)
    }

    fn knot_at(&self, x: &Rational) -> Knot {
        let y = match self.knots.binary_search_by(|knot| knot.x.cmp(x)) {
            Ok(index) => return self.knots[index].clone(),
            Err(0) => self.knots[0].before.clone(),
            Err(index) => match (&self.knots[index - 1], self.knots.get(index)) {
                (left, Some(right)) => {
                    &left.after
                        + (&right.before - &left.after) * (x - &left.x) / (&right.x - &left.x)
                }
                (last, None) => last.after.clone(),
            },
        };
        Knot { x: x.clone(), before: y.clone(), at: y.clone(), after: y }
    }

    /// The numbers whose degree lies in `cut`.
    pub fn preimage(&self, cut: &Cut) -> Intervals {
        let mut found = Intervals::EMPTY;
        let mut add = |piece: Intervals| found = found.union(&piece);
        let first = &self.knots[0];
        if cut.contains(&first.before) {
            add(Intervals::between(None, Some(Cut::at_least(first.x.clone()))));
        }
        for (index, knot) in self.knots.iter().enumerate() {
            if cut.contains(&knot.at) {
                add(Intervals::point(&knot.x));
            }
            match self.knots.get(index + 1) {
                Some(next) => add(preimage_between(knot, next, cut)),
                None if cut.contains(&knot.after) => {
                    add(Intervals::between(Some(Cut::above(knot.x.clone())), None));
                }
                None => {}
            }
        }
        found
    }

    /// The numbers at which this function's graph crosses the other's, or that of 1 minus it.
    pub fn crossings(&self, other: &Self) -> Vec<Rational> {
        let mut xs: Vec<&Rational> = self.knots().chain(other.knots()).collect();
        xs.sort();
        xs.dedup();
        let mut found = Vec::new();
        for span in xs.windows(2) {
            let [ours, theirs] =
                [self, other].map(|f| [f.knot_at(span[0]).after, f.knot_at(span[1]).before]);
            let mirrored = theirs.clone().map(|y| Rational::ONE - y);
            for theirs in [theirs, mirrored] {
                let (left, right) = (&ours[0] - &theirs[0], &ours[1] - &theirs[1]);
                if &left * &right < Rational::ZERO {
                    found.push(span[0] + (span[1] - span[0]) * &left / (&left - right));
                }
            }
        }
        found
    }

    /// The preimage of `cut` under a modifier, which never falls from 0 to 1: again a cut.
    pub fn threshold(&self, cut: &Cut) -> Cut {
        if cut.contains(self.value(&Rational::ZERO).value()) {
            return Cut::EVERYTHING;
        }
        let passed = self.knots.partition_point(|knot| knot.x <= Rational::ZERO).saturating_sub(1);
        let first = self.knots.iter().enumerate().skip(passed).find_map(|(index, knot)| {
            let is_degree = knot.x >= Rational::ZERO;
            if is_degree && (cut.contains(&knot.at) || cut.contains(&knot.after)) {
                return Some(Cut { value: knot.x.clone(), strict: !cut.contains(&knot.at) });
            }
            let next = self.knots.get(index + 1).filter(|next| cut.value < next.before)?;
            Some(Cut { value: reaching(knot, next, &cut.value), strict: cut.strict })
        });
        first.filter(Cut::is_proper).unwrap_or(Cut::NOTHING)
    }
}

/// Where the line between two neighbouring knots, which is not flat, has this value.
fn reaching(left: &Knot, right: &Knot, value: &Rational) -> Rational {
    &left.x + (value - &left.after) * (&right.x - &left.x) / (&right.before - &left.after)
}

/// The numbers strictly between two neighbouring knots whose degree lies in `cut`.
fn preimage_between(left: &Knot, right: &Knot, cut: &Cut) -> Intervals {
    let (mut from, mut until) = (Cut::above(left.x.clone()), Cut::at_least(right.x.clone()));
    let rise = &right.before - &left.after;
    if rise.is_zero() {
        if !cut.contains(&left.after) {
            return Intervals::EMPTY;
        }
    } else {
        let value = reaching(left, right, &cut.value);
        if rise > Rational::ZERO {
            from = from.max(Cut { value, strict: cut.strict });
        } else {
            until = until.min(Cut { value, strict: !cut.strict });
        }
    }
    Intervals::between(Some(from), Some(until))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_threshold_is_where_the_preimage_starts() {
        let mut rng = fastrand::Rng::with_seed(1);
        let quarter = |count: i32| Rational::from(count) / Rational::from(4);
        for _ in 0..2_000 {
            let [mut xs, mut ys] =
                [-2..7, 0..5].map(|range| [(); 3].map(|()| rng.i32(range.clone())));
            xs.sort_unstable();
            ys.sort_unstable();
            let points =
                xs.into_iter().zip(ys).map(|(x, y)| (quarter(x), Degree::clamped(quarter(y))));
            let function = Function::through(points).unwrap();
            let cut = Cut { value: quarter(rng.i32(0..9)) / Rational::from(2), strict: rng.bool() };
            let degrees = Intervals::between(Some(Cut::EVERYTHING), Some(Cut::NOTHING));
            let preimage = function.preimage(&cut).intersection(&degrees);
            let start = preimage.changes().first().unwrap_or(&Cut::NOTHING).clone();
            assert_eq!(function.threshold(&cut), start, "{function:?} {cut}");
        }
    }
}
