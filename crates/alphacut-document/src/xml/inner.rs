//! The content of an element as one string.
//!
//! The string stands on its own: entities are expanded, and each namespace that it uses is
//! declared in it, on the outermost elements that use it, as in exclusive canonical XML.

use std::borrow::Cow;
use std::io;

use super::scopes::Scopes;
use super::{Element, Event, Reader, escape_attribute, escape_text};
use crate::Problem;

impl<'a> Reader<'a> {
    /// The XML inside the element that was just started, as for `rdf:parseType="Literal"`. This
    /// also reads the element's end.
    pub fn inner_xml(&mut self) -> Result<String, Problem> {
        let first = self.next_event()?;
        self.serialise(first, String::new(), Scopes::new(""))
    }

    /// The text inside the element that was just started or, if that has elements in it, its XML.
    /// This also reads the element's end. `own_namespace` is that of the surrounding format,
    /// which the XML inherits by accident and is not given.
    pub fn text_or_xml(&mut self, own_namespace: &str) -> Result<Cow<'a, str>, Problem> {
        let (text, next) = match self.next_event()? {
            Event::Text(text) => (text, self.next_event()?),
            other => (Cow::Borrowed(""), other),
        };
        if next == Event::End {
            return Ok(text);
        }
        let start = escape_text(&text).map_err(|fault| self.unwritable(&fault))?;
        let mut written = Scopes::new("");
        written.declare("", own_namespace);
        Ok(self.serialise(next, start.into_owned(), written)?.into())
    }

    /// Appends `event` and those after it. `written` has what `xml` has opened and declared.
    fn serialise(
        &mut self,
        mut event: Event<'a>,
        mut xml: String,
        mut written: Scopes<'a>,
    ) -> Result<String, Problem> {
        loop {
            let appended = match event {
                Event::Start(element) => start_tag(&element, &mut written, &mut xml),
                Event::Text(text) => escape_text(&text).map(|text| xml.push_str(&text)),
                Event::End if written.depth() > 0 => {
                    xml.extend(["</", written.current.tag, ">"]);
                    written.close();
                    Ok(())
                }
                Event::End | Event::Eof => return Ok(xml),
            };
            appended.map_err(|fault| self.unwritable(&fault))?;
            event = self.next_event()?;
        }
    }

    fn unwritable(&self, fault: &io::Error) -> Problem {
        Problem::new(self.position(), fault.to_string())
    }
}

fn start_tag<'a>(
    element: &Element<'a>,
    written: &mut Scopes<'a>,
    xml: &mut String,
) -> io::Result<()> {
    written.open(element.name.written, element.position);
    xml.extend(["<", element.name.written]);
    let attribute_names = element.attributes.iter().map(|attribute| (&attribute.name, false));
    for (name, of_element) in [(&element.name, true)].into_iter().chain(attribute_names) {
        if written.name(name.written, of_element).as_ref() != Ok(name) {
            let prefix = name.written.split_once(':').map_or("", |(prefix, _)| prefix);
            let key = if prefix.is_empty() { " xmlns" } else { " xmlns:" };
            xml.extend([key, prefix, "=\"", &escape_attribute(&name.namespace)?, "\""]);
            written.declare(prefix, &name.namespace);
        }
    }
    for attribute in &element.attributes {
        xml.extend([
            " ",
            attribute.name.written,
            "=\"",
            &escape_attribute(&attribute.value)?,
            "\"",
        ]);
    }
    xml.push('>');
    Ok(())
}
