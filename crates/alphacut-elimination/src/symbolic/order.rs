//! The order of the variables, by the FORCE heuristic of Aloul, Markov and Sakallah: each gate
//! moves to the middle of the gates that it is tied to, so related atoms end up close together.

use crate::circuit::{Gate, Literal};
use crate::types::Types;

const ROUNDS: usize = 20;

/// The atoms of the closure, in the order of their variables.
pub(super) fn atoms(types: &Types) -> Vec<Literal> {
    let mut ties = types.axioms.clone();
    ties.extend(types.closure().filter_map(|(literal, gate)| match gate {
        Gate::Class(..) => None,
        Gate::Some(some) => Some(vec![literal, some.filler]),
        Gate::And(inputs) => Some(inputs.iter().copied().chain([literal]).collect()),
    }));
    ties.iter_mut().for_each(|tie| tie.retain(|literal| literal.gate() != Literal::TRUE.gate()));
    ties.retain(|tie| tie.len() > 1);

    let mut order: Vec<usize> = (0..types.closure_len()).collect();
    let mut places = order.clone();
    for _ in 0..ROUNDS {
        let mut pulls: Vec<(usize, usize)> = places.iter().map(|&place| (place, 1)).collect();
        for tie in &ties {
            let middle = tie.iter().map(|each| places[each.gate()]).sum::<usize>() / tie.len();
            for literal in tie {
                let (sum, count) = &mut pulls[literal.gate()];
                (*sum, *count) = (*sum + middle, *count + 1);
            }
        }
        order.sort_by_key(|&gate| pulls[gate].0 / pulls[gate].1);
        order.iter().enumerate().for_each(|(place, &gate)| places[gate] = place);
    }
    let literals = order.into_iter().map(Literal::of);
    literals.filter(|&literal| !matches!(types.circuit[literal], Gate::And(_))).collect()
}
