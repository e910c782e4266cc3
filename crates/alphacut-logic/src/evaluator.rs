//! The meaning of concepts and axioms in a finite interpretation.
//!
//! This is the definition that every engine is held against, so it computes with degrees and
//! knows nothing of cuts, ranks or rules.

use rustc_hash::FxHashMap;

use crate::data::{DataRange, Value};
use crate::{
    Axiom, BuiltIn, Characteristic, Concept, ConceptId, Definitions, Degree, Element, IndividualId,
    Interpretation, Logic, Ontology, PropertyKind, Role, Statement, deeper,
};

/// Computes degrees in one interpretation.
#[derive(Debug)]
pub struct Evaluator<'a> {
    ontology: &'a Ontology,
    model: &'a Interpretation,
    definitions: Option<&'a Definitions>,
    known: FxHashMap<(ConceptId, usize), Degree>,
}

impl<'a> Evaluator<'a> {
    /// An evaluator for the ontology's logic and concepts.
    pub fn new(ontology: &'a Ontology, model: &'a Interpretation) -> Self {
        Self { ontology, model, definitions: None, known: FxHashMap::default() }
    }

    /// Takes the degrees of defined classes from their definitions.
    #[must_use]
    pub fn defining(mut self, definitions: &'a Definitions) -> Self {
        self.definitions = Some(definitions);
        self
    }

    /// Whether the interpretation is a model of the ontology.
    pub fn is_model(&mut self) -> bool {
        let (ontology, vocabulary) = (self.ontology, &self.ontology.vocabulary);
        let named: Vec<IndividualId> =
            vocabulary.individuals().filter(|&each| !vocabulary.is_anonymous(each)).collect();
        let is_allowed = |(_, property, _, degree): (_, _, _, &Degree)| {
            BuiltIn::named(vocabulary.property_iri(property)) != Some(BuiltIn::Bottom)
                && (*degree == Degree::ONE || !vocabulary.is_crisp(property))
        };
        self.model.edges().all(is_allowed)
            && (!ontology.unique_names || self.satisfies(&Axiom::DifferentIndividuals(named)))
            && ontology.axioms().all(|axiom| self.satisfies(axiom))
    }

    /// The degree of a statement.
    pub fn statement(&mut self, statement: &Statement) -> Degree {
        let subject = self.model.object(statement.subject());
        match *statement {
            Statement::Type(_, concept) => self.degree(concept, subject),
            Statement::Related(_, property, object) => {
                self.edge(subject, property.into(), &Element::Object(self.model.object(object)))
            }
            Statement::Value(_, property, value) => self
                .ranked(subject, property.into(), value)
                .into_iter()
                .next()
                .unwrap_or(Degree::ZERO),
        }
    }

    /// The degree of an object in a concept.
    pub fn degree(&mut self, concept: ConceptId, object: usize) -> Degree {
        if let Some(known) = self.known.get(&(concept, object)) {
            return known.clone();
        }
        let degree = self.compute(concept, &Element::Object(object));
        self.known.insert((concept, object), degree.clone());
        degree
    }

    fn at(&mut self, concept: ConceptId, element: &Element) -> Degree {
        match *element {
            Element::Object(object) => self.degree(concept, object),
            Element::Value(_) => self.compute(concept, element),
        }
    }

    fn compute(&mut self, concept: ConceptId, element: &Element) -> Degree {
        let concepts = &self.ontology.concepts;
        let degree = deeper(|| match (&concepts[concept], element) {
            (Concept::Top, _) => Degree::ONE,
            (Concept::Constant(degree), _) => (**degree).clone(),
            (&Concept::Not(inner), _) => self.at(inner, element).complement(),
            (Concept::And(all), _) => {
                all.iter().map(|&each| self.at(each, element)).min().unwrap_or(Degree::ONE)
            }
            (Concept::Or(any), _) => {
                any.iter().map(|&each| self.at(each, element)).max().unwrap_or(Degree::ZERO)
            }
            (&Concept::Modified(function, inner), _) => {
                concepts[function].value(self.at(inner, element).value())
            }
            (Concept::Sum(sum), _) => {
                let terms = sum.weights.iter().zip(&sum.operands);
                Degree::clamped(terms.fold(sum.offset.clone(), |total, (weight, &operand)| {
                    total + weight * self.at(operand, element).value()
                }))
            }
            (Concept::Data(range), Element::Value(value)) => {
                truth(DataRange::values(range).contains(value))
            }
            (&Concept::Membership(function), Element::Value(Value::Number(number))) => {
                concepts[function].value(number)
            }
            (other, &Element::Object(object)) => self.at_object(other, object),
            _ => Degree::ZERO,
        });
        self.ontology.truth_value(degree)
    }

