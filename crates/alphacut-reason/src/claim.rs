//! Something that has a degree: its best bounds, and whether a bound is entailed.

use alphacut_logic::{
    Axiom, Bound, Concept, ConceptId, Cut, Degree, Inclusion, IndividualId, Logic, Ontology, Role,
    RoleHierarchy, Statement,
};
use alphacut_tableau::{Reading, Root};

use crate::probe::Probe;
use crate::subsumption::breach;
use crate::{Halt, Reasoner, supremum};

/// What a question can be about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// The individual is in the concept.
    Member(IndividualId, ConceptId),
    /// The first concept is included in the second.
    SubClass(ConceptId, ConceptId),
    /// The first object role is included in the second. The concepts say the same of a class that
    /// no axiom mentions.
    SubProperty([Role; 2], [ConceptId; 2]),
}

impl Claim {
    /// The claim that has a statement's degree.
    pub fn statement(ontology: &mut Ontology, statement: Statement) -> Self {
        let concepts = &mut ontology.concepts;
        let (property, filler) = match statement {
            Statement::Type(individual, concept) => return Self::Member(individual, concept),
            Statement::Related(_, property, object) => {
                (property, concepts.intern(Concept::Nominal(object)))
            }
            Statement::Value(_, property, value) => (property, value),
        };
        Self::Member(statement.subject(), concepts.intern(Concept::Some(property.into(), filler)))
    }

    /// The claim that one concept is included in another.
    pub fn sub_class(ontology: &mut Ontology, sub: ConceptId, sup: ConceptId) -> Self {
        // An inclusion compares layers, of which a degree does not always tell.
        if ontology.logic == Logic::Layered && !matches!(ontology.concepts[sub], Concept::Class(_))
        {
            let either = [ontology.concepts.not(sub), sup];
            return Self::SubClass(ConceptId::TOP, ontology.concepts.or(either));
        }
        Self::SubClass(sub, sup)
    }

    /// The claim that one object role is included in another. It adds a class to the ontology.
    pub fn sub_property(ontology: &mut Ontology, sub: Role, sup: Role) -> Self {
        let marker = ontology.vocabulary.class("_:marker");
        let marker = ontology.concepts.intern(Concept::Class(marker));
        Self::SubProperty(
            [sub, sup],
            [sub, sup].map(|role| ontology.concepts.intern(Concept::Some(role, marker))),
        )
    }

    /// The two sides of an inclusion.
    fn sides(self) -> Result<[ConceptId; 2], (IndividualId, ConceptId)> {
        match self {
            Self::Member(individual, concept) => Err((individual, concept)),
            Self::SubClass(sub, sup) | Self::SubProperty(_, [sub, sup]) => Ok([sub, sup]),
        }
    }

    /// The axiom that states it to a degree.
    fn axiom(self, degree: Degree) -> Axiom {
        match self {
            Self::Member(individual, concept) => Axiom::Assertion(
                Statement::Type(individual, concept),
                Bound { degree, ..Bound::TRUE },
            ),
            Self::SubClass(sub, sup) => Axiom::SubClassOf(sub, sup, degree),
            Self::SubProperty([sub, sup], _) => Axiom::SubPropertyOf(vec![sub], sup, degree),
        }
    }
}

