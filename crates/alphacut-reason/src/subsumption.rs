//! The degree to which one concept is included in another.
//!
//! An inclusion holds to degree d when no element breaks it at a cut up to `≥ d`. All cuts between
//! two stated degrees behave alike, so a few steps cover them. With functions, the degrees of
//! their knots and crossings count as stated, and each gap is tested at both of its ends.

use alphacut_logic::{
    Axiom, BuiltIn, Concept, ConceptId, Cut, Degree, Inclusion, Logic, Ontology, Role, midpoint,
};
use alphacut_reduce::Plan;
use alphacut_tableau::Reading;
use rustc_hash::FxHashMap;

use crate::probe::Probe;
use crate::sweep::{Pairs, Passed, Step};
use crate::{Engine, Halt, Reasoner, supremum};

/// For one left side, the degree of each inclusion that has one above 0.
pub(crate) type Row = FxHashMap<usize, Degree>;

/// How finely the gaps between degrees are tested.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gaps {
    /// Not at all: a breach within a gap can be moved to one of its ends.
    Skipped,
    /// In the middle: assertions may hold an individual strictly within a gap.
    Middle,
    /// Next to each end: two functions may cross within a gap.
    Ends,
}

/// Steps in rising order, with what it means to fail each.
struct Ladder {
    reading: Inclusion,
    steps: Vec<Step>,
    /// The degree if a step is the first to fail, or the two between which it lies then.
    outcomes: Vec<(Degree, Option<Degree>)>,
}

impl Ladder {
    fn new(ontology: &Ontology, reading: Inclusion, degrees: &[Degree], gaps: Gaps) -> Self {
        let mut ladder = Self { reading, steps: Vec::new(), outcomes: Vec::new() };
        for pair in degrees.windows(2) {
            let (low, high) = (&pair[0], &pair[1]);
            if ontology.levels.is_some() {
                ladder.push(Cut::from(high), low, None);
                continue;
            }
            let hair = supremum::hair(low, high);
            let open = (gaps == Gaps::Ends).then_some(high);
            ladder.push(Cut::above(low.value().clone()), low, None);
            match gaps {
                _ if ontology.logic == Logic::Classical => break,
                Gaps::Skipped => {}
                Gaps::Middle => {
                    ladder.push(Cut::at_least(midpoint(low.value(), high.value())), low, None)
                }
                Gaps::Ends => {
                    ladder.push(Cut::at_least(low.value() + &hair), low, None);
                    ladder.push(Cut::at_least(high.value() - &hair), low, open);
                }
            }
            ladder.push(Cut::from(high), low, open);
        }
        ladder
    }

    fn push(&mut self, cut: Cut, low: &Degree, high: Option<&Degree>) {
        self.steps.push(step(self.reading, cut));
        self.outcomes.push((low.clone(), high.cloned()));
    }
}

fn step(reading: Inclusion, to: Cut) -> Step {
    Step { from: if reading == Inclusion::KleeneDienes { to.dual() } else { to.clone() }, to }
}

/// Is there an element that breaks the inclusion at this cut?
pub(crate) fn breach(reading: Inclusion, sub: ConceptId, sup: ConceptId, cut: &Cut) -> Probe {
    step(reading, cut.clone()).breach(sub, sup)
}

