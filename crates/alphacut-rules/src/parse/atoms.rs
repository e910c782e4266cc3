//! Atoms, and their variables and constants.

use alphacut_logic::data::Value;
use alphacut_logic::parse_number;

use super::cursor::{Parsed, is_word, shown};
use super::{MAX_LENGTH, Parser};
use crate::program::{Predicate, Remark, Spelling, Term};

fn starts_variable(c: char) -> bool {
    c.is_uppercase() || c == '_'
}

pub(super) fn counted(arguments: usize) -> String {
    format!("{arguments} argument{}", if arguments == 1 { "" } else { "s" })
}

impl Parser<'_> {
    pub(super) fn atom(&mut self, wanted: &str) -> Parsed<(usize, Vec<Term>)> {
        let (at, name) = (self.cursor.at, self.cursor.word());
        let index = self.predicate(wanted)?;
        let terms = self.arguments()?;
        let arity = *self.program.predicates[index].arity.get_or_insert(terms.len());
        if arity != terms.len() {
            let (name, here) = (shown(name), counted(terms.len()));
            self.errors
                .push(Remark::new(at, format!("{name} has {here} here, and {arity} before")));
        }
        Ok((index, terms))
    }

    pub(super) fn predicate(&mut self, wanted: &str) -> Parsed<usize> {
        let (at, name) = (self.cursor.at, self.cursor.word());
        if name.starts_with(starts_variable) {
            let note = "a predicate starts with a small letter, and a class is asked for as \
                DL[Class](X)";
            return Err(self.cursor.expected(wanted).with_note(note));
        }
        if !name.starts_with(char::is_alphabetic) || self.at_negation().is_some() {
            return Err(self.cursor.expected(wanted));
        }
        self.cursor.take(name.len());
        let predicates = &mut self.program.predicates;
        let new = Predicate { arity: None, is_defined: false, at };
        Ok(predicates
            .get_index_of(name)
            .unwrap_or_else(|| predicates.insert_full(name.into(), new).0))
    }

    pub(super) fn arguments(&mut self) -> Parsed<Vec<Term>> {
        let (at, mut terms) = (self.cursor.at, Vec::new());
        if !self.cursor.eat("(") {
            return Ok(terms);
        }
        while terms.len() < MAX_LENGTH {
            terms.push(self.term()?);
            if !self.cursor.eat(",") {
                return self.cursor.expect(")", "`,` or `)`").map(|()| terms);
            }
        }
        Err(Remark::new(at, format!("this atom has over {MAX_LENGTH} arguments")))
    }

    fn term(&mut self) -> Parsed<Term> {
        let (at, rest) = (self.cursor.at, self.cursor.rest());
        let bare = self.cursor.run(|c| is_word(c) || "-+./:".contains(c));
        let (length, spelling) = match rest.chars().next() {
            Some('\'') => self.cursor.quoted('\'').map(|(end, it)| (end, Spelling::Quoted(it)))?,
            Some('"') => {
                let (length, text) = self.cursor.quoted('"')?;
                (length, Spelling::Value(Value::text(&text, "")))
            }
            Some('<') => {
                let iri = self.cursor.run(|c| c != '>' && !c.is_whitespace());
                if !rest[iri.len()..].starts_with('>') || !iri.contains(':') {
                    let cause = "expected a whole IRI, such as <http://example.org/shop#john>";
                    return Err(Remark::new(at, cause));
                }
                (iri.len() + 1, Spelling::Iri)
            }
            Some(first) if starts_variable(first) && !bare.contains(':') => {
                return Ok(self.variable());
            }
            _ if self.program.constants.contains_key(bare) => (bare.len(), Spelling::Bare),
            _ => (bare.len(), self.bare_spelling(bare)?),
        };
        let (text, constants) = (self.cursor.take(length), &mut self.program.constants);
        let index = constants
            .get_index_of(text)
            .unwrap_or_else(|| constants.insert_full(text.into(), (spelling, at)).0);
        Ok(Term::Constant(index as u32))
    }

    /// Digits alone are a name, since they may well number the nodes of a graph.
    fn bare_spelling(&self, bare: &str) -> Parsed<Spelling> {
        let number = bare.contains(['-', '+', '.', '/']).then(|| parse_number(bare)).flatten();
        let local = bare.split_once(':').map_or(bare, |(_, local)| local);
        match number {
            Some(number) => Ok(Spelling::Value(Value::Number(number))),
            None if local.starts_with(is_word) && !bare.contains(['+', '/']) => Ok(Spelling::Bare),
            None => Err(self.cursor.expected("a constant or a variable")),
        }
    }

    /// Each `_` is a variable of its own.
    fn variable(&mut self) -> Term {
        let start = self.cursor.at;
        let name = self.cursor.take(self.cursor.word().len());
        let is_same = |span: &std::ops::Range<usize>| self.cursor.text[span.clone()] == *name;
        let known = self.variables.iter().position(is_same).filter(|_| name != "_");
        Term::Variable(known.unwrap_or_else(|| {
            self.variables.push(start..start + name.len());
            self.variables.len() - 1
        }))
    }
}
