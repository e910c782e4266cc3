//! Algorithm 1 of the paper, with every type written out: the reference for the engine.
//!
//! It reads inclusions from their definitions on degrees, and shares only the list of values.

use alphacut_logic::*;

use crate::chain::{Chain, Rank};

/// The rank of each concept, by its identifier.
pub(super) type Type = Vec<Rank>;

/// The rank of each property between two elements.
type Link = Vec<Rank>;

pub(super) struct Explicit<'a> {
    ontology: &'a Ontology,
    pub(super) values: Vec<Degree>,
    top: Rank,
    /// For each axiom and each rank of its left side, the least rank of its right side.
    asks: Vec<Vec<Rank>>,
    /// All ways to give values to the classes and the restrictions.
    pub(super) candidates: Vec<Type>,
    /// The fixpoint.
    pub(super) types: Vec<Type>,
}

pub(super) fn is_independent(concept: &Concept) -> bool {
    matches!(concept, Concept::Class(_) | Concept::Some(..) | Concept::Only(..))
}

impl<'a> Explicit<'a> {
    /// The fixpoint over all the ontology's concepts, unless there are more than `most` candidates.
    pub(super) fn new(ontology: &'a Ontology, most: usize) -> Option<Self> {
        let closure: Vec<ConceptId> = ontology.concepts.ids().collect();
        let values = Chain::new(ontology, &[], &closure).values;
        let top = values.len() - 1;
        let asks = Vec::new();
        let mut this =
            Self { ontology, values, top, asks, candidates: vec![Vec::new()], types: Vec::new() };
        for axiom in ontology.axioms() {
            let degree = axiom.degree().cloned().unwrap_or(Degree::ONE);
            this.asks.push(this.values.iter().map(|sub| this.asked(sub, &degree)).collect());
        }
        for id in closure {
            let longer = this.candidates.iter().flat_map(|start| {
                let ranks = this.ranks(&ontology.concepts[id], start);
                ranks.map(move |rank| [start, &[rank][..]].concat())
            });
            this.candidates = Some(longer.collect()).filter(|all: &Vec<_>| all.len() <= most)?;
        }
        this.types = this.candidates.iter().filter(|each| this.is_type(each)).cloned().collect();
        loop {
            let good: Vec<Type> = this.types.iter().filter(|x| !this.is_bad(x)).cloned().collect();
            if good.len() == this.types.len() {
                return Some(this);
            }
            this.types = good;
        }
    }

    fn rank(&self, degree: &Degree) -> Rank {
        self.values.binary_search(&self.ontology.logic.read(degree.clone())).unwrap()
    }

    fn asked(&self, sub: &Degree, degree: &Degree) -> Rank {
        let (sub, degree) = (self.rank(sub), self.rank(degree));
        match self.ontology.inclusion {
            Inclusion::Goedel => sub.min(degree),
            Inclusion::KleeneDienes if self.top - sub >= degree => 0,
            Inclusion::KleeneDienes if degree < self.top => degree,
            _ => sub,
        }
    }

    /// The ranks that a concept may have, given those of its operands.
    fn ranks(&self, concept: &Concept, start: &Type) -> std::ops::RangeInclusive<Rank> {
        let operands = concept.operands().iter().map(|operand| start[operand.index()]);
        let rank = match concept {
            _ if is_independent(concept) => return 0..=self.top,
            Concept::Constant(degree) => self.rank(degree),
            Concept::Not(inner) => self.top - start[inner.index()],
            Concept::And(_) | Concept::Top => operands.min().unwrap_or(self.top),
            _ => operands.max().unwrap_or(0),
        };
        rank..=rank
    }

    fn is_type(&self, x: &Type) -> bool {
        self.ontology.axioms().zip(&self.asks).all(|(axiom, asks)| {
            let ranks: Vec<Rank> = axiom.concepts().map(|concept| x[concept.index()]).collect();
            match axiom {
                Axiom::SubClassOf(..) => ranks[1] >= asks[ranks[0]],
                Axiom::EquivalentClasses(..) => {
                    ranks[1] >= asks[ranks[0]] && ranks[0] >= asks[ranks[1]]
                }
                Axiom::DisjointClasses(_) => ranks.iter().filter(|&&rank| rank > 0).count() < 2,
                _ => true,
            }
        })
    }

    /// Each restriction as `R some C` (`R only C` is the complement of `R some not C`): the place
    /// of R, its rank at x, and the rank of C at y.
    fn restrictions(&self, x: &Type, y: &Type) -> impl Iterator<Item = (usize, Rank, Rank)> {
        self.ontology.concepts.ids().filter_map(move |id| match self.ontology.concepts[id] {
            Concept::Some(role, filler) => {
                Some((role.property.index(), x[id.index()], y[filler.index()]))
            }
            Concept::Only(role, filler) => {
                let (own, filler) = (x[id.index()], y[filler.index()]);
                Some((role.property.index(), self.top - own, self.top - filler))
            }
            _ => None,
        })
    }

