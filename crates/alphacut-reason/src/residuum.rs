//! The degree of an inclusion in Łukasiewicz's logic: 1 less the most by which the left side can
//! exceed the right.
//!
//! That excess is found on a staircase. From the left side's highest level down, each probe either
//! shows a greater excess or rules it out at that level, so a pair takes 2n probes at most.

use alphacut_logic::{ConceptId, Cut, Degree, Inclusion, Levels, Logic};
use alphacut_tableau::{Reading, Root};

use crate::probe::{Condition, Probe, side};
use crate::stage::Stage;
use crate::subsumption::Row;
use crate::sweep::{Pairs, Step};
use crate::{Engine, Halt, Reasoner};

/// A pair on its way down.
struct Climber {
    pair: [usize; 2],
    /// The level of the left side that is tried next.
    level: u32,
    excess: u32,
}

/// Is there an element whose left side has this level, and more than `excess` above its right?
pub(crate) fn exceeds(
    levels: Levels,
    [sub, sup]: [ConceptId; 2],
    level: u32,
    excess: u32,
) -> Probe {
    let right = side(sup, &levels.cut(level - excess), false);
    Probe::new(Root::Fresh, [side(sub, &levels.cut(level), true), right])
}

impl Reasoner<'_> {
    /// The levels, if a graded inclusion is read with Łukasiewicz's implication.
    pub(crate) fn residual_levels(&self) -> Option<Levels> {
        let ontology = self.ontology;
        let applies =
            (ontology.logic, ontology.inclusion) == (Logic::Lukasiewicz, Inclusion::Goedel);
        ontology.finite().filter(|_| applies)
    }

    /// Adds the inclusions below degree 1 to `rows`, which has those of degree 1.
    pub(crate) fn add_residua(
        &self,
        levels: Levels,
        concepts: &[ConceptId],
        rows: &mut [Row],
    ) -> Result<(), Halt> {
        let is_wanted = |sub: usize, sup: usize| !rows[sub].contains_key(&sup);
        let pairs = Pairs { concepts, subs: rows.len(), is_wanted: &is_wanted, known: &[] };
        let positive = self.pass(&pairs, &[Step { from: Cut::FULL, to: Cut::POSITIVE }])?;
        let mut climbers: Vec<Climber> = (positive.iter().enumerate())
            .flat_map(|(sub, row)| row.keys().map(move |&sup| [sub, sup]))
            .map(|pair| Climber { pair, level: levels.top(), excess: 1 })
            .collect();
        if climbers.is_empty() {
            return Ok(());
        }
        let stage = self.stage_for(levels, concepts, &climbers)?;
        loop {
            for done in climbers.extract_if(.., |each| each.level <= each.excess) {
                let degree = levels.degree(levels.top() - done.excess);
                rows[done.pair[0]]
                    .extend((degree > Degree::ZERO).then_some((done.pair[1], degree)));
            }
            if climbers.is_empty() {
                return Ok(());
            }
            let probe = |each: &Climber| {
                exceeds(levels, each.pair.map(|at| concepts[at]), each.level, each.excess)
            };
            let probes: Vec<Probe> = climbers.iter().map(probe).collect();
            let found = stage.run(self, &probes.iter().collect::<Vec<_>>())?;
            for (each, is_possible) in climbers.iter_mut().zip(found) {
                if is_possible { each.excess += 1 } else { each.level -= 1 }
            }
        }
    }

    fn stage_for(
        &self,
        levels: Levels,
        concepts: &[ConceptId],
        climbers: &[Climber],
    ) -> Result<Stage, Halt> {
        let sides = climbers.iter().flat_map(|each| [(each.pair[0], true), (each.pair[1], false)]);
        let conditions: Vec<Condition> = (sides.collect::<indexmap::IndexSet<_>>().into_iter())
            .flat_map(|(at, inside)| {
                (1..=levels.top()).map(move |level| side(concepts[at], &levels.cut(level), inside))
            })
            .collect();
        match self.settings.engine {
            Engine::Reduction => Stage::reduced(self, &self.plan(&conditions), &conditions),
            _ => Stage::graded(self, &[], Reading::Relaxed, &conditions),
        }
    }
}
