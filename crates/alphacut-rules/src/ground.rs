//! The ground rules of the atoms whose bounds differ, in parts that share no such atom.
//!
//! The program's answer sets are those of the parts, in every combination. Only instances that can
//! raise their head are listed, so the Herbrand base never is.

use alphacut_reason::Halt;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::bind::BoundProgram;
use crate::evaluate::{Frame, Row, Side, Store};
use crate::levels::{Formula, Rank, Sign};
use crate::limits::check_size;
use crate::oracle::{Key, key};

/// The ranks from `low` to `high`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Range {
    pub(crate) low: Rank,
    pub(crate) high: Rank,
}

/// A ground literal.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    Fixed(Rank),
    Open(Sign, usize),
}

impl Operand {
    pub(crate) fn atom(self) -> Option<usize> {
        if let Self::Open(_, atom) = self { Some(atom) } else { None }
    }

    pub(crate) fn positive_atom(self) -> Option<usize> {
        if let Self::Open(Sign::Positive, atom) = self { Some(atom) } else { None }
    }

    pub(crate) fn value(self, ranks: &[Rank], top: Rank) -> Rank {
        match self {
            Self::Fixed(rank) => rank,
            Self::Open(sign, atom) => sign.apply(ranks[atom], top),
        }
    }
}

#[derive(Debug)]
pub(crate) struct GroundRule<'r> {
    pub(crate) head: usize,
    pub(crate) body: Vec<Operand>,
    pub(crate) formula: &'r Formula,
}

/// A call of the oracle that has open inputs.
#[derive(Debug, Default)]
pub(crate) struct GroundCall {
    pub(crate) call: usize,
    pub(crate) fixed: Vec<(Key, Rank)>,
    pub(crate) inputs: Vec<(Key, usize)>,
    pub(crate) outputs: Vec<(Key, usize)>,
}

/// A ground program. Each atom is the greatest of its lower bound and its bodies, or else the
/// output of a call.
#[derive(Debug, Default)]
pub(crate) struct Part<'r> {
    pub(crate) atoms: Vec<Range>,
    pub(crate) rules: Vec<GroundRule<'r>>,
    pub(crate) calls: Vec<GroundCall>,
}

pub(crate) struct Ground<'r> {
    pub(crate) parts: Vec<Part<'r>>,
    /// The number of each open atom, by its relation and its row in the upper bound.
    numbers: FxHashMap<(usize, Row), usize>,
    /// By that number, its part and its place there.
    places: Vec<(usize, usize)>,
}

impl<'r> Ground<'r> {
    pub(crate) fn new(bound: &'r BoundProgram<'_>, store: &mut Store) -> Result<Self, Halt> {
        let mut ground =
            Self { parts: Vec::new(), numbers: FxHashMap::default(), places: Vec::new() };
        let mut whole = Part::default();
        for relation in (0..bound.arities.len()).filter(|&it| store.is_open(it)) {
            for (row, tuple, high) in store.bound(relation, Side::Upper).iter() {
                let low = store.bound(relation, Side::Lower).rank_of(tuple);
                if low < high {
                    ground.numbers.insert((relation, row), whole.atoms.len());
                    whole.atoms.push(Range { low, high });
                }
            }
        }
        ground.add_rules(bound, store, &mut whole)?;
        whole.calls = (0..bound.calls.len()).map(|call| ground.call(bound, store, call)).collect();
        whole.calls.retain(|call| !call.inputs.is_empty() || !call.outputs.is_empty());
        ground.split(whole);
        Ok(ground)
    }

    /// The part and the place of an atom, if it is open.
    pub(crate) fn place(&self, relation: usize, row: Row) -> Option<(usize, usize)> {
        self.numbers.get(&(relation, row)).map(|&number| self.places[number])
    }

    fn number(&self, store: &Store, relation: usize, constants: &[u32]) -> Option<usize> {
        let row = store.bound(relation, Side::Upper).find(constants)?;
        self.numbers.get(&(relation, row)).copied()
    }

    fn add_rules(
        &self,
        bound: &'r BoundProgram<'_>,
        store: &mut Store,
        whole: &mut Part<'r>,
    ) -> Result<(), Halt> {
        let open: Vec<_> =
            bound.rules.iter().filter(|it| store.is_open(it.head.relation)).collect();
        for rule in open {
            let plan = store.plan(rule, Side::Upper, None);
            store.join(&plan, 0, &mut Frame::default(), &mut |store, frame| {
                let most = rule.formula.value(&frame.ranks);
                let head =
                    self.number(store, rule.head.relation, frame.constants(&rule.head.terms));
                let Some(head) = head.filter(|&head| most > whole.atoms[head].low) else {
                    return Ok(());
                };
                let body = rule.body.iter().enumerate().map(|(literal, (sign, pattern))| {
                    let atom =
                        self.number(store, pattern.relation, frame.constants(&pattern.terms));
                    atom.map_or(Operand::Fixed(frame.ranks[literal]), |it| Operand::Open(*sign, it))
                });
                whole.rules.push(GroundRule { head, body: body.collect(), formula: &rule.formula });
                check_size(whole.rules.len())
            })?;
        }
        Ok(())
    }

    fn call(&self, bound: &BoundProgram<'_>, store: &Store, call: usize) -> GroundCall {
        let mut ground = GroundCall { call, ..GroundCall::default() };
        for (place, &(_, relation)) in bound.calls[call].inputs.iter().enumerate() {
            for (row, tuple, rank) in store.bound(relation, Side::Upper).iter() {
                match self.numbers.get(&(relation, row)) {
                    Some(&atom) => ground.inputs.push((key(place, tuple), atom)),
                    None => ground.fixed.push((key(place, tuple), rank)),
                }
            }
        }
        for (place, &(_, relation)) in bound.calls[call].queries.iter().enumerate() {
            for (row, tuple, _) in store.bound(relation, Side::Upper).iter() {
                let atom = self.numbers.get(&(relation, row));
                ground.outputs.extend(atom.map(|&atom| (key(place, tuple), atom)));
            }
        }
        ground
    }

    fn split(&mut self, whole: Part<'r>) {
        let mut linked = UnionFind::<usize>::new(whole.atoms.len());
        for rule in &whole.rules {
            rule.body
                .iter()
                .filter_map(|it| it.atom())
                .for_each(|it| _ = linked.union(rule.head, it));
        }
        for call in &whole.calls {
            let atoms: Vec<usize> =
                call.inputs.iter().chain(&call.outputs).map(|it| it.1).collect();
            atoms.iter().for_each(|&atom| _ = linked.union(atoms[0], atom));
        }
        let mut part_of = FxHashMap::default();
        for (root, range) in linked.into_labeling().into_iter().zip(whole.atoms) {
            let part = *part_of.entry(root).or_insert_with(|| {
                self.parts.push(Part::default());
                self.parts.len() - 1
            });
            self.places.push((part, self.parts[part].atoms.len()));
            self.parts[part].atoms.push(range);
        }
        let mut part = 0;
        for mut rule in whole.rules {
            (part, rule.head) = self.places[rule.head];
            for operand in &mut rule.body {
                if let Operand::Open(_, atom) = operand {
                    *atom = self.places[*atom].1;
                }
            }
            self.parts[part].rules.push(rule);
        }
        for mut call in whole.calls {
            for (_, atom) in call.inputs.iter_mut().chain(&mut call.outputs) {
                (part, *atom) = self.places[*atom];
            }
            self.parts[part].calls.push(call);
        }
    }
}
