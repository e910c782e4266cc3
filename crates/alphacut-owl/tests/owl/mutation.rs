//! Damaged documents never make a reader panic.

use crate::support::{EVERY_CONSTRUCT, SYNTAXES, Syntax};

const DEBRIS: [&str; 24] = [
    "(",
    ")",
    "<",
    ">",
    "\"",
    "'",
    "\\",
    ":",
    "#",
    ",",
    "^^",
    "@",
    "&",
    ";",
    "é",
    "≥",
    "\r",
    "\0",
    "_:",
    "{",
    "[",
    "<![CDATA[",
    "<!DOCTYPE a [<!ENTITY ",
    " not ",
];

fn mutate(text: &mut String, random: &mut fastrand::Rng) {
    let mut boundary = |from: usize, span: usize| {
        let at = text.len().min(from + random.usize(..=span));
        (at..).find(|&at| text.is_char_boundary(at)).unwrap()
    };
    let start = boundary(0, text.len());
    let (end, other) = (boundary(start, 30), boundary(0, text.len()));
    match random.u8(..8) {
        0 => text.truncate(start),
        1 | 2 => text.replace_range(start..end, ""),
        3 | 4 => {
            let piece = text[start..end].to_owned();
            text.insert_str(other, &piece);
        }
        _ => text.insert_str(start, DEBRIS[random.usize(..DEBRIS.len())]),
    }
}

#[test]
fn a_damaged_document_is_read_or_refused_at_one_of_its_lines() {
    let original = Syntax::Functional.read(EVERY_CONSTRUCT).unwrap();
    let mut random = fastrand::Rng::with_seed(2011);
    for syntax in SYNTAXES {
        let whole = syntax.write(&original).unwrap();
        for _ in 0..400 {
            let mut text = whole.clone();
            for _ in 0..random.u8(1..3) {
                mutate(&mut text, &mut random);
            }
            match syntax.read(&text) {
                Ok(read) => drop(
                    Syntax::Functional.write(&read).map(|it| Syntax::Functional.read(&it).unwrap()),
                ),
                Err(problem) => {
                    let lines = text.split(['\n', '\r']).count();
                    assert!((1..=lines).contains(&(problem.position.line as usize)), "{problem}");
                }
            }
        }
    }
}

#[test]
fn a_document_with_an_end_is_refused_wherever_it_is_cut() {
    let original = Syntax::Functional.read(EVERY_CONSTRUCT).unwrap();
    for syntax in [Syntax::Functional, Syntax::Xml] {
        let whole = syntax.write(&original).unwrap();
        for (end, _) in whole.trim_end().char_indices().step_by(37) {
            assert!(syntax.read(&whole[..end]).is_err(), "{syntax:?} cut at {end}");
        }
    }
}