    fn at_object(&mut self, concept: &Concept, object: usize) -> Degree {
        let logic = self.ontology.logic;
        let mut nth_best = |count: u64, role: Role, filler: ConceptId| match count.checked_sub(1) {
            Some(place) => self
                .ranked(object, role, filler)
                .into_iter()
                .nth(place as usize)
                .unwrap_or(Degree::ZERO),
            None => Degree::ONE,
        };
        match *concept {
            Concept::Some(role, filler) => nth_best(1, role, filler),
            Concept::AtLeast(count, role, filler) => nth_best(count.into(), role, filler),
            Concept::AtMost(count, role, filler) => {
                logic.not(&nth_best(u64::from(count) + 1, role, filler))
            }
            Concept::Only(role, filler) => {
                let edges = self.successors(object, role).into_iter();
                edges
                    .map(|(to, edge)| logic.implies(&edge, self.at(filler, &to)))
                    .min()
                    .unwrap_or(Degree::ONE)
            }
            Concept::Class(class) => match self.definitions.and_then(|all| all.of(class)) {
                Some(definition) => self.degree(definition, object),
                None => self.model.class(class, object),
            },
            Concept::Nominal(individual) => truth(self.model.object(individual) == object),
            Concept::HasSelf(role) => self.edge(object, role, &Element::Object(object)),
            _ => Degree::ZERO,
        }
    }

    /// R(x, y) and C(y) for each successor y, best first.
    fn ranked(&mut self, object: usize, role: Role, filler: ConceptId) -> Vec<Degree> {
        let edges = self.successors(object, role).into_iter();
        let mut degrees: Vec<Degree> =
            edges.map(|(to, edge)| self.ontology.logic.and(&edge, &self.at(filler, &to))).collect();
        degrees.sort_by(|left, right| right.cmp(left));
        degrees
    }

    fn is_universal(&self, role: Role) -> bool {
        let vocabulary = &self.ontology.vocabulary;
        vocabulary.kind(role.property) == PropertyKind::Object
            && BuiltIn::named(vocabulary.property_iri(role.property)) == Some(BuiltIn::Top)
    }

    fn successors(&self, object: usize, role: Role) -> Vec<(Element, Degree)> {
        if self.is_universal(role) {
            return self.model.objects().map(|to| (Element::Object(to), Degree::ONE)).collect();
        }
        self.model
            .successors(object, role)
            .map(|(to, degree)| (to.clone(), degree.clone()))
            .collect()
    }

    fn edge(&self, from: usize, role: Role, to: &Element) -> Degree {
        if self.is_universal(role) { Degree::ONE } else { self.model.edge(from, role, to) }
    }

    /// Whether the interpretation satisfies an axiom.
    pub fn satisfies(&mut self, axiom: &Axiom) -> bool {
        let object = |individual: &IndividualId| self.model.object(*individual);
        match axiom {
            Axiom::Assertion(statement, bound) => bound.admits(&self.statement(statement)),
            Axiom::SameIndividual(all) => {
                all.windows(2).all(|pair| object(&pair[0]) == object(&pair[1]))
            }
            Axiom::DifferentIndividuals(all) => {
                all.iter().map(object).collect::<rustc_hash::FxHashSet<usize>>().len() == all.len()
            }
            Axiom::HasKey(class, roles) => self.keeps_key(*class, roles),
            _ => self.model.objects().all(|object| self.holds_at(axiom, object)),
        }
    }

    fn holds_at(&mut self, axiom: &Axiom, x: usize) -> bool {
        let ontology = self.ontology;
        let degrees: Vec<Degree> = match axiom {
            Axiom::Range(..) => Vec::new(),
            _ => axiom.concepts().map(|concept| self.degree(concept, x)).collect(),
        };
        match axiom {
            Axiom::SubClassOf(_, _, degree) => degrees[1] >= ontology.asks(&degrees[0], degree),
            Axiom::EquivalentClasses(_, degree) => {
                pairs(&degrees).all(|(sub, sup)| *sup >= ontology.asks(sub, degree))
            }
            Axiom::DisjointClasses(_) => {
                degrees.iter().filter(|&degree| *degree > Degree::ZERO).count() < 2
            }
            Axiom::SubPropertyOf(chain, sup, degree) => self.includes(x, chain, *sup, degree),
            Axiom::EquivalentProperties(roles) => {
                pairs(roles).all(|(&sub, &sup)| self.includes(x, &[sub], sup, &Degree::ONE))
            }
            Axiom::DisjointProperties(roles) => {
                pairs(roles).all(|(&one, &other)| self.are_apart(x, one, other))
            }
            Axiom::Domain(role, _) => {
                self.successors(x, *role).iter().all(|(_, edge)| *edge <= degrees[0])
            }
            Axiom::Range(role, range) => {
                self.successors(x, *role).iter().all(|(to, edge)| *edge <= self.at(*range, to))
            }
            Axiom::Characteristic(role, characteristic) => {
                self.has_characteristic(x, *role, *characteristic)
            }
            _ => true,
        }
    }

