//! The relations in groups that depend on each other, each after those that it needs.
//!
//! A head depends on its body, and a dl-atom on its inputs. If no group has a negation inside it,
//! this is a stratification in the paper's sense.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::bind::{BoundProgram, Rule};
use crate::levels::Sign;

#[derive(Debug, Default)]
pub(super) struct Stratum<'r> {
    /// Sorted.
    pub(super) relations: Vec<usize>,
    pub(super) rules: Vec<&'r Rule>,
    /// The call and the query of each relation that is a dl-atom's.
    pub(super) queries: Vec<(usize, usize)>,
    /// The relations of other strata that it reads.
    pub(super) needs: Vec<usize>,
    pub(super) is_recursive: bool,
    /// Whether it negates a relation of its own.
    pub(super) has_negation: bool,
}

impl Stratum<'_> {
    pub(super) fn has(&self, relation: usize) -> bool {
        self.relations.binary_search(&relation).is_ok()
    }
}

/// For each of `count` nodes the number of its strongly connected component. An edge never leads
/// to a higher number.
pub(crate) fn components(count: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut graph = DiGraph::<(), ()>::with_capacity(count, 0);
    (0..count).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(edges.map(|(from, to)| (from as u32, to as u32)));
    let mut numbers = vec![0; count];
    for (number, nodes) in kosaraju_scc(&graph).into_iter().enumerate() {
        nodes.into_iter().for_each(|node| numbers[node.index()] = number);
    }
    numbers
}

pub(super) fn strata<'r>(bound: &'r BoundProgram<'_>) -> Vec<Stratum<'r>> {
    let in_rules = bound.rules.iter().flat_map(|rule| {
        rule.body.iter().map(|(sign, pattern)| (rule.head.relation, pattern.relation, *sign))
    });
    let in_calls = bound.calls.iter().flat_map(|call| {
        let inputs = |query| call.inputs.iter().map(move |input| (query, input.1, Sign::Positive));
        call.queries.iter().map(|query| query.1).flat_map(inputs)
    });
    let edges = in_rules.chain(in_calls);
    let numbers = components(bound.arities.len(), edges.clone().map(|(from, to, _)| (from, to)));
    let mut strata = Vec::new();
    strata.resize_with(numbers.iter().max().map_or(0, |last| last + 1), Stratum::default);
    for (relation, &number) in numbers.iter().enumerate() {
        strata[number].relations.push(relation);
    }
    for rule in &bound.rules {
        strata[numbers[rule.head.relation]].rules.push(rule);
    }
    for (index, call) in bound.calls.iter().enumerate() {
        for (query, &(_, relation)) in call.queries.iter().enumerate() {
            strata[numbers[relation]].queries.push((index, query));
        }
    }
    for (from, to, sign) in edges {
        let stratum = &mut strata[numbers[from]];
        match sign {
            _ if numbers[from] != numbers[to] => stratum.needs.push(to),
            Sign::Positive => stratum.is_recursive = true,
            Sign::Not | Sign::NotGoedel => stratum.has_negation = true,
        }
    }
    strata
}
