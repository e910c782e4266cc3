//! The code of `docs/library.md`, compiled and run.

use std::fs;
use std::path::Path;
use std::time::Duration;

use alphacut::{Answer, Error, Format, Input, Ontology, Options, ReduceOptions};

use super::support::{Scratch, ranking, root};

fn best_hike(file: &Path) -> Result<String, Error> {
    let mut hikes = Ontology::open(file)?;
    Ok(match hikes.instances("SundayHike")? {
        Answer::Decided(ranking) => match ranking.first() {
            Some(best) => format!("{} ({})", hikes.short_name(&best.individual), best.lower),
            None => "none".to_owned(),
        },
        Answer::Inconsistent => "the ontology has no model".to_owned(),
        Answer::Undecided(limit) => format!("undecided: {limit}"),
    })
}

fn reasons(file: &Path, statement: &str) -> Result<Vec<String>, Error> {
    let mut options = Options::default();
    options.timeout = Some(Duration::from_secs(30));
    let mut ontology = Ontology::read([Input::file(file)], &options)?;
    let explanation = ontology.explain(statement)?.decided().flatten();
    let axioms = explanation.into_iter().flat_map(|explanation| explanation.axioms);
    Ok(axioms.map(|axiom| format!("line {}: {}", axiom.line, axiom.text)).collect())
}

fn write_crisp(file: &Path, output: &Path) -> Result<u64, Error> {
    let mut ontology = Ontology::open(file)?;
    let mut options = ReduceOptions::default();
    options.cuts.push(ontology.degree("0.55")?);
    let reduction = ontology.reduce(&options)?;
    alphacut::save(output, |out| reduction.write(out, Format::Turtle))
}

fn with_scores(file: &Path, csv: &str) -> Result<Ontology, Error> {
    let plain = Ontology::open(file)?;
    let scores = plain.read_table(Input::bytes("scores.csv", csv), true)?;
    let mut document = Vec::new();
    plain.write_with(&scores, &mut document, Format::Functional)?;
    Ontology::read([Input::bytes("tagged.ofn", document)], &Options::default())
}

#[test]
fn the_examples_work() {
    let example = |name: &str| root().join("ontologies").join(name);
    assert_eq!(best_hike(&example("hikes.ofn")).unwrap(), "lakeLoop (0.9)");

    let why = reasons(&example("coffee.omn"), "toffee Type Caramel").unwrap();
    assert!(matches!(&why[..], [only] if only.ends_with(": toffee Type Caramel")), "{why:?}");

    let scratch = Scratch::new();
    let crisp = scratch.path("crisp.ttl");
    write_crisp(&example("hikes.ofn"), Path::new(&crisp)).unwrap();
    assert_eq!(ranking(&[&crisp, "SundayHike_ge_0.55"]), ["fallsTrail 1", "lakeLoop 1"]);

    let mut photos = with_scores(&example("tutorial/photos.omn"), "img9,Dog,0.8").unwrap();
    assert_eq!(photos.entails("img9 Type Animal >= 0.8").unwrap(), Answer::Decided(true));
}

#[test]
fn the_page_shows_this_code() {
    let page = fs::read_to_string(root().join("docs/library.md")).unwrap();
    let blocks = page.split("```rust\n").skip(1).filter_map(|rest| rest.split("```").next());
    assert!(blocks.clone().count() >= 4);
    blocks.for_each(|block| assert!(include_str!("library.rs").contains(block), "{block}"));
}
