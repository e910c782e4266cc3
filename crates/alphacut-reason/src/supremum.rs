//! The degree at which a property of cuts stops holding.
//!
//! It is usually one of a few candidates. If it is not, it is still a rational with few digits, so
//! halving the interval and trying the simplest fraction in it by turns soon hits it.

use alphacut_logic::{Cut, Degree, Rational, midpoint};

use crate::{Halt, Limit};

/// The most guesses between two candidates. Each second one halves the interval.
const MAX_GUESSES: usize = 800;

/// A step from `low` towards `high` so small that no bound lies within it: 10⁻⁶⁰ of the way.
pub(crate) fn hair(low: &Degree, high: &Degree) -> Rational {
    (high.value() - low.value()) / Rational::from(10).pow(60)
}

/// The greatest degree d for which `≥ d` holds, and the next candidate above it. It must hold at
/// `low`, and wherever a higher cut does.
pub(crate) fn among(
    low: Degree,
    candidates: &[Degree],
    holds: &mut impl FnMut(&Cut) -> Result<bool, Halt>,
) -> Result<(Degree, Option<Degree>), Halt> {
    let mut open = &candidates[candidates.partition_point(|candidate| *candidate <= low)..];
    let mut found = (low, None);
    while let Some(middle) = open.get(open.len() / 2) {
        if holds(&Cut::from(middle))? {
            (found.0, open) = (middle.clone(), &open[open.len() / 2 + 1..]);
        } else {
            (found.1, open) = (Some(middle.clone()), &open[..open.len() / 2]);
        }
    }
    Ok(found)
}

/// The same, for a degree that is at least `low` and below `high`, and need be no candidate.
pub(crate) fn between(
    mut low: Degree,
    mut high: Degree,
    holds: &mut impl FnMut(&Cut) -> Result<bool, Halt>,
) -> Result<Degree, Halt> {
    let mut may_be_it = true;
    for turn in 0..MAX_GUESSES {
        // A bound can be approached and not reached, so that `> low` holds and nothing higher.
        if may_be_it
            && !(holds(&Cut::above(low.value().clone()))?
                && holds(&Cut::at_least(low.value() + hair(&low, &high)))?)
        {
            return Ok(low);
        }
        let is_simplest = turn % 2 == 0;
        let guess = Degree::clamped(if is_simplest {
            Rational::simplest_in(low.value().clone(), high.value().clone())
        } else {
            midpoint(low.value(), high.value())
        });
        may_be_it = holds(&Cut::from(&guess))?;
        if may_be_it { low = guess } else { high = guess }
    }
    Err(Limit::Closure.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_that_is_no_candidate_is_found_exactly() {
        for text in ["0", "4/9", "0.30000000000000004", "123456789/987654323", "0.999"] {
            let bound: Degree = text.parse().unwrap();
            for reached in [Cut::from(&bound), Cut::above(bound.value().clone())] {
                let found = between(Degree::ZERO, Degree::ONE, &mut |cut| Ok(*cut <= reached));
                assert_eq!(found, Ok(bound.clone()));
            }
        }
    }
}
