"""Degrees in words, as HermiT finds them in a reduced file."""


def label(kind, body):
    return f"\"<fuzzyOwl2 fuzzyType='{kind}'>{body}</fuzzyOwl2>\""


def very(name):
    concept = label("concept", f"<Concept type='modified' modifier='Very' base='{name}'/>")
    return f"AnnotationAssertion(:fuzzyLabel :Very{name} {concept})"


def test_a_bound_crosses_two_hedges(alphacut, hermit, tmp_path):
    true = label("axiom", "<Degree value='True'/>")
    fuzzy, crisp = tmp_path / "hedges.ofn", tmp_path / "crisp.owl"
    fuzzy.write_text(
        f"""Prefix(:=<http://example.org/hedges#>)
        Ontology(<http://example.org/hedges> {very("B")} {very("C")}
        Declaration(Class(:C)) SubClassOf(:A :VeryB) SubClassOf(:B :VeryC)
        ClassAssertion(Annotation(:fuzzyLabel {true}) :A :a))"""
    )
    assert alphacut.json("bounds", fuzzy, "a Type C")["lower"] == "Very Very True"
    alphacut.json("reduce", fuzzy, "-o", crisp, "--cuts", "More Very Very True")
    assert hermit.query(crisp, "C_ge_VeryVeryTrue") == {"http://example.org/hedges#a"}
    assert hermit.query(crisp, "C_ge_MoreVeryVeryTrue") == set()
