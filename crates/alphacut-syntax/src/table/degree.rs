//! Degrees as spreadsheets show them: `0.7`, `0,7`, `70 %`, `7,0E-01` or `7/10`.

use alphacut_logic::{Degree, Rational, parse_number};

use crate::diagnostic::Refusal;

/// The number in a cell, and whether it has a percent sign. No degree needs a separator of
/// thousands, so a comma is always the decimal mark.
fn number(cell: &str) -> Option<(Rational, bool)> {
    let digits = cell.strip_suffix('%').or_else(|| cell.strip_prefix('%')).unwrap_or(cell);
    let number = parse_number(&digits.replace(',', ".").replace('−', "-"))?;
    Some((number, digits.len() < cell.len()))
}

pub(super) fn is_number(cell: &str) -> bool {
    number(cell).is_some()
}

/// `in_percent` says that the header has the percent sign for the whole column.
pub(super) fn parse(cell: &str, in_percent: bool) -> Result<Degree, Refusal> {
    let (number, has_sign) = number(cell).ok_or_else(|| {
        let cause = match cell {
            "" => "the degree is missing".to_owned(),
            _ => format!("the degree `{cell}` is not a number"),
        };
        Refusal::new(cause).with_note("write a degree as 0.7 or 70%, or 0 to say nothing")
    })?;
    let (value, limit) = match has_sign || in_percent {
        true => (number / Rational::from(100), "100%"),
        false => (number, "1"),
    };
    let fault = if value < Rational::ZERO { "below 0".into() } else { format!("above {limit}") };
    Degree::new(value).map_err(|_| {
        Refusal::new(format!("the degree {cell} is {fault}"))
            .with_note("a degree lies between 0 and 1, or between 0% and 100%")
    })
}
