//! What the rows and columns of a table are for, told by their content.
//!
//! A row at the top is passed over as a title only if nothing in it looks like data, so a mistake
//! in the first row is reported like any other.

use alphacut_document::Problem;
use alphacut_owl::manchester::EntityKind::{Class, NamedIndividual, ObjectProperty};

use super::degree::{self, is_number};
use super::lookup::Lookup;
use super::sheet::{Row, SAMPLE, Sheet};

/// The words that name a column in a header. Where a header has several, the earlier word wins.
const SUBJECT: &[&str] =
    &["individual", "subject", "instance", "entity", "from", "iri", "id", "name"];
const CLASS: &[&str] = &["class", "concept", "type", "category", "label"];
const PROPERTY: &[&str] = &["property", "predicate", "role", "relation"];
const OBJECT: &[&str] = &["object", "target", "to"];
const DEGREE: &[&str] =
    &["degree", "membership", "score", "confidence", "probability", "weight", "lower", "value"];

const FORMS: &str = "a table has the columns individual, class and degree; or subject, property, \
                     object and degree; or the individual and then one for each class";

pub(super) struct Layout<'a> {
    pub(super) form: Form<'a>,
    pub(super) header: Option<&'a Row>,
    /// The rows below the title and the header.
    pub(super) body: &'a [Row],
}

pub(super) enum Form<'a> {
    /// An assertion in each row, in the columns that the header names.
    Long(Columns),
    /// An assertion in each row, in the order of [`Columns::of`].
    Positional,
    /// An individual in each row, and a column for each class in this header.
    Wide(&'a Row),
}

/// The columns of an assertion. There is a class, or a property with its object, or both.
pub(super) struct Columns {
    pub(super) subject: usize,
    pub(super) class: Option<usize>,
    pub(super) related: Option<(usize, usize)>,
    pub(super) degree: usize,
}

impl Columns {
    /// Individual, class and degree, or else subject, property, object and degree.
    pub(super) fn of(row: &Row, sheet: &Sheet<'_>, lookup: &Lookup<'_>) -> Self {
        let [subject, second, third, fourth] = [0, 1, 2, 3].map(|place| sheet.column(place));
        let is_related = match [Class, ObjectProperty].map(|it| lookup.has(row.cell(second), it)) {
            [is_class, is_property] if is_class != is_property => is_property,
            _ => !row.cell(fourth).is_empty(),
        };
        match is_related {
            true => Self { subject, class: None, related: Some((second, third)), degree: fourth },
            false => Self { subject, class: Some(second), related: None, degree: third },
        }
    }

    /// The columns that `header` names. A subject that it does not name is the first one left.
    fn named(header: &Row) -> Option<Self> {
        let find = |words: &[&str]| {
            words.iter().find_map(|word| Some(header.filled().find(|it| is_word(it.1, word))?.0))
        };
        let (degree, related) = (find(DEGREE)?, find(PROPERTY).zip(find(OBJECT)));
        // Beside a property, the vaguer words are more likely to head remarks.
        let class = find(if related.is_some() { &CLASS[..2] } else { CLASS });
        let taken = [Some(degree), class, related.map(|it| it.0), related.map(|it| it.1)];
        let mut left =
            header.filled().map(|it| it.0).chain(0..).filter(|&it| !taken.contains(&Some(it)));
        let subject = find(SUBJECT).or_else(|| left.next())?;
        (class.is_some() || related.is_some()).then_some(Self { subject, class, related, degree })
    }
}

/// Whether a cell is this word, in any case and with any signs around it, as in `Degree (%)`.
fn is_word(cell: &str, word: &str) -> bool {
    cell.trim_matches(|c: char| !c.is_alphanumeric()).eq_ignore_ascii_case(word)
}

impl<'a> Layout<'a> {
    pub(super) fn of(sheet: &'a Sheet<'_>, lookup: &Lookup<'_>) -> Result<Self, Problem> {
        let rows = &sheet.rows[..];
        let sample = &rows[..rows.len().min(SAMPLE)];
        let (first, second) = (sheet.column(0), sheet.column(1));
        let rest = |row: &'a Row| row.filled().filter(move |it| it.0 != first).map(|it| it.1);
        let has_number = |row: &'a Row| rest(row).any(is_number);
        let has_class = |row: &'a Row| rest(row).any(|cell| lookup.has(cell, Class));
        let has_subject = |row: &'a Row| {
            rest(row).next().is_some() && lookup.has(row.cell(first), NamedIndividual)
        };
        let has_degree = |row: &'a Row| rest(row).any(|cell| degree::parse(cell, false).is_ok());
        // A title may hold a number, and a header may name classes.
        let is_data = |row: &'a Row| {
            has_number(row) && (has_subject(row) || has_class(row))
                || has_degree(row) && rest(row).nth(1).is_some()
        };
        let top = &sample[..sample.iter().position(is_data).unwrap_or(sample.len())];
        let below = |place: usize, form| Self {
            form,
            header: Some(&rows[place]),
            body: &rows[place + 1..],
        };

        // The second column has names in a long table, and degrees in a wide one.
        let is_name = |cell: &str| !cell.is_empty() && !is_number(cell);
        let numeric = sample[top.len()..].iter().chain(top).filter(|row| has_number(row));
        let votes: isize = numeric.map(|row| if is_name(row.cell(second)) { -1 } else { 1 }).sum();
        for (place, header) in top.iter().enumerate() {
            if let Some(columns) = Columns::named(header)
                && !(votes > 0 && rest(header).all(|cell| lookup.has(cell, Class)))
            {
                return Ok(below(place, Form::Long(columns)));
            }
        }
        let classes = top.iter().position(has_class);
        if votes > 0 || votes == 0 && classes.is_some_and(|place| !has_subject(&rows[place])) {
            let mut above = top.iter().take_while(|row| !has_degree(row)).enumerate();
            let last = above.by_ref().filter(|(_, row)| rest(row).next().is_some()).last();
            let place = classes.or(last.map(|(place, _)| place)).ok_or_else(|| {
                sheet
                    .problem(&rows[0], "the table has no header that names its classes")
                    .with_note(FORMS)
            })?;
            return Ok(below(place, Form::Wide(&rows[place])));
        }
        let is_header =
            |row: &'a Row| rest(row).any(|it| DEGREE.iter().any(|word| is_word(it, word)));
        let is_row = |row: &'a Row| {
            let has_predicate = has_class(row) || lookup.has(row.cell(second), ObjectProperty);
            (has_subject(row) || has_predicate) && !is_header(row)
                || has_number(row) && rest(row).nth(1).is_some()
        };
        let start = sample.iter().position(is_row).ok_or_else(|| {
            sheet.problem(&rows[0], "the table has no row with a degree").with_note(FORMS)
        })?;
        Ok(Self { form: Form::Positional, header: rows[..start].last(), body: &rows[start..] })
    }
}