    /// The canonical accessibility relation Δ: the strongest edges that x and y allow.
    fn link(&self, x: &Type, y: &Type) -> Link {
        let mut link = vec![self.top; self.ontology.vocabulary.properties().len()];
        for (property, own, _) in self.restrictions(x, y).filter(|(_, own, filler)| filler > own) {
            link[property] = link[property].min(own);
        }
        self.weaken(link, x, y)
    }

    /// Lowers edges until domains, ranges and inclusions between properties hold.
    fn weaken(&self, mut link: Link, x: &Type, y: &Type) -> Link {
        let before = link.clone();
        for (axiom, asks) in self.ontology.axioms().zip(&self.asks) {
            let most = match axiom {
                Axiom::Domain(_, domain) => x[domain.index()],
                Axiom::Range(_, range) => y[range.index()],
                Axiom::SubPropertyOf(_, sup, _) => {
                    asks.iter().rposition(|&asked| asked <= link[sup.property.index()]).unwrap()
                }
                Axiom::EquivalentProperties(all) => {
                    all.iter().map(|role| link[role.property.index()]).min().unwrap()
                }
                _ => continue,
            };
            let lowered = if matches!(axiom, Axiom::SubPropertyOf(..)) { 1 } else { usize::MAX };
            for role in axiom.roles().take(lowered) {
                link[role.property.index()] = link[role.property.index()].min(most);
            }
        }
        if link == before { link } else { self.weaken(link, x, y) }
    }

    /// Whether some restriction of x has a value that no type left brings about.
    fn is_bad(&self, x: &Type) -> bool {
        let mut lacking: Vec<bool> = self.restrictions(x, x).map(|(_, own, _)| own > 0).collect();
        !self.types.iter().any(|y| {
            let link = self.link(x, y);
            for ((property, own, filler), lacks) in self.restrictions(x, y).zip(&mut lacking) {
                *lacks &= link[property].min(filler) < own;
            }
            !lacking.contains(&true)
        })
    }

    /// Whether the two individuals can be given types that fit the assertions.
    pub(super) fn is_consistent(&self) -> bool {
        let assertions = || {
            self.ontology.axioms().filter_map(|axiom| match axiom {
                Axiom::Assertion(statement, bound) => Some((*statement, bound)),
                _ => None,
            })
        };
        let types_of = |individual: usize| {
            let fits = move |x: &&Type| {
                assertions().all(|(statement, bound)| match statement {
                    Statement::Type(subject, concept) if subject.index() == individual => {
                        bound.admits(&self.values[x[concept.index()]])
                    }
                    _ => true,
                })
            };
            self.types.iter().filter(fits).collect::<Vec<_>>()
        };
        let edges: Vec<_> = (assertions())
            .filter_map(|(statement, bound)| match statement {
                Statement::Related(from, property, to) => {
                    Some(([from.index(), to.index()], property.index(), bound))
                }
                _ => None,
            })
            .collect();
        let are_linked = |types: [&Type; 2]| {
            edges.iter().all(|&(ends, property, bound)| {
                let [x, y] = ends.map(|end| types[end]);
                let mut link = self.link(x, y);
                for &(_, capped, cap) in edges.iter().filter(|it| it.0 == ends && !it.2.is_lower())
                {
                    let most = self.values.iter().rposition(|value| cap.admits(value));
                    link[capped] = link[capped].min(most.unwrap_or(0));
                }
                bound.admits(&self.values[self.weaken(link, x, y)[property]])
            })
        };
        let (first, second) = (types_of(0), types_of(1));
        first.iter().any(|x| second.iter().any(|y| are_linked([x, y])))
    }

    /// The canonical interpretation, whose elements are the types.
    pub(super) fn canonical(&self) -> Interpretation {
        let mut model = Interpretation::new(self.types.len(), Vec::new());
        for (from, x) in self.types.iter().enumerate() {
            for id in self.ontology.concepts.ids() {
                if let Concept::Class(class) = self.ontology.concepts[id] {
                    model.raise_class(class, from, self.values[x[id.index()]].clone());
                }
            }
            for (to, y) in self.types.iter().enumerate() {
                for (property, rank) in self.ontology.vocabulary.properties().zip(self.link(x, y)) {
                    let degree = self.values[rank].clone();
                    model.raise_edge(from, property.into(), Element::Object(to), degree);
                }
            }
        }
        model
    }
}
