//! What the names of some files stand for, which must be known before any statement is read.
//!
//! A name may be defined after its use, and a role is concrete if anything treats it so.

use alphacut_logic::{Logic, Rational, parse_number};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Form, Tree};

/// What a name is defined as, if it is no plain concept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Defined {
    Modifier,
    Datatype,
    FuzzyNumber,
}

/// The type of the values of a feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ValueType {
    Integer,
    Real,
    String,
    Boolean,
}

impl ValueType {
    pub(super) fn keyword(self) -> &'static str {
        match self {
            Self::Integer => "*integer*",
            Self::Real => "*real*",
            Self::String => "*string*",
            Self::Boolean => "*boolean*",
        }
    }

    pub(super) fn named(word: &str) -> Option<Self> {
        let all = [Self::Integer, Self::Real, Self::String, Self::Boolean];
        all.into_iter().find(|it| it.keyword() == word)
    }
}

/// The logics that a file can declare.
pub(super) const LOGICS: [(&str, Logic); 3] =
    [("lukasiewicz", Logic::Lukasiewicz), ("zadeh", Logic::Zadeh), ("classical", Logic::Classical)];

pub(super) fn logic_named(name: &str) -> Option<Logic> {
    LOGICS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, logic)| logic)
}

#[derive(Debug, Default)]
pub(crate) struct Scope {
    /// The first logic that is declared.
    pub(crate) declared_logic: Option<Logic>,
    pub(super) constants: FxHashMap<String, Rational>,
    pub(super) defined: FxHashMap<String, Defined>,
    pub(super) features: FxHashMap<String, ValueType>,
    pub(super) concrete_roles: FxHashSet<String>,
}

impl Scope {
    /// Whatever is ill-formed is passed over here, and reported when its file is read.
    pub(crate) fn of<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let trees: Vec<Tree<'_>> = texts.filter_map(|text| Tree::parse(text).ok()).collect();
        let mut scope = Self::default();
        let mut relatives = FxHashMap::<&str, Vec<&str>>::default();
        for form in trees.iter().flat_map(Tree::forms) {
            let mut words = form.items().map(Form::word);
            let [Some(head), Some(name), third] = [(); 3].map(|()| words.next().flatten()) else {
                continue;
            };
            scope.define(head, name, third.unwrap_or_default());
            if let ("implies-role", Some(other)) = (head, third) {
                relatives.entry(name).or_default().push(other);
                relatives.entry(other).or_default().push(name);
            }
        }
        let lists = trees.iter().flat_map(Tree::lists);
        let mut concrete: Vec<&str> = lists.filter_map(|form| scope.concrete_role(form)).collect();
        while let Some(role) = concrete.pop() {
            if !scope.concrete_roles.contains(role) {
                scope.concrete_roles.insert(role.to_owned());
                concrete.extend(relatives.get(role).into_iter().flatten());
            }
        }
        scope
    }

    /// The logic of the files on their own.
    pub(crate) fn logic(&self) -> Logic {
        self.declared_logic.unwrap_or(Logic::Lukasiewicz)
    }

    fn define(&mut self, head: &str, name: &str, third: &str) {
        let defined = match head {
            "define-modifier" => Defined::Modifier,
            "define-fuzzy-concept" => Defined::Datatype,
            "define-fuzzy-number" => Defined::FuzzyNumber,
            "define-fuzzy-logic" => {
                return self.declared_logic = self.declared_logic.or(logic_named(name));
            }
            "define-truth-constant" => {
                if let Some(value) = parse_number(third) {
                    self.constants.entry(name.to_owned()).or_insert(value);
                }
                return;
            }
            "range" => {
                return self.features.extend(ValueType::named(third).map(|it| (name.into(), it)));
            }
            _ => return,
        };
        self.defined.entry(name.to_owned()).or_insert(defined);
    }

    /// The role that a list treats as concrete, if there is one.
    fn concrete_role<'a>(&self, form: Form<'a>) -> Option<&'a str> {
        let head = form.head()?;
        if !matches!(head, "=" | ">=" | "<=" | "some" | "all" | "range") {
            return None;
        }
        let mut operands = form.items().skip(1);
        let (role, mut filler) = (operands.next()?.word()?, operands.next()?);
        while filler.head().is_some_and(|it| it == "not" || self.is(it, Defined::Modifier)) {
            filler = filler.items().nth(1)?;
        }
        let is_concrete =
            |name| self.is(name, Defined::Datatype) || ValueType::named(name).is_some();
        (head.ends_with('=') || filler.word().is_some_and(is_concrete)).then_some(role)
    }

    pub(super) fn is(&self, name: &str, what: Defined) -> bool {
        self.defined.get(name) == Some(&what)
    }
}
