//! A fuzzy relation: rows of constants, each with a rank above 0, and hash indexes on them.
//!
//! Rows are only ever added, and a new one goes to the front of its chain in an index. So a join
//! can walk a chain while the rule's head adds to the same relation.

use std::hash::Hasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxHasher;

use crate::levels::Rank;

pub(crate) type Row = u32;

#[derive(Clone, Debug)]
pub(crate) struct Relation {
    arity: usize,
    cells: Vec<u32>,
    ranks: Vec<Rank>,
    rows: HashTable<Row>,
    indexes: Vec<Index>,
}

/// Chains of the rows that agree in some columns.
#[derive(Clone, Debug)]
struct Index {
    columns: Vec<usize>,
    first: HashTable<Row>,
    /// The row after each. The last of a chain has itself.
    next: Vec<Row>,
}

fn hash(constants: impl IntoIterator<Item = u32>) -> u64 {
    let mut hasher = FxHasher::default();
    constants.into_iter().for_each(|constant| hasher.write_u32(constant));
    hasher.finish()
}

fn tuple(cells: &[u32], arity: usize, row: Row) -> &[u32] {
    &cells[row as usize * arity..][..arity]
}

impl Index {
    fn key<'a>(columns: &'a [usize], tuple: &'a [u32]) -> impl Iterator<Item = u32> {
        columns.iter().map(|&column| tuple[column])
    }

    fn add(&mut self, cells: &[u32], arity: usize, row: Row) {
        let key = |row: Row| Self::key(&self.columns, tuple(cells, arity, row));
        match self.first.entry(hash(key(row)), |&it| key(it).eq(key(row)), |&it| hash(key(it))) {
            Entry::Occupied(mut first) => self.next.push(std::mem::replace(first.get_mut(), row)),
            Entry::Vacant(vacant) => self.next.push(*vacant.insert(row).get()),
        }
    }
}

impl Relation {
    pub(crate) fn new(arity: usize) -> Self {
        Self {
            arity,
            cells: Vec::new(),
            ranks: Vec::new(),
            rows: HashTable::new(),
            indexes: Vec::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.ranks.len()
    }

    pub(crate) fn tuple(&self, row: Row) -> &[u32] {
        tuple(&self.cells, self.arity, row)
    }

    pub(crate) fn rank(&self, row: Row) -> Rank {
        self.ranks[row as usize]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Row, &[u32], Rank)> {
        (0..).zip(&self.ranks).map(|(row, &rank)| (row, self.tuple(row), rank))
    }

    /// The sum of the ranks, which tells apart two relations of which one includes the other.
    pub(crate) fn weight(&self) -> u64 {
        self.ranks.iter().copied().map(u64::from).sum()
    }

    pub(crate) fn find(&self, constants: &[u32]) -> Option<Row> {
        self.rows
            .find(hash(constants.iter().copied()), |&row| self.tuple(row) == constants)
            .copied()
    }

    pub(crate) fn rank_of(&self, constants: &[u32]) -> Rank {
        self.find(constants).map_or(0, |row| self.rank(row))
    }

    /// Gives the tuple at least this rank. If that is a change, gives its row.
    pub(crate) fn raise(&mut self, constants: &[u32], rank: Rank) -> Option<Row> {
        if let Some(row) = self.find(constants) {
            let known = &mut self.ranks[row as usize];
            return (rank > *known).then(|| *known = rank).map(|()| row);
        }
        let row = (rank > 0).then_some(self.len() as Row)?;
        self.cells.extend_from_slice(constants);
        self.ranks.push(rank);
        let hash_of = |&row: &Row| hash(tuple(&self.cells, self.arity, row).iter().copied());
        self.rows.insert_unique(hash_of(&row), row, hash_of);
        self.indexes.iter_mut().for_each(|index| index.add(&self.cells, self.arity, row));
        Some(row)
    }

    /// The index on these columns, which is made if there is none.
    pub(crate) fn index(&mut self, columns: Vec<usize>) -> usize {
        self.indexes.iter().position(|index| index.columns == columns).unwrap_or_else(|| {
            let mut index = Index { columns, first: HashTable::new(), next: Vec::new() };
            (0..self.len() as Row).for_each(|row| index.add(&self.cells, self.arity, row));
            self.indexes.push(index);
            self.indexes.len() - 1
        })
    }

    /// The first row that has these constants in the columns of an index.
    pub(crate) fn first(&self, index: usize, constants: &[u32]) -> Option<Row> {
        let (Index { columns, first, .. }, key) = (&self.indexes[index], constants.iter().copied());
        let is_same = |&row: &Row| Index::key(columns, self.tuple(row)).eq(key.clone());
        first.find(hash(key.clone()), is_same).copied()
    }

    pub(crate) fn next(&self, index: usize, row: Row) -> Option<Row> {
        Some(self.indexes[index].next[row as usize]).filter(|&next| next != row)
    }
}
