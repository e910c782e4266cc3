//! The levels at which an axiom that compares degrees is stated.

use alphacut_logic::{Axiom, Characteristic, Degree, Logic, Ontology, Role};

use super::Forms;
use crate::cutter::Cutter;
use crate::plan::spans_cuts;

impl Forms {
    /// Whether an axiom is stated level by level.
    pub(crate) fn spans(&self, ontology: &Ontology, axiom: &Axiom) -> bool {
        let is_unnested = matches!(axiom, Axiom::DisjointClasses(all) if !all.iter().all(|&id| self.is_nested(id)));
        ontology.levels.is_some() && (is_unnested || spans_cuts(ontology, axiom))
    }

    /// For each instance, the level of its left side and that of its right side.
    fn instances(
        &self,
        ontology: &Ontology,
        axiom: &Axiom,
    ) -> impl Iterator<Item = [u32; 2]> + use<> {
        let degree = ontology.inclusion.effective(axiom.degree().unwrap_or(&Degree::ONE));
        let (top, cap) = (self.levels.top(), self.levels.nearest(&degree));
        let loss = if ontology.logic == Logic::Lukasiewicz { top - cap } else { 0 };
        let roles = axiom.roles().map(|role| ontology.vocabulary.is_crisp(role.property));
        let is_crisp: Vec<bool> =
            roles.chain(axiom.concepts().map(|id| self.is_crisp(id))).collect();
        let is_inclusion = matches!(
            axiom,
            Axiom::SubClassOf(..) | Axiom::SubPropertyOf(..) | Axiom::Domain(..) | Axiom::Range(..)
        ) && axiom.concepts().all(|id| self.is_nested(id));
        // A crisp side is the same at all levels, so one instance says most.
        let (first, last) = match is_crisp[..] {
            [true, _] if is_inclusion => (cap, cap),
            [_, true] if is_inclusion => (1, cap.min(1)),
            _ if !is_crisp.contains(&false) => (cap, cap),
            _ => (1, cap),
        };
        (first.max(1)..=last).map(move |level| [level + loss, level])
    }

    /// About how many crisp axioms an axiom that [`Self::spans`] becomes.
    pub(crate) fn count(&self, ontology: &Ontology, axiom: &Axiom) -> u64 {
        let count = self.instances(ontology, axiom).size_hint().0 as u64;
        let length = added_chain(ontology, axiom).map_or(1, |(chain, _)| chain.len() as u64);
        (1..length).fold(count, |ways, more| ways.saturating_mul(count + more) / (more + 1))
    }
}

/// The chain of an axiom and the role above it, if the degrees along the chain add up.
fn added_chain(ontology: &Ontology, axiom: &Axiom) -> Option<(Vec<Role>, Role)> {
    match axiom {
        _ if ontology.logic != Logic::Lukasiewicz => None,
        Axiom::SubPropertyOf(chain, sup, _) if chain.len() > 1 => Some((chain.clone(), *sup)),
        Axiom::Characteristic(role, Characteristic::Transitive) => Some((vec![*role; 2], *role)),
        _ => None,
    }
}

impl Cutter<'_> {
    /// States an axiom that [`Forms::spans`], and has `flush` take each instance.
    pub(crate) fn state_at_levels<E>(
        &mut self,
        axiom: &Axiom,
        mut flush: impl FnMut(&mut Self, &mut Vec<Axiom>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (forms, mut out) = (&self.names.forms, Vec::new());
        let (levels, added) = (forms.levels, added_chain(self.ontology, axiom));
        for [from, to] in forms.instances(self.ontology, axiom) {
            let Some((chain, sup)) = &added else {
                match axiom {
                    Axiom::DisjointClasses(all) => self.disjoint(all, &levels.cut(to), &mut out),
                    _ => self.state(axiom, &levels.cut(from), &levels.cut(to), &mut out),
                }
                flush(self, &mut out)?;
                continue;
            };
            // Each way to share out what the chain as a whole may fall short of 1.
            let mut losses = vec![0; chain.len()];
            losses[0] = levels.top() - from;
            loop {
                let roles = chain.iter().zip(&losses);
                let roles =
                    roles.map(|(&role, loss)| self.role(role, &levels.cut(levels.top() - loss)));
                let sup = self.role(*sup, &levels.cut(to));
                out.push(Axiom::SubPropertyOf(roles.collect(), sup, Degree::ONE));
                flush(self, &mut out)?;
                let Some(place) = losses[..chain.len() - 1].iter().position(|&loss| loss > 0)
                else {
                    break;
                };
                losses[0] = std::mem::take(&mut losses[place]) - 1;
                losses[place + 1] += 1;
            }
        }
        Ok(())
    }
}
