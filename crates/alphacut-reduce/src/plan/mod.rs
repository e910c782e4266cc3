//! Which cuts a reduction needs.
//!
//! Names that axioms tie together form a [`group`](groups), and share their cuts. A function ties
//! two groups more loosely: a cut on one side calls for its image or preimage on the other.
//!
//! If that closure ends, the plan is exact. The cuts of each group divide the degrees into cells,
//! which every function maps linearly onto cells, so a crisp model becomes a fuzzy one by taking
//! the middle of each cell. A fuzzy datatype's degree cannot be chosen like that, since the data
//! value fixes it. That does no harm unless it can [`flow`] into another.
//!
//! Any other plan is still sound: what follows from its reduction follows from the ontology.

mod flow;
mod groups;
mod links;

use std::collections::BTreeSet;
use std::sync::Arc;

use alphacut_logic::{ConceptId, Cut, Degree, Logic, Ontology, Rational};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use self::groups::Groups;
pub(crate) use self::groups::{Place, Subject, spans_cuts};
use self::links::Links;

/// How many cuts a closure may add before it counts as endless.
const MAX_ADDED_CUTS: usize = 20_000;

/// How many functions a cut may cross before its closure counts as endless.
const MAX_ROUNDS: usize = 32;

/// The cuts at which each name is split and each axiom is stated.
#[derive(Clone, Debug)]
pub struct Plan<'a> {
    ontology: &'a Ontology,
    groups: Arc<Groups>,
    /// For each group, in the order found.
    cuts: Vec<IndexSet<Cut, FxBuildHasher>>,
    links: Links,
    is_exact: bool,
}

/// One cut of one group, which a deeper plan has and a shallower one lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Addition {
    group: usize,
    cut: Cut,
}

impl<'a> Plan<'a> {
    /// The cuts that the axioms call for, those at which `questions` will be asked, and the cuts
    /// `everywhere` on every name. They are closed along the modifiers if that ends.
    pub fn new(ontology: &'a Ontology, questions: &[(ConceptId, Cut)], everywhere: &[Cut]) -> Self {
        let asked: Vec<ConceptId> = questions.iter().map(|&(concept, _)| concept).collect();
        let used = ontology.used_concepts(&asked);
        let groups = Arc::new(Groups::new(ontology, &used));
        let mut plan = Self {
            ontology,
            cuts: vec![IndexSet::default(); groups.len()],
            links: Links::new(ontology, &groups, &used),
            groups,
            is_exact: true,
        };
        if ontology.logic == Logic::Classical {
            return plan;
        }
        plan.seed(&used, questions, everywhere);
        match plan.closed() {
            Some(closed) => Self { is_exact: !flow::datatypes_meet(ontology, &used), ..closed },
            None => Self { is_exact: false, ..plan },
        }
    }

    fn seed(&mut self, used: &[ConceptId], questions: &[(ConceptId, Cut)], everywhere: &[Cut]) {
        let (ontology, groups) = (self.ontology, Arc::clone(&self.groups));
        let vocabulary = &ontology.vocabulary;
        let classes = vocabulary.classes().map(Subject::Class);
        let names: BTreeSet<Place> = classes
            .chain(vocabulary.properties().map(Subject::Property))
            .map(|name| groups.place(name))
            .collect();
        let always = [Cut::POSITIVE, Cut::from(&Degree::half()), Cut::FULL];
        for place in names {
            always.iter().chain(everywhere).for_each(|cut| self.add(place, cut));
        }
        for (concept, cut) in questions {
            self.add(groups.place(Subject::concept(ontology, *concept)), cut);
        }
        groups::stated_cuts(ontology, used, |subject, cut| self.add(groups.place(subject), &cut));
        self.add_knots();
    }

    /// The plan closed along the modifiers, if that ends. Without a cycle it takes a round for
    /// each of them at most.
    fn closed(&self) -> Option<Self> {
        let mut plan = self.clone();
        let limit = self.size() * (1 + self.links.modifiers()) + MAX_ADDED_CUTS;
        for _ in 0..2 * self.links.modifiers() + 2 {
            let before = plan.size();
            plan.cross_modifiers();
            match plan.size() {
                size if size == before => return Some(plan),
                size if size > limit => break,
                _ => {}
            }
        }
        None
    }

    /// Whether the reduction has a model exactly when the ontology has.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The plan with every cut taken across each function once more, unless that adds none or the
    /// plan has grown too large.
    pub fn deepened(&self) -> Option<Self> {
        if self.links.added > MAX_ADDED_CUTS || self.links.rounds == MAX_ROUNDS {
            return None;
        }
        let mut plan = self.clone();
        plan.cross_datatypes();
        plan.cross_modifiers();
        plan.links.rounds += 1;
        match (self.links.rounds, plan.size() - self.size()) {
            // The first round brings the degrees of the data alone, however many or few.
            (0, 0) => plan.deepened(),
            (0, _) => Some(plan),
            (_, added) => {
                plan.links.added += added;
                (1..=4 * MAX_ADDED_CUTS).contains(&added).then_some(plan)
            }
        }
    }

    /// The cuts that this plan has and `shallower` lacks, those found last first.
    pub fn beyond(&self, shallower: &Self) -> Vec<Addition> {
        let groups = self.cuts.iter().zip(&shallower.cuts).enumerate();
        let additions = groups.flat_map(|(group, (ours, theirs))| {
            ours.difference(theirs).map(move |cut| Addition { group, cut: cut.clone() })
        });
        additions.rev().collect()
    }

    /// The plan with more cuts.
    #[must_use]
    pub fn with(&self, additions: &[Addition]) -> Self {
        let mut plan = self.clone();
        for Addition { group, cut } in additions {
            plan.add(Place { group: *group, is_flipped: false }, cut);
        }
        plan
    }

    /// The degree of every cut, in rising order.
    pub fn degrees(&self) -> Vec<Degree> {
        let values: BTreeSet<&Rational> =
            self.cuts.iter().flatten().map(|cut| &cut.value).collect();
        values.into_iter().map(|value| Degree::clamped(value.clone())).collect()
    }

    pub(crate) fn ontology(&self) -> &'a Ontology {
        self.ontology
    }

    pub(crate) fn place(&self, subject: Subject) -> Place {
        self.groups.place(subject)
    }

    /// The cuts of a place, in no order.
    pub(crate) fn cuts(&self, place: Place) -> impl Iterator<Item = Cut> {
        self.cuts[place.group].iter().map(move |cut| place.orient(cut))
    }

    pub(crate) fn has(&self, place: Place, cut: &Cut) -> bool {
        self.cuts[place.group].contains(&place.orient(cut))
    }

    fn size(&self) -> usize {
        self.cuts.iter().map(IndexSet::len).sum()
    }

    fn add(&mut self, place: Place, cut: &Cut) {
        let cuts = &mut self.cuts[place.group];
        if cut.is_proper() && cuts.insert(place.orient(cut)) && self.groups.is_self_dual(place) {
            cuts.insert(place.orient(cut).dual());
        }
    }

    /// Adds the two cuts that make a cell of one degree.
    fn add_point(&mut self, place: Place, value: &Rational) {
        self.add(place, &Cut::at_least(value.clone()));
        self.add(place, &Cut::above(value.clone()));
    }
}
