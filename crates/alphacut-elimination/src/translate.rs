//! Concepts and axioms as conditions on types: clauses 1 to 6 of the paper's definition of a type.

use alphacut_logic::{Axiom, Bound, Concept, ConceptId, Degree, Ontology, deeper};
use rustc_hash::FxHashMap;

use crate::chain::{Chain, Rank};
use crate::circuit::{Circuit, Clause, Gate, Literal};
use crate::hierarchy::Hierarchy;
use crate::{Interrupted, Limits};

pub(crate) struct Translator<'a> {
    ontology: &'a Ontology,
    pub(crate) chain: &'a Chain,
    limits: Limits,
    known: FxHashMap<(ConceptId, Rank), Literal>,
    pub(crate) circuit: Circuit,
    /// What holds of every type.
    pub(crate) axioms: Vec<Clause>,
    pub(crate) hierarchy: Hierarchy,
}

impl<'a> Translator<'a> {
    pub(crate) fn new(ontology: &'a Ontology, chain: &'a Chain, limits: Limits) -> Self {
        Self {
            ontology,
            chain,
            limits,
            known: FxHashMap::default(),
            circuit: Circuit::new(),
            axioms: Vec::new(),
            hierarchy: Hierarchy::default(),
        }
    }

    /// "The concept meets the bound."
    pub(crate) fn meets(&mut self, id: ConceptId, bound: &Bound) -> Result<Literal, Interrupted> {
        Ok(self.at(id, self.chain.cut(bound))?.signed(bound.is_lower()))
    }

    /// "The concept lies in the cut."
    pub(crate) fn at(&mut self, id: ConceptId, cut: Rank) -> Result<Literal, Interrupted> {
        if cut == 0 || cut > self.chain.top() {
            return Ok(Literal::TRUE.signed(cut == 0));
        }
        if let Some(&known) = self.known.get(&(id, cut)) {
            return Ok(known);
        }
        self.check()?;
        let literal = deeper(|| self.unfold(id, cut))?;
        self.known.insert((id, cut), literal);
        Ok(literal)
    }

    fn unfold(&mut self, id: ConceptId, cut: Rank) -> Result<Literal, Interrupted> {
        let concept = &self.ontology.concepts[id];
        let dual = self.chain.dual(cut);
        let inner_cut = if concept.negates_operand() { dual } else { cut };
        let operands = concept.operands().iter().map(|&operand| self.at(operand, inner_cut));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        Ok(match concept {
            Concept::Top => Literal::TRUE,
            Concept::Bottom => Literal::FALSE,
            Concept::Constant(degree) => Literal::TRUE.signed(self.chain.rank(degree) >= cut),
            Concept::Class(class) => self.circuit.add(Gate::Class(*class, cut)),
            Concept::Not(_) => !operands[0],
            Concept::And(_) => self.circuit.and(operands),
            Concept::Or(_) => self.circuit.or(operands),
            Concept::Some(role, _) => self.circuit.some(role.property, cut, operands[0]),
            // max(1 − R, C) is in the cut unless R is in its dual and C is not in it.
            Concept::Only(role, _) => !self.circuit.some(role.property, dual, !operands[0]),
            _ => unreachable!("`unsupported` refuses {concept:?}"),
        })
    }

    /// Takes in what an axiom says of every element or edge. An assertion says nothing of that.
    pub(crate) fn axiom(&mut self, axiom: &Axiom) -> Result<(), Interrupted> {
        match axiom {
            Axiom::SubClassOf(sub, sup, degree) => self.include(*sub, *sup, degree)?,
            Axiom::EquivalentClasses(all, degree) => {
                for (place, &one) in all.iter().enumerate() {
                    for &other in &all[..place] {
                        self.include(one, other, degree)?;
                        self.include(other, one, degree)?;
                    }
                }
            }
            Axiom::DisjointClasses(all) => {
                let mut earlier = Literal::FALSE;
                for &concept in all {
                    let positive = self.at(concept, 1)?;
                    self.imply(earlier, !positive)?;
                    earlier = self.circuit.or([earlier, positive]);
                }
            }
            Axiom::Domain(role, domain) => {
                for cut in 1..=self.chain.top() {
                    let has_edge = self.circuit.some(role.property, cut, Literal::TRUE);
                    let inside = self.at(*domain, cut)?;
                    self.imply(has_edge, inside)?;
                }
            }
            Axiom::Range(role, range) => {
                for cut in 1..=self.chain.top() {
                    let outside = !self.at(*range, cut)?;
                    let leads_outside = self.circuit.some(role.property, cut, outside);
                    self.imply(leads_outside, Literal::FALSE)?;
                }
            }
            Axiom::SubPropertyOf(sub, sup, degree) => {
                let asks = self.chain.inclusion(self.ontology, degree);
                self.hierarchy.include(sub[0].property, sup.property, asks);
            }
            Axiom::EquivalentProperties(all) => {
                let asks = self.chain.inclusion(self.ontology, &Degree::ONE);
                for (sub, sup) in all.iter().zip(all.iter().cycle().skip(1)) {
                    self.hierarchy.include(sub.property, sup.property, asks);
                }
            }
            // Nothing in ALCH makes two names meet, but a name may be listed twice.
            Axiom::DifferentIndividuals(all) => {
                let mut sorted = all.clone();
                sorted.sort_unstable();
                if sorted.windows(2).any(|pair| pair[0] == pair[1]) {
                    self.axioms.push(Clause::new());
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Says that a class in one cut is in those below. It comes after all other translation.
    pub(crate) fn nest_cuts(&mut self) -> Result<(), Interrupted> {
        let atoms = self.circuit.gates().filter_map(|(atom, gate)| match *gate {
            Gate::Class(class, cut) => Some((class, cut, atom)),
            _ => None,
        });
        let mut atoms: Vec<_> = atoms.collect();
        atoms.sort_unstable();
        let mut neighbours = atoms.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        neighbours.try_for_each(|pair| self.imply(pair[1].2, pair[0].2))
    }

    fn include(
        &mut self,
        sub: ConceptId,
        sup: ConceptId,
        degree: &Degree,
    ) -> Result<(), Interrupted> {
        for (left, right) in self.chain.inclusion(self.ontology, degree).cuts() {
            let (left, right) = (self.at(sub, left)?, self.at(sup, right)?);
            self.imply(left, right)?;
        }
        self.check()
    }

    fn imply(&mut self, left: Literal, right: Literal) -> Result<(), Interrupted> {
        if left != right && left != Literal::FALSE && right != Literal::TRUE {
            self.axioms.push(vec![!left, right]);
        }
        self.check()
    }

    fn check(&self) -> Result<(), Interrupted> {
        self.limits.check(self.known.len() + self.circuit.len() + self.axioms.len())
    }
}
