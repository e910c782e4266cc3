//! Starts from a horned-owl ontology and from a sophia graph, and gets sophia graphs back.

use std::collections::HashSet;
use std::error::Error;

use alphacut::{Input, Ontology, Options, ReduceOptions};
use horned_owl::model::{
    AnnotatedComponent, Annotation, Build, ClassAssertion, Literal, MutableOntology, SubClassOf,
};
use horned_owl::ontology::set::SetOntology;
use sophia_api::ns::{Namespace, owl, rdf, rdfs};
use sophia_api::prelude::*;
use sophia_api::term::{BnodeId, LanguageTag, SimpleTerm, VarName};

type Outcome<T> = Result<T, Box<dyn Error>>;
type Triples = HashSet<[SimpleTerm<'static>; 3]>;

const TEA: &str = "http://example.org/tea#";
const DEGREE: &str = "<fuzzyOwl2 fuzzyType=\"axiom\">\n<Degree value=\"0.9\"/></fuzzyOwl2>";

fn from_horned() -> Outcome<Input> {
    let build = Build::new_arc();
    let class = |name| build.class(format!("{TEA}{name}")).into();
    let lapsang = build.named_individual(format!("{TEA}Lapsang")).into();
    let degree = Annotation {
        ap: build.annotation_property(format!("{TEA}fuzzyLabel")),
        av: Literal::Simple { literal: DEGREE.to_owned() }.into(),
        ann: Default::default(),
    };
    let mut axioms = SetOntology::new();
    axioms.insert(SubClassOf { sub: class("Smoky"), sup: class("Bold") });
    let smoky = ClassAssertion { ce: class("Smoky"), i: lapsang };
    axioms.insert(AnnotatedComponent::new(smoky, [degree].into()));
    Ok(Input::horned("tea", axioms)?)
}

fn graph() -> Outcome<Triples> {
    let (tea, axiom, mut graph) = (Namespace::new(TEA)?, BnodeId::new("axiom")?, Triples::new());
    let (lapsang, smoky) = (tea.get("Lapsang")?, tea.get("Smoky")?);
    let owl = Namespace::new("http://www.w3.org/2002/07/owl#")?;
    let mut add = |triple: [SimpleTerm<'_>; 3]| graph.insert_triple(triple);
    add([smoky.as_simple(), rdf::type_.as_simple(), owl::Class.as_simple()])?;
    add([smoky.as_simple(), rdfs::subClassOf.as_simple(), tea.get("Bold")?.as_simple()])?;
    add([lapsang.as_simple(), rdf::type_.as_simple(), smoky.as_simple()])?;
    add([lapsang.as_simple(), rdfs::label.as_simple(), label()?])?;
    add([axiom.as_simple(), rdf::type_.as_simple(), owl.get("Axiom")?.as_simple()])?;
    add([axiom.as_simple(), owl.get("annotatedSource")?.as_simple(), lapsang.as_simple()])?;
    add([axiom.as_simple(), owl.get("annotatedProperty")?.as_simple(), rdf::type_.as_simple()])?;
    add([axiom.as_simple(), owl.get("annotatedTarget")?.as_simple(), smoky.as_simple()])?;
    add([axiom.as_simple(), tea.get("fuzzyLabel")?.as_simple(), DEGREE.as_simple()])?;
    Ok(graph)
}

fn label() -> Outcome<SimpleTerm<'static>> {
    Ok(("正山\\\"小种\"" * LanguageTag::new("zh")?).into_term())
}

fn boldness(input: Input) -> Outcome<String> {
    let bounds = Ontology::read([input], &Options::default())?.bounds("Lapsang Type Bold")?;
    Ok(bounds.decided().ok_or("no answer")?.lower.to_string())
}

fn main() -> Outcome<()> {
    let (graph, tea) = (graph()?, Namespace::new(TEA)?);
    println!("horned-owl: {}", boldness(from_horned()?)?);
    println!("sophia: {}", boldness(Input::triples("tea", graph.triples())?)?);

    let mut fuzzy = Ontology::read([Input::triples("tea", graph.triples())?], &Options::default())?;
    let crisp: Triples = fuzzy.reduce(&ReduceOptions::default())?.triples()?.collect_triples()?;
    let has = |predicate, object| {
        Graph::contains(&crisp, tea.get_unchecked("Lapsang"), predicate, object)
    };
    println!("cut: {}", has(rdf::type_, tea.get("Smoky_ge_0.9")?.into_term())?);
    println!("label: {}", has(rdfs::label, label()?)?);

    let inferred = fuzzy.infer()?.decided().ok_or("no answer")?;
    let mut extended: Triples = fuzzy.triples_with(&inferred)?.collect_triples()?;
    extended.retain(|[_, predicate, _]| rdfs::subClassOf != *predicate);
    println!("inferred: {}", boldness(Input::triples("more", extended.triples())?)?);

    let pattern = [[VarName::new("x")?; 3]];
    println!("refused: {}", Input::triples("pattern", pattern.triples()).is_err());
    Ok(())
}
