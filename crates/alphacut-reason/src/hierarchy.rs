//! The graded hierarchy of the named classes.

use std::collections::BTreeSet;

use alphacut_logic::{Axiom, ClassId, Concept, ConceptId, Degree, Ontology, deeper};
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::FxHashMap;

use crate::{Halt, Reasoner};

/// One class is included in another to a degree above 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subsumption {
    /// The class that is included, or `None` for `owl:Thing`.
    pub sub: Option<ClassId>,
    /// The class that includes it.
    pub sup: ClassId,
    /// The best degree.
    pub degree: Degree,
}

/// A class that is 0 everywhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsatisfiable {
    /// The class.
    pub class: ClassId,
    /// The unsatisfiable classes that it is built on, and that are built on no other: those to
    /// mend first. It is among them if it is one itself.
    pub roots: Vec<ClassId>,
}

/// All inclusions between distinct satisfiable classes, and the other classes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hierarchy {
    /// In the order of the vocabulary.
    pub subsumptions: Vec<Subsumption>,
    /// In the order of the vocabulary.
    pub unsatisfiable: Vec<Unsatisfiable>,
}

impl Reasoner<'_> {
    /// Classifies the ontology, whose [`Ontology::class_concepts`] are `classes`.
    pub fn hierarchy(&self, classes: &[ConceptId]) -> Result<Hierarchy, Halt> {
        let concepts = [classes, &[ConceptId::TOP, ConceptId::BOTTOM]].concat();
        let class = |index: usize| (index < classes.len()).then(|| ClassId::from_index(index));
        let (mut subsumptions, mut empty) = (Vec::new(), BTreeSet::new());
        for (index, row) in self.inclusions(&concepts, classes.len() + 1)?.into_iter().enumerate() {
            if row.get(&(classes.len() + 1)) == Some(&Degree::ONE) {
                empty.extend(class(index));
            } else {
                let found = row.into_iter().filter_map(|(sup, degree)| {
                    Some(Subsumption { sub: class(index), sup: class(sup)?, degree })
                });
                subsumptions.extend(found);
            }
        }
        subsumptions.retain(|each| !empty.contains(&each.sup));
        subsumptions.sort_by_key(|each| (each.sub, each.sup));
        Ok(Hierarchy { subsumptions, unsatisfiable: trace(self.ontology, &empty) })
    }
}

/// Follows each empty class to the empty classes that its own axioms need, as in Kalyanpur, Parsia,
/// Sirin and Hendler, "Debugging unsatisfiable classes in OWL ontologies".
fn trace(ontology: &Ontology, empty: &BTreeSet<ClassId>) -> Vec<Unsatisfiable> {
    let mut needs: DiGraphMap<ClassId, ()> = DiGraphMap::new();
    empty.iter().for_each(|&class| _ = needs.add_node(class));
    for axiom in ontology.axioms().filter(|_| !empty.is_empty()) {
        let (subs, sups) = match axiom {
            Axiom::SubClassOf(sub, sup, _) => {
                (std::slice::from_ref(sub), std::slice::from_ref(sup))
            }
            Axiom::EquivalentClasses(all, _) => (&all[..], &all[..]),
            _ => continue,
        };
        for &sub in subs {
            let Concept::Class(class) = ontology.concepts[sub] else { continue };
            for &sup in sups.iter().filter(|&&sup| sup != sub && empty.contains(&class)) {
                needed(ontology, empty, sup)
                    .into_iter()
                    .for_each(|other| _ = needs.add_edge(class, other, ()));
            }
        }
    }
    let mut roots: FxHashMap<ClassId, BTreeSet<ClassId>> = FxHashMap::default();
    // A cycle comes after all that it needs.
    for cycle in kosaraju_scc(&needs) {
        let below = cycle
            .iter()
            .flat_map(|&class| needs.neighbors(class))
            .filter_map(|other| roots.get(&other));
        let below: BTreeSet<ClassId> = below.flatten().copied().collect();
        let found = if below.is_empty() { cycle.iter().copied().collect() } else { below };
        roots.extend(cycle.into_iter().map(|class| (class, found.clone())));
    }
    empty
        .iter()
        .map(|&class| Unsatisfiable { class, roots: roots[&class].iter().copied().collect() })
        .collect()
}

/// The empty classes that make a concept empty by its form.
fn needed(ontology: &Ontology, empty: &BTreeSet<ClassId>, id: ConceptId) -> Vec<ClassId> {
    let concept = &ontology.concepts[id];
    let parts =
        || concept.operands().iter().map(|&operand| deeper(|| needed(ontology, empty, operand)));
    match concept {
        Concept::Class(class) => empty.get(class).copied().into_iter().collect(),
        Concept::And(_) | Concept::Some(..) | Concept::AtLeast(1.., ..) | Concept::Modified(..) => {
            parts().flatten().collect()
        }
        Concept::Or(_) => {
            let cases: Vec<Vec<ClassId>> = parts().collect();
            if cases.iter().any(Vec::is_empty) { Vec::new() } else { cases.concat() }
        }
        _ => Vec::new(),
    }
}
