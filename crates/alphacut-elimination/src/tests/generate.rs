//! Seeded random ontologies with everything that the engine supports.

use alphacut_logic::*;
use fastrand::Rng;

/// How much there is of everything.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) classes: usize,
    pub(super) individuals: usize,
    /// The concepts that are built from earlier ones.
    pub(super) compounds: usize,
    pub(super) axioms: usize,
    pub(super) degrees: &'static [&'static str],
}

const PROPERTIES: usize = 3;

pub(super) struct Generator {
    pub(super) rng: Rng,
    pub(super) ontology: Ontology,
    /// Every concept that the axioms may use.
    pub(super) concepts: Vec<ConceptId>,
    pub(super) degrees: Vec<Degree>,
    shape: Shape,
}

impl Generator {
    pub(super) fn new(seed: u64, shape: Shape) -> Self {
        let mut rng = Rng::with_seed(seed);
        let readings = [Inclusion::Goedel, Inclusion::KleeneDienes, Inclusion::Zadeh];
        let mut ontology = Ontology {
            logic: if rng.u8(..4) == 0 { Logic::Classical } else { Logic::Zadeh },
            inclusion: readings[rng.usize(..5) % 3],
            unique_names: rng.bool(),
            ..Ontology::default()
        };
        let names = &mut ontology.vocabulary;
        (0..shape.classes).for_each(|at| _ = names.class(format!("urn:C{at}")));
        (0..shape.individuals).for_each(|at| _ = names.individual(format!("urn:i{at}")));
        (0..PROPERTIES)
            .for_each(|at| _ = names.property(format!("urn:r{at}"), PropertyKind::Object));
        let degrees = shape.degrees.iter().map(|text| text.parse().unwrap()).collect();
        let mut this = Self { rng, concepts: ontology.class_concepts(), ontology, degrees, shape };
        for _ in 0..shape.compounds {
            let compound = this.compound();
            this.concepts.push(this.ontology.concepts.intern(compound));
        }
        for _ in 0..this.rng.usize(1..=shape.axioms) {
            let axiom = this.axiom();
            this.ontology.add(axiom);
        }
        this
    }

    pub(super) fn concept(&mut self) -> ConceptId {
        match self.rng.u8(..24) {
            0 => ConceptId::TOP,
            1 => ConceptId::BOTTOM,
            _ => self.concepts[self.rng.usize(..self.concepts.len())],
        }
    }

    pub(super) fn individual(&mut self) -> IndividualId {
        IndividualId::from_index(self.rng.usize(..self.shape.individuals))
    }

    /// The first property is the likeliest, so that restrictions meet.
    pub(super) fn role(&mut self) -> Role {
        PropertyId::from_index(self.rng.usize(..PROPERTIES + 2).saturating_sub(2)).into()
    }

    fn degree(&mut self) -> Degree {
        let plain = [Degree::ZERO, Degree::ONE, Degree::ONE];
        let stated = self.degrees.iter().cycle().take(12);
        self.rng.choice(stated.chain(&plain).collect::<Vec<_>>()).unwrap().clone()
    }

    pub(super) fn bound(&mut self) -> Bound {
        use Comparison::{Above, AtLeast, AtMost, Below};
        Bound::new([AtLeast, AtLeast, Above, AtMost, Below][self.rng.usize(..5)], self.degree())
    }

    fn compound(&mut self) -> Concept {
        match self.rng.u8(..16) {
            0 => Concept::Constant(self.degree().into()),
            1..4 => Concept::Not(self.concept()),
            4..6 => Concept::And([self.concept(), self.concept()].into()),
            6..8 => Concept::Or([self.concept(), self.concept()].into()),
            8..12 => Concept::Some(self.role(), self.concept()),
            _ => Concept::Only(self.role(), self.concept()),
        }
    }

    fn axiom(&mut self) -> Axiom {
        match self.rng.u8(..22) {
            0..4 => Axiom::SubClassOf(self.concept(), self.concept(), self.degree()),
            4..7 => Axiom::SubClassOf(self.concept(), self.concept(), Degree::ONE),
            7 => Axiom::EquivalentClasses(vec![self.concept(), self.concept()], self.degree()),
            8 => Axiom::DisjointClasses((0..self.rng.u8(2..4)).map(|_| self.concept()).collect()),
            9 => Axiom::Domain(self.role(), self.concept()),
            10 => Axiom::Range(self.role(), self.concept()),
            11..14 => Axiom::SubPropertyOf(vec![self.role()], self.role(), self.degree()),
            14 => Axiom::EquivalentProperties(vec![self.role(), self.role()]),
            15..18 => {
                let (from, to) = (self.individual(), self.individual());
                Axiom::Assertion(Statement::Related(from, self.role().property, to), self.bound())
            }
            _ => Axiom::Assertion(Statement::Type(self.individual(), self.concept()), self.bound()),
        }
    }
}
