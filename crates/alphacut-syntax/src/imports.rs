//! Finds the file of an imported ontology, without the network.

use std::fs;
use std::path::{Path, PathBuf};

use alphacut_document::{Component, Position, Problem, ProblemKind, Sink};
use horned_catalog::Catalog;
use horned_owl::model as m;
use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;

use crate::diagnostic::Refusal;
use crate::document::Document;
use crate::{Diagnostic, Source};

const CATALOG: &str = "catalog-v001.xml";
const EXTENSIONS: [&str; 10] =
    ["owl", "rdf", "ttl", "ofn", "owx", "omn", "nt", "jsonld", "obo", "xml"];

/// Whether two IRIs name one ontology. People add and drop a final `#` or `/`.
pub(crate) fn same_ontology(left: &str, right: &str) -> bool {
    stem(left) == stem(right)
}

fn stem(iri: &str) -> &str {
    iri.trim_end_matches(['#', '/'])
}

/// Looks for imports, and remembers what the files that it opened call themselves.
pub(crate) struct Finder {
    catalog: Option<Catalog>,
    identities: FxHashMap<PathBuf, Identity>,
}

impl Finder {
    pub(crate) fn new(catalog: Option<&Path>) -> Result<Self, Diagnostic> {
        let open = |path: &Path| {
            Catalog::from_path(path).map_err(|fault| {
                let cause = format!("cannot read the catalog: {fault}");
                Diagnostic {
                    kind: ProblemKind::Import,
                    ..Diagnostic::about(path.display().to_string(), cause)
                }
            })
        };
        Ok(Self { catalog: catalog.map(open).transpose()?, identities: FxHashMap::default() })
    }

    /// The file for `iri`: by the given catalog, then by the catalogs in `folders`, then among the
    /// files there.
    pub(crate) fn find(&mut self, iri: &str, folders: &[&Path]) -> Result<PathBuf, Refusal> {
        let mut listed = self.catalog.as_ref().and_then(|catalog| catalog.resolve(iri));
        for path in folders.iter().map(|folder| folder.join(CATALOG)) {
            if listed.is_none() && path.is_file() {
                let catalog = Catalog::from_path(&path).map_err(|fault| {
                    missing(iri).with_note(format!("{} cannot be read: {fault}", path.display()))
                })?;
                listed = catalog.resolve(iri);
            }
        }
        if let Some(path) = &listed {
            let unescaped = PathBuf::from(unescape(&path.to_string_lossy()));
            if let Some(found) = [path.clone(), unescaped].into_iter().find(|it| it.is_file()) {
                return Ok(found);
            }
        }
        folders.iter().find_map(|folder| self.beside(iri, folder)).ok_or_else(|| match listed {
            Some(path) => missing(iri)
                .with_note(format!("the catalog gives {}, which is no file", path.display())),
            None => missing(iri),
        })
    }

    /// A file in `folder` that says it is the ontology, or that a `file:` IRI names, or that is
    /// named after the IRI and has none of its own.
    fn beside(&mut self, iri: &str, folder: &Path) -> Option<PathBuf> {
        let last = unescape(stem(iri).rsplit(['/', ':']).next()?);
        if let Some(path) = iri.strip_prefix("file:").map(unescape) {
            let places =
                [folder.join(path.trim_start_matches('/')), folder.join(&last), path.into()];
            if let Some(found) = places.into_iter().find(|place| place.is_file()) {
                return Some(found);
            }
        }
        let entries = fs::read_dir(folder.join(".")).ok()?.flatten();
        let mut files: Vec<(bool, PathBuf)> = entries
            .filter_map(|entry| {
                let name = entry.file_name().into_string().ok()?;
                let plain = name.strip_suffix(".gz").unwrap_or(&name);
                let (front, extension) = plain.rsplit_once('.').unwrap_or((plain, ""));
                let namesake = plain == last || front == last;
                let path = folder.join(&name);
                let fits = plain == last || EXTENSIONS.contains(&extension);
                (fits && path.is_file()).then_some((!namesake, path))
            })
            .collect();
        files.sort();
        let declared = files.iter().find(|(_, path)| {
            self.identity(path).names.iter().any(|name| same_ontology(name, iri))
        });
        let nameless = || {
            let mut namesakes = files.iter().filter(|(other, _)| !other);
            namesakes.find(|(_, path)| self.identity(path).names.is_empty())
        };
        declared.or_else(nameless).map(|(_, path)| path.clone())
    }

    fn identity(&mut self, path: &Path) -> &Identity {
        self.identities.entry(path.to_owned()).or_insert_with(|| {
            let mut identity = Identity::default();
            if let Ok(document) = Source::file(path).and_then(Document::open) {
                // A broken file is reported when it is read as the import.
                let _ = document.read(&mut identity);
            }
            identity
        })
    }
}

fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn missing(iri: &str) -> Refusal {
    Refusal::new(format!("the imported ontology <{iri}> was not found"))
        .of_kind(ProblemKind::Import)
        .with_note("nothing is fetched from the network: put its file beside this one, or")
        .with_note(format!("name the file in {CATALOG} or in a catalog given with --catalog"))
}

/// The IRI and the version IRI of a document.
#[derive(Default)]
struct Identity {
    names: Vec<String>,
}

impl Sink for Identity {
    fn prefix(&mut self, _: &str, _: &str) {}

    fn component(&mut self, component: Component, _: Position) {
        if let m::Component::OntologyID(id) = component.component {
            self.names.extend([id.iri, id.viri].into_iter().flatten().map(|iri| iri.to_string()));
        }
    }

    fn warning(&mut self, _: Problem) {}

    fn skipped(&mut self, _: Problem) {}
}
