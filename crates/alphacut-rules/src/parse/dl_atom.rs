//! `DL[S₁ += p₁, …; Q](t)`. The Manchester expressions are only marked off here.

use super::Parser;
use super::atoms::counted;
use super::cursor::{Parsed, comment_length, is_word};
use crate::program::{DlAtom, Expression, Remark, Term};

const FORM: &str =
    "a dl-atom is DL[Query](X), or with inputs DL[Class += p, property += q; Query](X)";

impl Parser<'_> {
    pub(super) fn at_dl_atom(&self) -> bool {
        let mut after = self.cursor;
        after.eat("DL") && after.rest().starts_with('[')
    }

    pub(super) fn dl_atom(&mut self) -> Parsed<(usize, Vec<Term>)> {
        let at = self.cursor.at;
        self.cursor.eat("DL");
        self.cursor.eat("[");
        let mut inputs = Vec::new();
        let mut takes_inputs = !self.cursor.eat(";");
        while takes_inputs {
            let before = self.cursor;
            let target = self.expression()?;
            if inputs.is_empty() && self.cursor.rest().starts_with(']') {
                self.cursor = before;
                break;
            }
            self.within_dl_atom("+=", if inputs.is_empty() { "`+=` or `]`" } else { "`+=`" })?;
            inputs.push((target, self.predicate("a predicate")?));
            takes_inputs = self.cursor.eat(",");
            if !takes_inputs {
                self.within_dl_atom(";", "`,` or `;`")?;
            }
        }
        let query = self.expression()?;
        self.within_dl_atom("]", "`]`")?;
        let spelling = &self.cursor.text[at..self.cursor.last_end];
        let terms = self.arguments()?;
        let arity = terms.len();
        if !(1..=2).contains(&arity) {
            let remark = Remark::new(at, format!("this dl-atom has {}", counted(arity)));
            return Err(remark.with_note("a class takes one, and a property two"));
        }
        let entry = self.program.dl_atoms.entry(format!("{spelling}{arity}").into());
        let index = entry.index();
        entry.or_insert(DlAtom { inputs, query, arity, at });
        Ok((index, terms))
    }

    fn within_dl_atom(&mut self, mark: &str, wanted: &str) -> Parsed<()> {
        self.cursor.expect(mark, wanted).map_err(|remark| remark.with_note(FORM))
    }

    /// All up to a `+=`, a `;`, or a `,` or `]` outside brackets.
    fn expression(&mut self) -> Parsed<Expression> {
        let (start, mut text, mut depth) = (self.cursor.at, String::new(), 0_usize);
        let mut inner = self.cursor;
        while let Some(next) = inner.rest().chars().next() {
            let rest = inner.rest();
            let length = match next {
                ';' => break,
                '+' if rest.starts_with("+=") => break,
                ':' if rest.starts_with(":-") => break,
                ',' | ']' if depth == 0 => break,
                '%' => {
                    text.extend(std::iter::repeat_n(' ', comment_length(rest)));
                    inner.at += comment_length(rest);
                    continue;
                }
                '"' => inner.quoted(next)?.0,
                '\'' if !text.ends_with(is_word) => inner.quoted(next)?.0,
                '<' if rest[1..].starts_with(char::is_alphabetic) => {
                    inner.run(|c| c != '>' && !c.is_whitespace()).len()
                }
                _ => next.len_utf8(),
            };
            // Other brackets that do not match are for the Manchester parser to complain of.
            depth += usize::from(matches!(next, '[' | '{'));
            depth = depth.saturating_sub(usize::from(matches!(next, ']' | '}')));
            text.push_str(&rest[..length]);
            inner.at += length;
        }
        if inner.rest().is_empty() || inner.rest().starts_with(":-") {
            return Err(Remark::new(start, "this dl-atom has no closing `]`"));
        }
        if text.is_empty() {
            return Err(self.cursor.expected("a class expression or a property").with_note(FORM));
        }
        self.cursor.take(text.len());
        text.truncate(text.trim_end().len());
        Ok(Expression { span: start..start + text.len(), text })
    }
}