impl Reasoner<'_> {
    /// The degrees of the inclusions of the first `subs` concepts in all the others, as the
    /// ontology reads a graded inclusion.
    pub(crate) fn inclusions(&self, concepts: &[ConceptId], subs: usize) -> Result<Vec<Row>, Halt> {
        let mut rows = self.inclusions_as(Inclusion::Goedel, concepts, subs)?;
        if self.ontology.inclusion != Inclusion::Goedel {
            rows.iter_mut().for_each(|row| row.retain(|_, degree| *degree == Degree::ONE));
        }
        if self.ontology.inclusion == Inclusion::KleeneDienes {
            for (row, graded) in
                rows.iter_mut().zip(self.inclusions_as(Inclusion::KleeneDienes, concepts, subs)?)
            {
                graded.into_iter().for_each(|(sup, degree)| _ = row.entry(sup).or_insert(degree));
            }
        }
        Ok(rows)
    }

    pub(crate) fn inclusions_as(
        &self,
        reading: Inclusion,
        concepts: &[ConceptId],
        subs: usize,
    ) -> Result<Vec<Row>, Halt> {
        if self.can_reach_individuals(concepts) {
            return self.rows(reading, concepts, subs, Gaps::Middle);
        }
        // The ontology is consistent, so its assertions have no say, and their degrees neither.
        self.on(&self.terminology()).rows(reading, concepts, subs, Gaps::Skipped)
    }

    fn terminology(&self) -> Ontology {
        let is_about_individuals = |axiom: &Axiom| {
            matches!(
                axiom,
                Axiom::Assertion(..)
                    | Axiom::SameIndividual(_)
                    | Axiom::DifferentIndividuals(_)
                    | Axiom::HasKey(..)
            )
        };
        let kept = self.ontology.axioms.iter().filter(|(axiom, _)| !is_about_individuals(axiom));
        self.ontology.with_axioms(kept.cloned().collect())
    }

    /// Whether the terminology or these concepts name an individual, or use the top property.
    fn can_reach_individuals(&self, concepts: &[ConceptId]) -> bool {
        let ontology = self.ontology;
        let is_top = |role: Role| {
            BuiltIn::named(ontology.vocabulary.property_iri(role.property)) == Some(BuiltIn::Top)
        };
        let terminology = ontology.axioms().filter(|axiom| !matches!(axiom, Axiom::Assertion(..)));
        let named = ontology
            .concepts
            .reachable(terminology.flat_map(Axiom::concepts).chain(concepts.iter().copied()));
        named.into_iter().any(|id| matches!(ontology.concepts[id], Concept::Nominal(_)))
            || ontology.axioms().flat_map(Axiom::roles).any(is_top)
            || ontology
                .used_concepts(concepts)
                .into_iter()
                .filter_map(|id| ontology.concepts[id].role())
                .any(is_top)
    }

    fn rows(
        &self,
        reading: Inclusion,
        concepts: &[ConceptId],
        subs: usize,
        gaps: Gaps,
    ) -> Result<Vec<Row>, Halt> {
        let all = Pairs { concepts, subs, is_wanted: &|_, _| true, known: &[] };
        if self.residual_levels().is_some() {
            return self.residua(&all);
        }
        let stated = self.chain([].iter(), Reading::Opaque).degrees();
        let ladder = Ladder::new(self.ontology, reading, &stated, gaps);
        let has_functions = self.has_functions(concepts);
        let passed = match self.settings.engine {
            Engine::Reduction if has_functions => vec![Passed::default(); subs],
            _ => self.pass(&all, &ladder.steps)?,
        };
        let mut rows = self.degrees(&all, &ladder, passed)?;
        if has_functions {
            // What holds whatever the functions do needs no finer look.
            let is_wanted = |sub: usize, sup: usize| rows[sub].get(&sup) != Some(&Degree::ONE);
            let finer = self.rows_with_functions(
                reading,
                &Pairs { concepts, subs, is_wanted: &is_wanted, known: &[] },
            )?;
            rows.iter_mut().zip(finer).for_each(|(row, finer)| row.extend(finer));
        }
        Ok(rows)
    }

    fn rows_with_functions(&self, reading: Inclusion, pairs: &Pairs<'_>) -> Result<Vec<Row>, Halt> {
        let critical =
            deepened(deepened(self.plan_at(pairs, &[Cut::POSITIVE, Cut::FULL]))).degrees();
        let critical = self.chain(critical.iter(), Reading::Relaxed).degrees();
        let ladder = Ladder::new(self.ontology, reading, &critical, Gaps::Ends);
        if self.settings.engine == Engine::Reduction {
            return self.degrees(pairs, &ladder, self.probe_all(pairs, &ladder.steps)?);
        }
        let cuts = ladder.steps.iter().flat_map(|step| [step.from.clone(), step.to.clone()]);
        let plan = self.plan_at(pairs, &cuts.collect::<Vec<_>>());
        let (is_exact, more) = (plan.is_exact(), plan.degrees());
        let mut passed = self.sweep(pairs, &ladder.steps, &more, Reading::Relaxed)?;
        if !is_exact {
            // The first sweep proves, and this one refutes. Probes settle what lies between.
            let open = Pairs { known: &passed, ..*pairs };
            let unrefuted = self.sweep(&open, &ladder.steps, &more, Reading::Restricted)?;
            for (sub, row) in unrefuted.into_iter().enumerate() {
                for (sup, most) in row {
                    let least = passed[sub].entry(sup).or_insert(0);
                    *least += self.steps_passed(pairs, &ladder, [sub, sup], *least..most)?;
                }
            }
        }
        self.degrees(pairs, &ladder, passed)
    }

    /// The plan for asking each concept at each cut. Classes share their cuts, so theirs go on all.
    fn plan_at(&self, pairs: &Pairs<'_>, cuts: &[Cut]) -> Plan<'_> {
        let is_compound = |&&id: &&ConceptId| {
            !matches!(
                self.ontology.concepts[id],
                Concept::Class(_) | Concept::Top | Concept::Bottom
            )
        };
        let compound = pairs.concepts.iter().filter(is_compound);
        let questions =
            compound.flat_map(|&concept| cuts.iter().map(move |cut| (concept, cut.clone())));
        Plan::new(self.ontology, &questions.collect::<Vec<_>>(), cuts)
    }

    /// How many of these steps an inclusion passes in a row. They go in growing batches, since
    /// one batch is one compilation.
    fn steps_passed(
        &self,
        pairs: &Pairs<'_>,
        ladder: &Ladder,
        [sub, sup]: [usize; 2],
        range: std::ops::Range<usize>,
    ) -> Result<usize, Halt> {
        let mut passed = 0;
        while let Some(rest) =
            ladder.steps.get(range.start + passed..range.end).filter(|rest| !rest.is_empty())
        {
            let batch = rest.iter().take(passed.clamp(1, 64));
            let probes: Vec<Probe> = batch
                .map(|step| {
                    breach(ladder.reading, pairs.concepts[sub], pairs.concepts[sup], &step.to)
                })
                .collect();
            match self.are_possible(&probes)?.iter().position(|&is_broken| is_broken) {
                Some(first) => return Ok(passed + first),
                None => passed += probes.len(),
            }
        }
        Ok(passed)
    }

    fn degrees(
        &self,
        pairs: &Pairs<'_>,
        ladder: &Ladder,
        passed: Vec<Passed>,
    ) -> Result<Vec<Row>, Halt> {
        let mut rows = vec![Row::default(); passed.len()];
        for (sub, row) in passed.into_iter().enumerate() {
            for (sup, count) in row {
                let mut holds = |cut: &Cut| {
                    Ok(!self.is_possible(breach(
                        ladder.reading,
                        pairs.concepts[sub],
                        pairs.concepts[sup],
                        cut,
                    ))?)
                };
                let degree = match ladder.outcomes.get(count).cloned() {
                    None => Degree::ONE,
                    Some((degree, None)) => degree,
                    Some((low, Some(high))) => supremum::between(low, high, &mut holds)?,
                };
                rows[sub].extend((degree > Degree::ZERO).then_some((sup, degree)));
            }
        }
        Ok(rows)
    }
}

fn deepened(plan: Plan<'_>) -> Plan<'_> {
    plan.deepened().unwrap_or(plan)
}
