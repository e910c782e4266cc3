//! The tokens of the Manchester syntax. A lexer is cheap to copy, which is how to look ahead.

use crate::lexical::{self, UNCLOSED_STRING};

/// The words that start a frame or a section when a colon follows.
#[rustfmt::skip]
pub(super) const KEYWORDS: [&str; 36] = [
    "Annotations", "Class", "SubClassOf", "Individual", "Types", "Facts", "EquivalentTo",
    "AnnotationProperty", "Characteristics", "DataProperty", "Datatype", "DifferentFrom",
    "DifferentIndividuals", "DisjointClasses", "DisjointProperties", "DisjointUnionOf",
    "DisjointWith", "Domain", "EquivalentClasses", "EquivalentProperties", "HasKey", "Import",
    "Individuals", "InverseOf", "NamedIndividual", "ObjectProperty", "Ontology", "Prefix", "Range",
    "Rule", "SameAs", "SameIndividual", "SubPropertyChain", "SubPropertyOf", "SuperClassOf",
    "SuperPropertyOf",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A name, a number, a language tag or a word such as `some`: the place tells which.
    Word(&'a str),
    /// One of [`KEYWORDS`], in a document.
    Keyword(&'a str),
    Iri(&'a str),
    /// What stands between single quotes.
    Label(&'a str),
    /// What stands between double quotes.
    Text(&'a str),
    /// A bracket, a comma, `^^` or a comparison.
    Mark(&'static str),
    /// Something unreadable, with the cause. Nothing comes after it.
    Bad(&'static str),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) token: Token<'a>,
    /// Where the token starts.
    pub(super) start: usize,
    /// Where it ends.
    pub(super) end: usize,
    /// Only a document has comments, frames and anonymous individuals.
    pub(super) in_document: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, in_document: bool) -> Self {
        Self { text, token: Token::End, start: 0, end: 0, in_document }.following()
    }

    /// The lexer at the next token.
    pub(super) fn following(mut self) -> Self {
        self.start = if self.in_document {
            lexical::skip_blank(self.text, self.end)
        } else {
            self.text.len() - self.text[self.end..].trim_start().len()
        };
        let (token, length) = self.scan(&self.text[self.start..]);
        Self { token, end: self.start + length, ..self }
    }

    /// Whether the token is `word`, in any letter case.
    pub(super) fn is(&self, word: &str) -> bool {
        matches!(self.token, Token::Word(it) if it.eq_ignore_ascii_case(word))
    }

    /// The one of `words` that the token is.
    pub(super) fn one_of(&self, words: &[&'static str]) -> Option<&'static str> {
        words.iter().copied().find(|word| self.is(word))
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.token, Token::Word(_) | Token::Iri(_) | Token::Label(_))
    }

    pub(super) fn is_literal(&self) -> bool {
        match self.token {
            Token::Word(word) => bare_literal(word).is_some(),
            token => matches!(token, Token::Text(_)),
        }
    }

    /// Whether an operand can start here, rather than a word that goes between two of them. This
    /// is what lets `Not`, `Inverse` and `Max` be names too.
    pub(super) fn starts_operand(&self) -> bool {
        let infix = self.one_of(&["and", "or", "that"]).is_some()
            || !self.in_document && self.verb(&["SubClassOf", "SubPropertyOf", "Type"]).is_some();
        matches!(self.token, Token::Mark("(" | "{")) || self.is_name() && !infix
    }

    /// If the token is one of `verbs`, with or without a colon, the lexer after it.
    pub(super) fn verb(&self, verbs: &[&str]) -> Option<Self> {
        let Token::Word(word) = self.token else { return None };
        let (head, tail) = word.split_once(':').unwrap_or((word, ""));
        // `Type:Wine` lacks a space, and `type:Wine` is a prefixed name.
        let matches =
            |verb: &&str| *verb == head || tail.is_empty() && verb.eq_ignore_ascii_case(head);
        verbs.iter().any(matches).then(|| Self { end: self.end - tail.len(), ..*self }.following())
    }

    fn scan(&self, rest: &'a str) -> (Token<'a>, usize) {
        let enclosed = |inside: Option<&'a str>, token: fn(&'a str) -> Token<'a>, fault| {
            inside.map_or((Token::Bad(fault), rest.len()), |it| (token(it), it.len() + 2))
        };
        let Some(first) = rest.chars().next() else { return (Token::End, 0) };
        let mark = match first {
            '"' => return enclosed(lexical::quoted(rest), Token::Text, UNCLOSED_STRING),
            '\'' => return enclosed(label(rest), Token::Label, "this label has no closing `'`"),
            '≥' => return (Token::Mark(">="), first.len_utf8()),
            '≤' => return (Token::Mark("<="), first.len_utf8()),
            '>' if rest.starts_with(">=") => ">=",
            '<' if rest.starts_with("<=") => "<=",
            '<' => match lexical::bracketed(rest) {
                Some(iri) if !iri.starts_with(starts_bound) => {
                    return (Token::Iri(iri), iri.len() + 2);
                }
                _ => "<",
            },
            '^' if rest.starts_with("^^") => "^^",
            '^' => "^",
            '>' => ">",
            '(' => "(",
            ')' => ")",
            '[' => "[",
            ']' => "]",
            '{' => "{",
            '}' => "}",
            ',' => ",",
            _ => return self.word(rest),
        };
        (Token::Mark(mark), mark.len())
    }

    fn word(&self, rest: &'a str) -> (Token<'a>, usize) {
        if self.in_document && rest.starts_with(|c: char| c.is_ascii_uppercase()) {
            let (head, tail) =
                rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
            if tail.starts_with(':') && KEYWORDS.contains(&head) {
                return (Token::Keyword(head), head.len() + 1);
            }
        }
        let length = rest.find(ends_word).unwrap_or(rest.len());
        (Token::Word(&rest[..length]), length)
    }
}

fn ends_word(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | ',' | '<' | '>' | '"' | '^' | '≥' | '≤')
}

/// Tells the `<` of `[< 5, > 2]` from that of an IRI.
fn starts_bound(c: char) -> bool {
    c.is_whitespace() || c.is_ascii_digit() || matches!(c, '"' | '-' | '+')
}

/// A label ends at a quote that ends a word, so `'O'Neil'` needs no escape.
fn label(rest: &str) -> Option<&str> {
    let mut characters = rest.char_indices().skip(1);
    loop {
        match characters.next()? {
            (_, '\\') => drop(characters.next()),
            (at, '\'') if rest[at + 1..].chars().next().is_none_or(ends_word) => {
                return Some(&rest[1..at]);
            }
            _ => {}
        }
    }
}

/// The local name of the XSD datatype that a word without quotes is a literal of, and its text.
pub(super) fn bare_literal(word: &str) -> Option<(&'static str, &str)> {
    if let Some(truth) = ["true", "false"].into_iter().find(|it| it.eq_ignore_ascii_case(word)) {
        return Some(("boolean", truth));
    }
    let number = word.strip_suffix(['f', 'F']).unwrap_or(word);
    let numeric = |byte: u8| byte.is_ascii_digit() || b"+-.eE".contains(&byte);
    if !number.bytes().all(numeric) || number.parse::<f64>().is_err() {
        return None;
    }
    let datatype = if number.len() < word.len() {
        "float"
    } else if number.contains(['e', 'E']) {
        "double"
    } else if number.contains('.') {
        "decimal"
    } else {
        "integer"
    };
    Some((datatype, number))
}