impl Reasoner<'_> {
    /// The greatest degree that the claim has in every model, and the least that it exceeds in
    /// none.
    pub fn bounds(&self, claim: Claim) -> Result<(Degree, Degree), Halt> {
        match claim.sides() {
            Err((individual, concept)) => self.member_bounds(individual, concept),
            Ok(sides) => {
                let lower =
                    self.inclusions(&sides, 1)?.remove(0).remove(&1).unwrap_or(Degree::ZERO);
                let upper =
                    if lower == Degree::ONE { Degree::ONE } else { self.upper_bound(claim)? };
                Ok((lower, upper))
            }
        }
    }

    /// Whether the claim's degree meets the bound in every model.
    pub fn entails(&self, claim: Claim, bound: &Bound) -> Result<bool, Halt> {
        match claim.sides() {
            Ok(_) if !bound.is_lower() => Ok(!self.can_be_stated(claim, &bound.cut())?),
            _ => Ok(self.counter_example(claim, bound)?.is_none()),
        }
    }

    /// A probe whose models break the claim's bound, if it has any. An inclusion must have a lower
    /// bound.
    pub(crate) fn counter_example(
        &self,
        claim: Claim,
        bound: &Bound,
    ) -> Result<Option<Probe>, Halt> {
        if let (Ok(sides), Some(levels)) = (claim.sides(), self.residual_levels())
            && bound.cut().is_proper()
        {
            return self.excess(levels, sides, &bound.cut());
        }
        let probes = match claim.sides() {
            Err((individual, concept)) => {
                vec![Probe::new(Root::Individual(individual), [(concept, bound.negated())])]
            }
            Ok([sub, sup]) => {
                let (reading, asked) = self.reading(&bound.cut());
                let degree = self
                    .inclusions_as(reading, &[sub, sup], 1)?
                    .remove(0)
                    .remove(&1)
                    .unwrap_or(Degree::ZERO);
                // The first breach lies at the degree, or just above it.
                let just_above =
                    Cut::at_least(degree.value() + supremum::hair(&degree, &bound.degree));
                let cuts = [Cut::above(degree.value().clone()), asked.clone(), just_above];
                let cuts =
                    cuts.into_iter().filter(|cut| *cut <= asked && !cut.contains(degree.value()));
                // Nothing is above 1, so any element breaks that.
                cuts.map(|cut| {
                    if cut.is_proper() {
                        breach(reading, sub, sup, &cut)
                    } else {
                        Probe::new(Root::Fresh, [])
                    }
                })
                .collect()
            }
        };
        for probe in probes {
            if self.is_possible(probe.clone())? {
                return Ok(Some(probe));
            }
        }
        Ok(None)
    }

    /// How an inclusion that is claimed at this cut is read, and up to which cut it must hold.
    fn reading(&self, cut: &Cut) -> (Inclusion, Cut) {
        match self.ontology.inclusion {
            Inclusion::KleeneDienes if *cut < Cut::FULL => (Inclusion::KleeneDienes, cut.clone()),
            Inclusion::Zadeh if cut.is_proper() => (Inclusion::Goedel, Cut::FULL),
            _ => (Inclusion::Goedel, cut.clone()),
        }
    }

    /// Whether some model gives an inclusion a degree in the cut.
    fn can_be_stated(&self, claim: Claim, cut: &Cut) -> Result<bool, Halt> {
        if !cut.is_proper() {
            return Ok(*cut <= Cut::EVERYTHING);
        }
        let degree = Degree::clamped(cut.value.clone());
        let least = match self.ontology.finite() {
            Some(levels) => levels.degree(levels.least_in(cut)),
            None if cut.strict => {
                Degree::clamped(degree.value() + supremum::hair(&degree, &Degree::ONE))
            }
            None => degree,
        };
        let mut stated = self.ontology.clone();
        stated.add(claim.axiom(least));
        if !RoleHierarchy::new(&stated).violations(&stated).is_empty() {
            return Err(Halt::Unsupported(
                "an upper bound on an inclusion that OWL 2 DL would not allow as an axiom",
            ));
        }
        self.on(&stated).is_consistent()
    }

    fn upper_bound(&self, claim: Claim) -> Result<Degree, Halt> {
        if self.can_be_stated(claim, &Cut::FULL)? {
            return Ok(Degree::ONE);
        }
        // 1 minus the inclusion's degree lies in a cut if the degree cannot lie in its dual.
        let mut holds = |cut: &Cut| Ok(!self.can_be_stated(claim, &cut.dual())?);
        let candidates = self.chain([].iter(), Reading::Relaxed).degrees();
        Ok(match supremum::among(Degree::ZERO, &candidates, &mut holds)? {
            (low, Some(high)) if self.is_dense() => supremum::between(low, high, &mut holds)?,
            (low, _) => low,
        }
        .complement())
    }
}
