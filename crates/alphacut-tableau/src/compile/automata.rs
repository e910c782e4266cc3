//! Restrictions on roles that are transitive or include chains.
//!
//! The search never adds the edges that a chain implies. A restriction instead walks the paths
//! that would imply one, as in Horrocks, Kutz and Sattler, "The even more irresistible SROIQ".
//! Each state of a role's automaton is an atom, and each transition a rule:
//!
//! ```text
//!            R₁ … Rₙ ⊑ S                  start ─R₁─▶ … ─Rₙ─▶ end
//! start ─S─▶ end ⇒ filler     S R ⊑ S      end ─R─▶ end
//!                             R S ⊑ S    start ─R─▶ start
//!                             S S ⊑ S      end ───▶ start
//! ```
//!
//! The hierarchy is regular, so the roles on the transitions lie strictly below S.

use alphacut_logic::{Role, deeper};

use super::{Compiler, Kind, Term, Transfer};
use crate::Rank;

/// The two ways in which a term travels along an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Quantifier {
    /// As [`Kind::Only`].
    Only,
    /// As [`Kind::Send`].
    Send,
}

impl Compiler<'_> {
    /// The term that takes `filler` along every edge and path of `role`.
    pub(super) fn along(&mut self, quantifier: Quantifier, role: Role, filler: Term) -> Term {
        if filler == Term::TOP {
            return Term::TOP;
        }
        let (kind, complement) = quantifier.kinds(role, filler);
        let (term, is_new) = self.terms.intern(kind, complement);
        if is_new {
            for (composite, rank) in self.roles[role].composites.clone() {
                let start = deeper(|| self.automaton(quantifier, composite, filler));
                self.terms.unfold(term, start, self.through(quantifier, rank));
            }
        }
        term
    }

    /// The start state for a role that has chains.
    fn automaton(&mut self, quantifier: Quantifier, role: Role, filler: Term) -> Term {
        if let Some(&start) = self.automata.get(&(quantifier, role, filler)) {
            return start;
        }
        let end = self.terms.atom();
        let (kind, complement) = quantifier.kinds(role, end);
        let start = self.terms.fresh(kind, complement);
        self.automata.insert((quantifier, role, filler), start);
        self.terms.unfold(end, filler, Transfer::SAME);
        let is_transitive = self.roles[role].chains.contains(&(vec![role, role], self.terms.top));
        for (below, upwards) in self.roles[role].composites.clone() {
            if below != role && is_transitive && self.roles.is_merely_transitive(below) {
                continue;
            }
            // Up to the rank at which each includes the other, the two roles are one.
            let downwards = self.roles.inclusion_rank(role, below);
            for (chain, rank) in self.roles[below].chains.clone() {
                let rank = rank.min(upwards).min(downwards);
                self.transition(quantifier, [start, end], below, &chain, rank);
            }
            if upwards > downwards {
                let inner = deeper(|| self.automaton(quantifier, below, end));
                self.terms.unfold(start, inner, self.through(quantifier, upwards));
            }
        }
        start
    }

    fn transition(
        &mut self,
        quantifier: Quantifier,
        [start, end]: [Term; 2],
        role: Role,
        chain: &[Role],
        rank: Rank,
    ) {
        let (from, path, to) = match chain {
            _ if rank == 0 => return,
            _ if chain == [role, role] => (end, &[][..], start),
            [first, rest @ ..] if *first == role => (end, rest, end),
            [rest @ .., last] if *last == role => (start, rest, start),
            _ => (start, chain, end),
        };
        let walk = path.iter().rev().fold(to, |next, &step| self.along(quantifier, step, next));
        self.terms.unfold(from, walk, self.through(quantifier, rank));
    }

    /// How a restriction passes a step that holds up to `rank`.
    fn through(&self, quantifier: Quantifier, rank: Rank) -> Transfer {
        match quantifier {
            Quantifier::Only => Transfer::Carry { from: self.terms.top - rank + 1, cap: Rank::MAX },
            Quantifier::Send => Transfer::up_to(rank),
        }
    }
}

impl Quantifier {
    fn kinds(self, role: Role, filler: Term) -> (Kind, Kind) {
        match self {
            Self::Only => (Kind::Only(role, filler), Kind::Some(role, !filler)),
            Self::Send => (Kind::Send(role, filler), Kind::Inert),
        }
    }
}
