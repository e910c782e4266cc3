//! The cuts of each name and axiom, sorted, and shared between all that have the same.

use std::collections::BTreeSet;
use std::sync::Arc;

use alphacut_logic::{Cut, Logic, Ontology};
use roaring::RoaringBitmap;
use rustc_hash::FxHashMap;

use crate::levels::Forms;
use crate::plan::{Place, Reach, Subject, spans_cuts, strays};
use crate::{Encoding, Plan};

/// Cuts in rising order, with their numbers as they stand in an IRI.
#[derive(Debug)]
pub(crate) struct Scale {
    pub(crate) cuts: Vec<Cut>,
    pub(crate) numerals: Vec<String>,
}

impl Scale {
    fn new(ontology: &Ontology, cuts: impl Iterator<Item = Cut>) -> Arc<Self> {
        let mut cuts: Vec<Cut> = cuts.collect();
        cuts.sort_unstable();
        let numerals = cuts.iter().map(|cut| ontology.numeral(&cut.value)).collect();
        Arc::new(Self { cuts, numerals })
    }
}

pub(crate) struct Scales<'p> {
    plan: &'p Plan<'p>,
    forms: &'p Forms,
    /// In a logic on levels, the scale of a fuzzy name and that of a crisp one.
    finite: Option<[Arc<Scale>; 2]>,
    whole: FxHashMap<Place, Arc<Scale>>,
    reached: FxHashMap<Subject, RoaringBitmap>,
    partial: FxHashMap<(Place, Vec<u32>), Arc<Scale>>,
    strays: FxHashMap<Subject, BTreeSet<Cut>>,
}

impl<'p> Scales<'p> {
    pub(crate) fn new(plan: &'p Plan<'p>, encoding: Encoding, forms: &'p Forms) -> Self {
        let (ontology, vocabulary) = (plan.ontology(), &plan.ontology().vocabulary);
        let finite = ontology.finite().map(|levels| {
            let from = |first: u32| (first..=levels.top()).map(move |level| levels.cut(level));
            [1, levels.top()].map(|first| Scale::new(ontology, from(first)))
        });
        let (mut whole, mut reached) = (FxHashMap::default(), FxHashMap::default());
        if finite.is_none() && ontology.logic != Logic::Classical {
            let axioms = ontology.axioms().enumerate().filter(|(_, it)| spans_cuts(ontology, it));
            let subjects = (vocabulary.classes().map(Subject::Class))
                .chain(vocabulary.properties().map(Subject::Property))
                .chain(axioms.map(|(index, _)| Subject::Axiom(index)));
            for place in subjects.map(|subject| plan.place(subject)) {
                whole.entry(place).or_insert_with(|| Scale::new(ontology, plan.cuts(place)));
            }
            if encoding == Encoding::Compact && !plan.keeps_unreached() {
                reached = Reach::find(plan, |subject| &whole[&plan.place(subject)].cuts[..]);
            }
        }
        let (partial, strays) = (FxHashMap::default(), strays(plan));
        Self { plan, forms, finite, whole, reached, partial, strays }
    }

    pub(crate) fn of(&mut self, subject: Subject) -> Arc<Scale> {
        if let Some([all, one]) = &self.finite {
            let is_crisp = matches!(subject, Subject::Class(it) if self.forms.is_crisp_class(it));
            return Arc::clone(if is_crisp { one } else { all });
        }
        let (ontology, place) = (self.plan.ontology(), self.plan.place(subject));
        let whole = &self.whole[&place];
        let reached = self.reached.get(&subject).filter(|it| it.len() < whole.cuts.len() as u64);
        match (subject, self.strays.get(&subject), reached) {
            (Subject::Axiom(axiom), ..) if self.plan.is_thinned(axiom) => {
                Scale::new(ontology, self.plan.cuts_of_axiom(axiom))
            }
            (_, Some(strays), _) => Scale::new(ontology, whole.cuts.iter().chain(strays).cloned()),
            (_, _, Some(reached)) => {
                let cuts = reached.iter().map(|at| whole.cuts[at as usize].clone());
                let known = self.partial.entry((place, reached.iter().collect()));
                Arc::clone(known.or_insert_with(|| Scale::new(ontology, cuts)))
            }
            _ => Arc::clone(whole),
        }
    }
}
