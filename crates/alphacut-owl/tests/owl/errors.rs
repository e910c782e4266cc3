//! Bad input gets its line and its cause.

use crate::support::{SYNTAXES, Syntax, assert_says, document, functional};

#[track_caller]
fn assert_refused(syntax: Syntax, text: &str, cause: &str) {
    let problem = syntax.read(text).unwrap_err();
    assert_eq!((problem.position.line, problem.cause.as_str()), (2, cause));
}

#[test]
fn functional_syntax() {
    for (axiom, cause) in [
        ("SubClassOf(:A)", "expected a class, but found no more operands"),
        ("SubClassOf(:A \"B\")", "expected a class, but found the literal \"B\""),
        ("SubClassOf(:A :B <urn:C>)", "expected the end of `SubClassOf`, but found <urn:C>"),
        ("SubClassOf(:A ObjectOr(:B :C))", "expected a class, but found `ObjectOr`"),
        ("SubClassOf(:A wine:B)", "the prefix `wine:` of `wine:B` is not declared"),
        ("SubClassOf(A :B)", "`A` is neither a name nor a keyword followed by `(`"),
        ("SubClassOf(:A <urn:B)", "this IRI has no closing `>`"),
        ("DataPropertyAssertion(:d :a \"5)", "this string has no closing quote"),
        (
            "SubClassOf(:A :B)) SubClassOf(:B :C)",
            "expected nothing after the end of the ontology, but found `SubClassOf`",
        ),
    ] {
        assert_refused(Syntax::Functional, &functional(axiom), cause);
    }
}

#[test]
fn owl_xml() {
    for (axiom, cause) in [
        ("<Declaration><Class/></Declaration>", "expected a class, but found no more operands"),
        (
            "<SubClassOf><ObjectProperty IRI='#r'/></SubClassOf>",
            "expected a class, but found `ObjectProperty`",
        ),
        ("<Declaration>Wine</Declaration>", "the text \"Wine\" is outside a <Literal>"),
        ("<Prefix name='a'/>", "<Prefix> has no attribute `IRI`"),
        ("<Class xmlns='urn:other'/>", "<Class> is not an element of OWL/XML"),
    ] {
        assert_refused(Syntax::Xml, &format!("<Ontology>\n{axiom}</Ontology>"), cause);
    }
}

#[test]
fn manchester_syntax() {
    for (frame, cause) in [
        ("Class: A SubClassOf: (B or C", "expected `)`, but found the end of the file"),
        (
            "Class: A SubClassOf: B C",
            "expected a comma, or a keyword such as `Class:` or `SubClassOf:`, but found `C`",
        ),
        ("Class: A Types: B", "`Types:` cannot stand in the frame of a class"),
        (
            "Class: A SubClassOf: r min -1",
            "the cardinality `-1` is not a whole number from 0 to 4294967295",
        ),
        ("Class: 'a b'", "'a b' is a label, not a name"),
        (
            "DataProperty: d Characteristics: Transitive",
            "expected `Functional`, but found `Transitive`",
        ),
    ] {
        assert_refused(Syntax::Manchester, &format!("Ontology: <urn:o>\n{frame}"), cause);
    }
}

#[test]
fn an_empty_file_is_no_ontology() {
    for syntax in SYNTAXES {
        assert_eq!(syntax.read("").unwrap_err().position.line, 1);
    }
}

#[test]
fn an_unknown_axiom_is_reported_and_the_rest_read() {
    let read = document("SubclassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:A :B)");
    assert_says(&read, "SubClassOf(:A :B)");
    assert_eq!(read.skipped[0].to_string(), "line 2: `SubclassOf` is not an axiom of OWL 2");
}

#[test]
fn an_iri_with_a_space_is_repaired_with_one_warning() {
    let read = document("SubClassOf(<urn:a b> <urn:a b>)");
    assert_says(&read, "SubClassOf(<urn:a%20b> <urn:a%20b>)");
    assert_eq!(read.warnings.len(), 1);
}

#[test]
fn a_huge_namespace_under_many_names_is_refused() {
    let names: Vec<_> = (0..1000).map(|index| format!(":c{index}")).collect();
    let (namespace, names) = ("n".repeat(50_000), names.join(" "));
    let text = format!("Prefix(:=<urn:{namespace}#>)\nOntology(DisjointClasses({names}))");
    assert_refused(
        Syntax::Functional,
        &text,
        "the document expands out of all proportion to its size",
    );
}
