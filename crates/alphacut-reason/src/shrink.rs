//! A minimal subset that keeps a monotone property.

use crate::Halt;

/// Drops ever smaller runs of `items` for as long as the rest `holds`, which takes about k log n
/// tests to keep k of n. The items hold at all times, so an error leaves a set that is merely not
/// minimal. Early items are dropped first.
pub(crate) fn shrink<T: Clone>(
    items: &mut Vec<T>,
    mut holds: impl FnMut(&[T]) -> Result<bool, Halt>,
) -> Result<(), Halt> {
    let mut run = items.len();
    while run > 0 {
        run = run.min(items.len()).div_ceil(2);
        let mut start = 0;
        while start < items.len() {
            let rest = [&items[..start], &items[(start + run).min(items.len())..]].concat();
            if holds(&rest)? { *items = rest } else { start += run }
        }
        run = if run == 1 { 0 } else { run };
    }
    Ok(())
}
