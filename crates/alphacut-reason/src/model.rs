//! Finite models and counter-models, each accepted by the evaluator before it is given out.

use alphacut_logic::{Bound, ConceptId, Definitions, Evaluator, Interpretation};
use alphacut_tableau::{Part, Reading, Root, Search};

use crate::probe::Probe;
use crate::stage::Stage;
use crate::{Claim, Halt, Limit, Reasoner};

/// A finite model of an ontology.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// The degrees of every class and property.
    pub interpretation: Interpretation,
    /// In a counter-model, the object at which the claim fails.
    pub witness: Option<usize>,
}

impl Reasoner<'_> {
    /// A model, unless the one found is infinite and does not fold into a finite one.
    pub fn model(&self) -> Result<Option<Model>, Halt> {
        self.model_for(&Probe::ANY_MODEL)
    }

    /// As [`Self::model`], one in which a bound that is not entailed fails. The bound of an
    /// inclusion must be a lower one.
    pub fn counter_model(&self, claim: Claim, bound: &Bound) -> Result<Option<Model>, Halt> {
        self.counter_example(claim, bound)?.map_or(Ok(None), |probe| self.model_for(&probe))
    }

    fn model_for(&self, probe: &Probe) -> Result<Option<Model>, Halt> {
        let Some(Model { mut interpretation, witness }) = self.candidate(probe)? else {
            return Ok(None);
        };
        let definitions = Definitions::new(self.ontology);
        let mut defined = Evaluator::new(self.ontology, &interpretation).defining(&definitions);
        let mut degrees = Vec::new();
        for class in self.ontology.vocabulary.classes() {
            self.check_time()?;
            if let Some(definition) = definitions.of(class) {
                degrees.extend(
                    interpretation
                        .objects()
                        .map(|object| (class, object, defined.degree(definition, object))),
                );
            }
        }
        degrees
            .into_iter()
            .for_each(|(class, object, degree)| interpretation.raise_class(class, object, degree));
        let mut evaluator = Evaluator::new(self.ontology, &interpretation);
        let is_right = evaluator.is_model()
            && probe.conditions.iter().all(|(concept, bound)| {
                witness.is_some_and(|at| bound.admits(&evaluator.degree(*concept, at)))
            });
        Ok(is_right.then_some(Model { interpretation, witness }))
    }

    /// The finished graph for a probe that is possible, folded up. Its named individuals have at
    /// least the edges that they have in some model.
    pub(crate) fn candidate(&self, probe: &Probe) -> Result<Option<Model>, Halt> {
        let asked: Vec<ConceptId> = probe.conditions.iter().map(|&(concept, _)| concept).collect();
        let mut plan = self.has_functions(&asked).then(|| self.plan(&probe.conditions));
        loop {
            let degrees = plan.as_ref().map(|plan| plan.degrees()).unwrap_or_default();
            let stage = Stage::graded(self, &degrees, Reading::Restricted, &probe.conditions)?;
            let mut search = Search::new(&stage.tableau, self.settings.deadline).for_models();
            // The part without individuals only keeps the domain from being empty.
            let individuals = self.ontology.vocabulary.individuals().map(Root::Individual);
            let mut parts: Vec<Part> =
                individuals.map(|root| stage.tableau.part_of(root)).collect();
            if parts.is_empty() {
                parts.push(stage.tableau.part_of(Root::Fresh));
            }
            search.load(&parts)?;
            if stage.test(&mut search, probe)? {
                return Ok(search.interpretation(self.ontology, probe.root).map(
                    |(mut interpretation, witness)| {
                        interpretation.close_roles(self.ontology);
                        Model { interpretation, witness }
                    },
                ));
            }
            plan = Some(plan.and_then(|plan| plan.deepened()).ok_or(Limit::Closure)?);
        }
    }
}
