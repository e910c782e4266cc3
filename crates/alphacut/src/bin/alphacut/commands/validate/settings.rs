//! How an ontology is read. The command line wins over its entry, and that over the configuration.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use alphacut::{Engine, Inclusion, Logic, Options};

use super::fields::{Fault, Fields};
use super::paths::shown;
use crate::args::{ENGINES, INCLUSIONS, one_of};

#[derive(Clone, Debug, Default, clap::Args)]
pub(super) struct Settings {
    /// Look imports up in this XML catalog first
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    catalog: Option<PathBuf>,
    /// The logic, whatever the ontologies declare
    #[arg(long, help_heading = "Reasoning")]
    logic: Option<Logic>,
    /// Compute on the degrees 0, 1/N, ..., 1
    #[arg(long, value_name = "N", help_heading = "Reasoning")]
    levels: Option<NonZeroU32>,
    /// What an inclusion with a degree means [default: goedel]
    #[arg(long, value_parser = one_of(INCLUSIONS), help_heading = "Reasoning")]
    inclusion: Option<Inclusion>,
    /// Take distinct names for distinct individuals
    #[arg(long, num_args = 0, default_missing_value = "true", help_heading = "Reasoning")]
    unique_names: Option<bool>,
    /// The method that decides [default: tableau]
    #[arg(long, value_parser = one_of(ENGINES), help_heading = "Reasoning")]
    engine: Option<Engine>,
}

impl Settings {
    pub(super) fn read(fields: &mut Fields<'_>, folder: &Path) -> Result<Self, Fault> {
        Ok(Self {
            catalog: fields.one("catalog", |it| Ok(folder.join(it.text()?)))?,
            logic: fields.one("logic", |it| it.parsed(it.text()?))?,
            levels: fields.one("levels", |it| it.parsed(&it.number()?))?,
            inclusion: fields.one("inclusion", |it| it.choice(INCLUSIONS))?,
            unique_names: fields.one("unique-names", |it| it.flag())?,
            engine: fields.one("engine", |it| it.choice(ENGINES))?,
        })
    }

    /// These settings, and the others where these are silent.
    pub(super) fn or(&self, others: &Self) -> Self {
        Self {
            catalog: self.catalog.clone().or_else(|| others.catalog.clone()),
            logic: self.logic.or(others.logic),
            levels: self.levels.or(others.levels),
            inclusion: self.inclusion.or(others.inclusion),
            unique_names: self.unique_names.or(others.unique_names),
            engine: self.engine.or(others.engine),
        }
    }

    pub(super) fn options(&self) -> Options {
        let mut options = Options::default();
        (options.catalog, options.logic) = (self.catalog.clone(), self.logic);
        (options.levels, options.inclusion) = (self.levels, self.inclusion.unwrap_or_default());
        options.unique_names = self.unique_names.unwrap_or_default();
        options.engine = self.engine.unwrap_or_default();
        options
    }

    /// The arguments that make another command read an ontology in the same way.
    pub(super) fn arguments(&self) -> Vec<String> {
        let valued = [
            ("--catalog", self.catalog.as_ref().map(shown)),
            ("--logic", self.logic.map(|logic| logic.to_string())),
            ("--levels", self.levels.map(|levels| levels.to_string())),
            ("--inclusion", self.inclusion.and_then(|it| name_of(INCLUSIONS, it))),
        ];
        let valued = valued.into_iter().filter_map(|(flag, value)| Some([flag.to_owned(), value?]));
        let unique_names = (self.unique_names == Some(true)).then(|| "--unique-names".to_owned());
        valued.flatten().chain(unique_names).collect()
    }
}

pub(super) fn name_of<T: PartialEq>(choices: &[(&str, T)], value: T) -> Option<String> {
    choices.iter().find(|(_, other)| *other == value).map(|&(name, _)| name.to_owned())
}
