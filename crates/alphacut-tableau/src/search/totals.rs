//! Nogoods with a total: facts that cannot hold while some ranks add up to so much.

use smallvec::SmallVec;

use super::sums::Rise;
use super::trail::{Need, Premise, Source};
use super::vars::{Literal, Var};
use super::{Search, Step};
use crate::Rank;

/// The ranks of these variables, each so many times, add up to `least` or more.
#[derive(Clone, Debug)]
pub(super) struct Total {
    pub(super) summands: Vec<(Var, i64)>,
    pub(super) least: i64,
}

impl Search<'_> {
    /// Keeps each variable below the rank at which the facts and the total would all hold.
    pub(super) fn keep_below(&mut self, facts: &[Literal], total: &Total, source: Source) -> Step {
        let mut unmet = facts.iter().copied().filter(|fact| self.low(fact.var) < fact.rank);
        let (open, None) = (unmet.next(), unmet.next()) else { return Ok(()) };
        let ranks = total.summands.iter().map(|&(var, weight)| weight * i64::from(self.low(var)));
        let room = total.least - 1 - ranks.sum::<i64>();
        let is_free = |var: Var| open.is_none_or(|open| open.var == var);
        let free = total.summands.iter().copied().filter(|&(var, _)| is_free(var));
        let mut free: SmallVec<[(Var, i64); 8]> = free.collect();
        free.extend(open.filter(|_| free.is_empty() && room < 0).map(|open| (open.var, 0)));
        for (var, weight) in free {
            let by_total =
                room.checked_div_euclid(weight).map(|more| i64::from(self.low(var)) + more + 1);
            let too_much = by_total.unwrap_or(0).max(open.map_or(0, |open| open.rank.into()));
            if too_much > self.top.into() || self.opposite(too_much as Rank) <= self.low(!var) {
                continue;
            }
            let met = facts.iter().filter(|&&fact| Some(fact) != open);
            let given: SmallVec<[Premise; 8]> =
                met.map(|it| (it.var, Need::Fixed(it.rank))).collect();
            let is_linear = open.is_none();
            let rise = Rise {
                rank: self.opposite(too_much as Rank),
                weight: if is_linear { weight.into() } else { 0 },
                given: &given,
                source,
                is_linear,
            };
            let others = total.summands.iter().filter(|&&(other, _)| other != var);
            self.raise_by(!var, rise, others.map(|&(other, weight)| (other, weight.into())))?;
        }
        Ok(())
    }
}
