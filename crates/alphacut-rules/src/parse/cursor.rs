//! The characters of a program. The cursor always rests after blank space and comments.

use crate::program::Remark;

pub(super) type Parsed<T> = Result<T, Remark>;

/// The most characters of a word that a message repeats.
const MAX_SHOWN: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    /// Where the last token ended.
    pub(super) last_end: usize,
}

pub(super) fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The length of the comment that `rest` starts with.
pub(super) fn comment_length(rest: &str) -> usize {
    rest.find(['\n', '\r']).unwrap_or(rest.len())
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut cursor = Self { text, at: 0, last_end: 0 };
        cursor.take(0);
        cursor
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Passes `length` bytes, and gives them.
    pub(super) fn take(&mut self, length: usize) -> &'a str {
        let taken = &self.rest()[..length];
        self.last_end = self.at + length;
        let mut rest = self.rest()[length..].trim_start();
        while rest.starts_with('%') {
            rest = rest[comment_length(rest)..].trim_start();
        }
        self.at = self.text.len() - rest.len();
        taken
    }

    pub(super) fn eat(&mut self, mark: &str) -> bool {
        let is_there = self.rest().starts_with(mark);
        if is_there {
            self.take(mark.len());
        }
        is_there
    }

    pub(super) fn expect(&mut self, mark: &str, wanted: &str) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    /// The longest run of these characters that stands here.
    pub(super) fn run(&self, fits: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c| !fits(c)).unwrap_or(rest.len())]
    }

    pub(super) fn word(&self) -> &'a str {
        self.run(is_word)
    }

    /// What may be a number. A full stop after it ends the rule.
    pub(super) fn number(&self) -> &'a str {
        let bytes = self.rest().as_bytes();
        let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
        let fits = |at: usize| match bytes[at] {
            b'.' | b'/' | b'-' | b'+' => is_digit(at + 1),
            b'e' | b'E' => at > 0 && is_digit(at - 1) && (is_digit(at + 1) || is_digit(at + 2)),
            _ => is_digit(at),
        };
        &self.rest()[..(0..bytes.len()).find(|&at| !fits(at)).unwrap_or(bytes.len())]
    }

    /// The length of the quoted text that stands here, and its content.
    pub(super) fn quoted(&self, quote: char) -> Parsed<(usize, String)> {
        let (mut content, mut characters) = (String::new(), self.rest().char_indices().skip(1));
        while let Some((at, c)) = characters.next() {
            match c {
                '\n' | '\r' => break,
                '\\' => content.extend(characters.next().map(|(_, escaped)| escaped)),
                _ if c == quote => return Ok((at + 1, content)),
                _ => content.push(c),
            }
        }
        Err(Remark::new(self.at, format!("this `{quote}` is not closed on its line")))
    }

    pub(super) fn expected(&self, wanted: &str) -> Remark {
        let Some(next) = self.rest().chars().next() else {
            let cause = format!("expected {wanted}, found the end of the program");
            return Remark::new(self.last_end, cause);
        };
        let found = if is_word(next) { self.word() } else { &self.rest()[..next.len_utf8()] };
        Remark::new(self.at, format!("expected {wanted}, found `{}`", shown(found)))
    }
}

/// A user's word, fit for a message.
pub(crate) fn shown(word: &str) -> String {
    let mut characters = word.chars();
    let start = characters.by_ref().take(MAX_SHOWN).map(|c| if c.is_control() { '�' } else { c });
    let start: String = start.collect();
    if characters.next().is_some() { start + "…" } else { start }
}
