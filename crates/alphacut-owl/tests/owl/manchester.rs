//! Manchester documents as people and Protégé write them.

use crate::support::{Syntax, assert_says, document, undeclared};

fn read(frames: &str) -> alphacut_document::Collected {
    Syntax::Manchester.read(&format!("Ontology: <http://example.org/t>\n{frames}")).unwrap()
}

#[track_caller]
fn assert_means(frames: &str, axioms: &str) {
    assert_eq!(undeclared(&read(frames)), undeclared(&document(axioms)));
}

#[test]
fn a_frame_declares_its_entity_once() {
    assert_says(
        &read("Class: A Class: A SubClassOf: Thing # again\nClass: owl:Thing SubClassOf: A"),
        "Declaration(Class(:A)) SubClassOf(:A owl:Thing) SubClassOf(owl:Thing :A)",
    );
}

#[test]
fn or_binds_weakest() {
    assert_means(
        "Class: A SubClassOf: not B and r some not C or D that inverse s min 2 and r some Self",
        "SubClassOf(:A ObjectUnionOf(
           ObjectIntersectionOf(ObjectComplementOf(:B) ObjectSomeValuesFrom(:r ObjectComplementOf(:C)))
           ObjectIntersectionOf(:D ObjectMinCardinality(2 ObjectInverseOf(:s)) ObjectHasSelf(:r))))",
    );
}

#[test]
fn annotations_belong_to_their_list_item() {
    assert_means(
        "Class: A SubClassOf: Annotations: p 0.5, q b B, C Annotations: Annotations: p true q \"x\"@en",
        "SubClassOf(Annotation(:p \"0.5\"^^xsd:decimal) Annotation(:q :b) :A :B) SubClassOf(:A :C)
         AnnotationAssertion(Annotation(:p \"true\"^^xsd:boolean) :q :A \"x\"@en)",
    );
}

#[test]
fn a_frame_about_an_expression_gives_a_general_axiom() {
    assert_means(
        "Class: r some A SubClassOf: B EquivalentTo: {a}",
        "SubClassOf(ObjectSomeValuesFrom(:r :A) :B) EquivalentClasses(ObjectSomeValuesFrom(:r :A) ObjectOneOf(:a))",
    );
}

#[test]
fn later_frames_and_uses_tell_the_kind_of_a_property() {
    assert_means(
        "Class: A SubClassOf: d min 1, e max 1, f some Young, g only integer[<5, >-2], r min 1
         DisjointProperties: h, d DataProperty: d Datatype: Young Individual: a Facts: e 1.5f, not r b",
        "SubClassOf(:A DataMinCardinality(1 :d)) SubClassOf(:A DataMaxCardinality(1 :e))
         SubClassOf(:A DataSomeValuesFrom(:f :Young))
         SubClassOf(:A DataAllValuesFrom(:g DatatypeRestriction(xsd:integer
           xsd:maxExclusive \"5\"^^xsd:integer xsd:minExclusive \"-2\"^^xsd:integer)))
         SubClassOf(:A ObjectMinCardinality(1 :r)) DisjointDataProperties(:h :d)
         DataPropertyAssertion(:e :a \"1.5\"^^xsd:float) NegativeObjectPropertyAssertion(:r :a :b)",
    );
}

#[test]
fn rules_have_short_variables_and_built_ins() {
    assert_means(
        "Class: A DataProperty: d Rule: d(?x, ?v), greaterThan(?v, 1) -> A(?x)",
        "DLSafeRule(Body(DataPropertyAtom(:d Variable(<urn:swrl:var#x>) Variable(<urn:swrl:var#v>))
           BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> Variable(<urn:swrl:var#v>) \"1\"^^xsd:integer))
           Head(ClassAtom(:A Variable(<urn:swrl:var#x>))))",
    );
}
