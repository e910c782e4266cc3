//! The crisp class of a concept at a cut: Straccia's mapping ρ.
//!
//! With k′ the dual of k:
//!
//! ```text
//! (not C)↑k   = not C↑k′           (R some C)↑k  = R↑k some C↑k
//! (C and D)↑k = C↑k and D↑k        (R only C)↑k  = R↑k′ only C↑k
//! (C or D)↑k  = C↑k or D↑k         (R min n C)↑k = R↑k min n C↑k
//! f(C)↑k      = C↑(preimage of k)  (R max n C)↑k = R↑k′ max n C↑k′
//! ```

use alphacut_logic::data::DataRange;
use alphacut_logic::{ClassId, Concept, ConceptId, Concepts, Cut, Logic, Ontology, Role, deeper};

use crate::Encoding;
use crate::names::Names;

/// Builds crisp concepts from fuzzy ones.
pub(crate) struct Cutter<'a> {
    pub(crate) ontology: &'a Ontology,
    pub(crate) names: &'a Names<'a>,
    pub(crate) encoding: Encoding,
    pub(crate) crisp: Concepts,
}

impl Cutter<'_> {
    /// The crisp class of everything whose degree in `concept` lies in `cut`.
    pub(crate) fn inside(&mut self, concept: ConceptId, cut: &Cut) -> ConceptId {
        self.side(concept, cut, true)
    }

    /// The crisp class of everything whose degree in `concept` does not lie in `cut`.
    pub(crate) fn outside(&mut self, concept: ConceptId, cut: &Cut) -> ConceptId {
        self.side(concept, cut, false)
    }

    pub(crate) fn role(&self, role: Role, cut: &Cut) -> Role {
        Role { property: self.names.property(role.property, cut), inverse: role.inverse }
    }

    /// The paper has a name for each upper bound. The compact encoding takes the complement.
    pub(crate) fn class(&mut self, class: ClassId, cut: &Cut, inside: bool) -> ConceptId {
        let is_named = inside || self.encoding == Encoding::Paper;
        let name =
            self.crisp.intern(Concept::Class(self.names.class(class, cut, inside || !is_named)));
        self.signed(name, is_named)
    }

    /// One side of a cut, with negations pushed inwards.
    pub(crate) fn side(&mut self, concept: ConceptId, cut: &Cut, inside: bool) -> ConceptId {
        match (cut.is_proper(), self.ontology.logic) {
            (false, _) => truth((*cut <= Cut::EVERYTHING) == inside),
            (true, Logic::Classical) => {
                deeper(|| self.proper_side(concept, &Cut::POSITIVE, inside))
            }
            (true, _) => deeper(|| self.proper_side(concept, cut, inside)),
        }
    }

    fn proper_side(&mut self, id: ConceptId, cut: &Cut, inside: bool) -> ConceptId {
        let fuzzy = &self.ontology.concepts;
        match fuzzy[id] {
            Concept::Top => truth(inside),
            Concept::Bottom => truth(!inside),
            Concept::Constant(ref degree) => truth(cut.contains(degree.value()) == inside),
            Concept::Class(class) => self.class(class, cut, inside),
            Concept::Not(inner) => self.side(inner, &cut.dual(), !inside),
            Concept::And(ref operands) | Concept::Or(ref operands) => {
                let sides: Vec<ConceptId> =
                    operands.iter().map(|&each| self.side(each, cut, inside)).collect();
                if matches!(fuzzy[id], Concept::And(_)) == inside {
                    self.crisp.and(sides)
                } else {
                    self.crisp.or(sides)
                }
            }
            Concept::Some(role, filler) => {
                let filler = self.side(filler, cut, inside);
                self.restriction(inside, self.role(role, cut), filler)
            }
            // max(1 − R, C) is in the cut unless R is in its dual and C is not in it.
            Concept::Only(role, filler) => {
                let filler = self.side(filler, cut, inside);
                self.restriction(!inside, self.role(role, &cut.dual()), filler)
            }
            Concept::AtLeast(count, role, filler) => {
                let (role, filler) = (self.role(role, cut), self.inside(filler, cut));
                self.leaf(Concept::AtLeast(count, role, filler), inside)
            }
            Concept::AtMost(count, role, filler) => {
                let (role, filler) =
                    (self.role(role, &cut.dual()), self.inside(filler, &cut.dual()));
                self.leaf(Concept::AtMost(count, role, filler), inside)
            }
            Concept::HasSelf(role) => self.leaf(Concept::HasSelf(self.role(role, cut)), inside),
            Concept::Modified(function, inner) => {
                self.side(inner, &fuzzy[function].threshold(cut), inside)
            }
            Concept::Membership(function) => match fuzzy[function].preimage(cut) {
                numbers if numbers.is_empty() => truth(!inside),
                numbers => self.leaf(Concept::Data(Box::new(DataRange::Numbers(numbers))), inside),
            },
            Concept::Sum(_) => unreachable!("sums need levels"),
            Concept::Nominal(_) | Concept::Data(_) => self.leaf(fuzzy[id].clone(), inside),
        }
    }

    fn restriction(&mut self, is_existential: bool, role: Role, filler: ConceptId) -> ConceptId {
        match (is_existential, filler) {
            (true, ConceptId::BOTTOM) | (false, ConceptId::TOP) => filler,
            (true, _) => self.crisp.intern(Concept::Some(role, filler)),
            (false, _) => self.crisp.intern(Concept::Only(role, filler)),
        }
    }

    fn leaf(&mut self, concept: Concept, is_positive: bool) -> ConceptId {
        let id = self.crisp.intern(concept);
        self.signed(id, is_positive)
    }

    fn signed(&mut self, id: ConceptId, is_positive: bool) -> ConceptId {
        if is_positive { id } else { self.crisp.not(id) }
    }
}

fn truth(holds: bool) -> ConceptId {
    if holds { ConceptId::TOP } else { ConceptId::BOTTOM }
}