    fn has_characteristic(&self, x: usize, role: Role, characteristic: Characteristic) -> bool {
        match characteristic {
            Characteristic::Functional => self.successors(x, role).len() < 2,
            Characteristic::Transitive => self.includes(x, &[role, role], role, &Degree::ONE),
            Characteristic::Symmetric => self.includes(x, &[role], role.inverted(), &Degree::ONE),
            Characteristic::Asymmetric => self.are_apart(x, role, role.inverted()),
            Characteristic::Reflexive => self.edge(x, role, &Element::Object(x)) == Degree::ONE,
            Characteristic::Irreflexive => self.edge(x, role, &Element::Object(x)) == Degree::ZERO,
        }
    }

    fn includes(&self, x: usize, chain: &[Role], sup: Role, degree: &Degree) -> bool {
        let mut ends = vec![(Element::Object(x), Degree::ONE)];
        for &role in chain {
            let objects = ends.iter().filter_map(|(end, so_far)| match *end {
                Element::Object(object) => Some((object, so_far)),
                Element::Value(_) => None,
            });
            let onwards = objects.flat_map(|(object, so_far)| {
                self.successors(object, role)
                    .into_iter()
                    .map(|(to, edge)| (to, self.ontology.logic.and(&edge, so_far)))
            });
            ends = onwards.collect();
        }
        ends.iter().all(|(to, path)| self.edge(x, sup, to) >= self.ontology.asks(path, degree))
    }

    fn are_apart(&self, x: usize, one: Role, other: Role) -> bool {
        self.successors(x, one).iter().all(|(to, _)| self.edge(x, other, to) == Degree::ZERO)
    }

    fn keeps_key(&mut self, class: ConceptId, roles: &[Role]) -> bool {
        let vocabulary = &self.ontology.vocabulary;
        let individuals = vocabulary.individuals().filter(|&each| !vocabulary.is_anonymous(each));
        let named: Vec<usize> = individuals.map(|each| self.model.object(each)).collect();
        let members: Vec<usize> =
            named.iter().copied().filter(|&x| self.degree(class, x) > Degree::ZERO).collect();
        let share = |x: usize, y: usize, role: Role| {
            self.successors(x, role).iter().any(|(to, _)| {
                let is_named = !matches!(to, Element::Object(object) if !named.contains(object));
                is_named && self.edge(y, role, to) > Degree::ZERO
            })
        };
        pairs(&members).all(|(&x, &y)| x == y || !roles.iter().all(|&role| share(x, y, role)))
    }
}

fn truth(holds: bool) -> Degree {
    if holds { Degree::ONE } else { Degree::ZERO }
}

/// Each item with each other, in both orders.
fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    let places =
        (0..items.len()).flat_map(|first| (0..items.len()).map(move |second| (first, second)));
    places
        .filter(|(first, second)| first != second)
        .map(|(first, second)| (&items[first], &items[second]))
}

impl Ontology {
    /// The least value that an inclusion of this degree leaves to its right side, when its left
    /// side has the value `sub`.
    pub(crate) fn asks(&self, sub: &Degree, degree: &Degree) -> Degree {
        let degree = self.truth_value(self.inclusion.effective(degree));
        if !self.inclusion.is_single_step(&degree) {
            self.logic.and(&degree, sub)
        } else if sub.complement() < degree {
            degree
        } else {
            Degree::ZERO
        }
    }
}

impl Logic {
    pub(crate) fn and(self, x: &Degree, y: &Degree) -> Degree {
        match self {
            Self::Lukasiewicz => Degree::clamped(x.value() - y.complement().value()),
            _ => x.min(y).clone(),
        }
    }

    fn not(self, x: &Degree) -> Degree {
        if self == Self::Goedel { truth(*x == Degree::ZERO) } else { x.complement() }
    }

    /// The implication in `only`.
    fn implies(self, x: &Degree, y: Degree) -> Degree {
        match self {
            Self::Lukasiewicz => Degree::clamped(x.complement().value() + y.value()),
            Self::Goedel if *x <= y => Degree::ONE,
            Self::Goedel => y,
            _ => x.complement().max(y),
        }
    }
}
