//! Which files are checked.

use crate::Repository;

fn checked(repository: &Repository, arguments: &str) -> Vec<String> {
    let report = repository.json(arguments);
    let all = report["ontologies"].as_array().unwrap();
    all.iter().map(|it| it["file"].as_str().unwrap().to_owned()).collect()
}

fn with_files(names: &[&str]) -> Repository {
    let repository = Repository::empty();
    names.iter().for_each(|name| repository.write(name, "Ontology()"));
    repository
}

#[test]
fn finding_no_ontology_is_an_error() {
    let repository = with_files(&["notes.txt"]);
    repository.expect("--fail-on none", 2, &["error no-ontology .:0"]);
    repository.expect("notes.txt absent", 2, &["error no-ontology absent:0"]);
}

#[test]
fn hidden_files_and_other_xml_are_left_out() {
    let repository = with_files(&["a.OWL", ".cache/b.owl", "pom.xml"]);
    repository.write("d.xml", "<Ontology xmlns='http://www.w3.org/2002/07/owl#'/>");
    assert_eq!(checked(&repository, ""), ["a.OWL", "d.xml"]);
    assert_eq!(checked(&repository, ".cache ./.cache/b.owl"), [".cache/b.owl"]);
}

#[test]
fn globs() {
    let repository =
        with_files(&["a.owl", "src/b.owl", "src/c.txt", "src/old/d.owl", "src/README"]);
    assert_eq!(checked(&repository, "--exclude src/old/ --exclude *.owl"), ["src/b.owl"]);
    repository.write("alphacut.toml", "include = ['src/*', '**/*.txt']\nexclude = '**/old'");
    assert_eq!(checked(&repository, ""), ["src/b.owl", "src/c.txt"]);
    assert_eq!(checked(&repository, "src"), ["src/b.owl", "src/c.txt"]);
    assert_eq!(checked(&repository, "a.owl"), ["a.owl"]);
}

#[test]
fn each_folder_has_its_nearest_configuration() {
    let repository = with_files(&["a.owl", "one/a.owl", "one/b.owl", "two/a.owl"]);
    repository.write("one/alphacut.toml", "exclude = 'a.owl'");
    assert_eq!(checked(&repository, ""), ["a.owl", "one/b.owl", "two/a.owl"]);
    repository.write("other.toml", "exclude = 'two'");
    assert_eq!(checked(&repository, "--config other.toml"), ["a.owl", "one/a.owl", "one/b.owl"]);
}

#[test]
fn a_fault_in_an_import_is_reported_once() {
    let repository = Repository::with("ClassAssertion(@7 :Smoky :Keemun)");
    repository.write("src/shop.ofn", "Ontology(Import(<http://example.org/tea>))");
    repository.expect("", 1, &["error bad-label src/tea.ofn:10"]);
}

#[cfg(unix)]
#[test]
fn links_lead_in_no_circle() {
    let repository = with_files(&["src/a.owl"]);
    for (target, link) in [("..", "src/up"), ("src/a.owl", "b.owl"), ("gone", "c.owl")] {
        std::os::unix::fs::symlink(target, repository.0.path().join(link)).unwrap();
    }
    assert_eq!(checked(&repository, ""), ["src/a.owl"]);
}
