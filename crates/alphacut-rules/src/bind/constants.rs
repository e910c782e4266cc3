//! The constants: those of the program, and the ontology's individuals and data values.

use std::sync::Arc;

use alphacut_logic::data::{DataRange, Value};
use alphacut_logic::{Concept, IndividualId};
use alphacut_owl::manchester::{EntityKind, Name, Unresolved};
use rustc_hash::FxHashMap;

use super::BoundProgram;
use crate::program::{Remark, Spelling};

/// An individual or a data value. `7` and `true` can be both.
#[derive(Clone, Debug)]
pub(crate) struct Constant {
    /// How it is shown. No other constant is shown the same.
    pub(crate) text: Arc<str>,
    pub(crate) individual: Option<IndividualId>,
    pub(crate) value: Option<Value>,
}

#[derive(Debug, Default)]
pub(crate) struct Constants {
    pub(crate) all: Vec<Constant>,
    by_text: FxHashMap<Arc<str>, u32>,
    by_individual: FxHashMap<IndividualId, u32>,
    /// By the place among the program's spellings.
    written: Vec<u32>,
}

impl Constants {
    pub(crate) fn of_written(&self, spelling: u32) -> u32 {
        self.written[spelling as usize]
    }

    pub(crate) fn of_individual(&self, individual: IndividualId) -> Option<u32> {
        self.by_individual.get(&individual).copied()
    }

    pub(crate) fn of_value(&self, value: &Value) -> Option<u32> {
        let constant = *self.by_text.get(&*value.to_string())?;
        (self.all[constant as usize].value.as_ref() == Some(value)).then_some(constant)
    }

    pub(super) fn has(&self, text: &str) -> bool {
        self.by_text.contains_key(text)
    }

    fn entry(&mut self, text: &str) -> u32 {
        self.by_text.get(text).copied().unwrap_or_else(|| {
            let (text, index) = (Arc::<str>::from(text), self.all.len() as u32);
            self.by_text.insert(Arc::clone(&text), index);
            self.all.push(Constant { text, individual: None, value: None });
            index
        })
    }

    fn add_value(&mut self, value: Value) -> u32 {
        let index = self.entry(&value.to_string());
        self.all[index as usize].value = Some(value);
        index
    }
}

impl BoundProgram<'_> {
    pub(super) fn bind_constants(&mut self) -> Result<(), Vec<Remark>> {
        let (spellings, namespace) = (&self.program.constants, self.loaded.new_namespace());
        let (mut iris, mut errors) = (Vec::new(), Vec::new());
        for (text, (spelling, at)) in spellings {
            let name = match (spelling, text.split_once(':')) {
                (Spelling::Value(_), _) => continue,
                (Spelling::Iri, _) => Name::Iri(&text[1..text.len() - 1]),
                (Spelling::Quoted(label), _) => Name::Label(label),
                (Spelling::Bare, Some((prefix, local))) => Name::Prefixed { prefix, local },
                (Spelling::Bare, None) => Name::Local(text),
            };
            match self.loaded.known_or_new(name, EntityKind::NamedIndividual, &namespace) {
                Ok(iri) => iris.push(iri),
                Err(Unresolved { cause, notes }) => errors.push(Remark { at: *at, cause, notes }),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        self.loaded.declare_individuals(iris.iter().map(String::as_str));
        self.add_individuals();
        let mut iris = iris.iter();
        for (text, (spelling, _)) in spellings {
            if let Spelling::Value(value) = spelling {
                let constant = self.constants.add_value(value.clone());
                self.constants.written.push(constant);
                continue;
            }
            let vocabulary = &self.loaded.ontology.vocabulary;
            let individual = iris.next().and_then(|iri| vocabulary.find_individual(iri));
            let constant = individual.and_then(|it| self.constants.of_individual(it));
            // An IRI that looks like a blank node names nothing.
            let constant = constant.unwrap_or_else(|| self.constants.entry(text));
            self.constants.all[constant as usize].value = plain_value(text)
                .filter(|_| *self.constants.all[constant as usize].text == **text)
                .or_else(|| self.value(constant).cloned());
            self.constants.written.push(constant);
        }
        Ok(())
    }

    fn add_individuals(&mut self) {
        let vocabulary = &self.loaded.ontology.vocabulary;
        for individual in vocabulary.individuals().filter(|&it| !vocabulary.is_anonymous(it)) {
            let iri = vocabulary.individual_name(individual);
            let is_plain = |c: char| c.is_alphanumeric() || "_-.%".contains(c);
            let index = match self.loaded.own_local_name(iri) {
                Some(name) if name.chars().all(is_plain) => self.constants.entry(name),
                _ => self.constants.entry(&format!("<{iri}>")),
            };
            self.constants.all[index as usize].individual = Some(individual);
            self.constants.by_individual.insert(individual, index);
        }
    }

    /// Makes a constant of each data value that the ontology names.
    pub(super) fn add_values(&mut self) {
        let concepts = &self.loaded.ontology.concepts;
        for id in self.loaded.ontology.used_concepts(&[]) {
            if let Concept::Data(range) = &concepts[id]
                && let DataRange::Value(value) = &**range
            {
                self.constants.add_value(value.clone());
            }
        }
    }
}

/// The value of a name such as `7` or `true`. `007` is a name alone.
fn plain_value(text: &str) -> Option<Value> {
    let is_number =
        text.bytes().all(|byte| byte.is_ascii_digit()) && (text == "0" || !text.starts_with('0'));
    match is_number {
        true => text.parse::<dashu_int::UBig>().ok().map(|number| Value::Number(number.into())),
        false => text.parse().ok().map(Value::Boolean),
    }
}
