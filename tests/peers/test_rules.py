"""dl-atoms in the layered logic against HermiT, on two crisp files.

One is what `reduce --logic layered` writes. The other is the ordinary equivalent of Section 3.2 of
Lukasiewicz's paper, made here from the text of the ontology, so it owes nothing to alphacut.
"""

import random
import re
from itertools import pairwise

import pytest

NAMESPACE = "http://example.org/t#"
LEVELS = ["0.25", "0.5", "0.75", "1"]
CLASSES, INDIVIDUALS = ["A", "B", "C"], ["i", "j", "k"]
KINDS = dict.fromkeys(CLASSES, "Class") | {
    "r": "ObjectProperty",
    "s": "ObjectProperty",
    "t": "ObjectProperty",
    "u": "DataProperty",
}
NAME = re.compile(f":([{''.join(KINDS)}])\\b")
LARGE = 'DatatypeRestriction(xsd:integer xsd:minInclusive "2"^^xsd:integer)'
QUERIES = {name: f":{name}" for name in CLASSES} | {
    "not A": "ObjectComplementOf(:A)",
    "A or B": "ObjectUnionOf(:A :B)",
    "r some B": "ObjectSomeValuesFrom(:r :B)",
    "s only C": "ObjectAllValuesFrom(:s :C)",
    "r min 2": "ObjectMinCardinality(2 :r)",
    "u some xsd:integer[>= 2]": f"DataSomeValuesFrom(:u {LARGE})",
}


def concept(rng, depth):
    if depth == 0:
        return f":{rng.choice(CLASSES)}"
    first, second = concept(rng, depth - 1), concept(rng, rng.randrange(depth))
    role = rng.choice([":r", ":s", "ObjectInverseOf(:r)"])
    return rng.choice(
        [
            f"ObjectComplementOf({first})",
            f"ObjectIntersectionOf({first} ObjectComplementOf({second}))",
            f"ObjectUnionOf({first} ObjectSomeValuesFrom(:t {second}))",
            f"ObjectSomeValuesFrom({role} {first})",
            f"ObjectAllValuesFrom({rng.choice([role, ':t'])} {first})",
            f"Object{rng.choice(['Min', 'Max'])}Cardinality({rng.choice([1, 2])} {role})",
            f"ObjectOneOf(:{rng.choice(INDIVIDUALS)})",
            f"Data{rng.choice(['Some', 'All'])}ValuesFrom(:u {LARGE})",
        ]
    )


def knowledge_base(seed):
    """Ordinary axioms of SHOIN(D), and graded assertions as a name, its arguments and a degree."""
    rng = random.Random(seed)
    axioms = [
        f"SubClassOf({concept(rng, rng.choice([0, 0, 1]))} {concept(rng, rng.randrange(3))})"
        for _ in range(3)
    ]
    extras = [
        "SubObjectPropertyOf(:r :s)",
        "SubObjectPropertyOf(:s :t)",
        "TransitiveObjectProperty(:t)",
        f"ClassAssertion({concept(rng, 1)} :i)",
    ]
    # HermiT's list of instances is wrong where it has merged two named individuals by choice.
    axioms += [*rng.sample(extras, 3), "DifferentIndividuals(:i :j :k)"]
    facts = []
    for name in rng.choices([*CLASSES, *CLASSES, "r", "r", "s", "u", "u"], k=7):
        second = {
            "Class": [],
            "ObjectProperty": [rng.choice(INDIVIDUALS)],
            "DataProperty": [str(rng.randint(1, 3))],
        }[KINDS[name]]
        facts.append((name, [rng.choice(INDIVIDUALS), *second], rng.choice(LEVELS)))
    return axioms, facts


def assertion(name, arguments, label=""):
    terms = [f'"{term}"^^xsd:integer' if term.isdigit() else f":{term}" for term in arguments]
    return f"{KINDS[name]}Assertion({label}:{name} {' '.join(terms)})"


def graded(name, arguments, degree):
    label = f"Annotation(:fuzzyLabel \"<fuzzyOwl2><Degree value='{degree}'/></fuzzyOwl2>\") "
    return assertion(name, arguments, label)


def save(path, axioms):
    named = [f"Declaration(NamedIndividual(:{name}))" for name in INDIVIDUALS]
    header = f"Prefix(:=<{NAMESPACE}>)\nOntology(<http://example.org/t>"
    path.write_text("\n".join([header, *named, *axioms, ")"]))
    return path


def layer(text, level):
    return NAME.sub(rf":\1_ge_{level}", text)


def ordinary_equivalent(axioms, facts):
    layers = [layer(axiom, level) for level in LEVELS for axiom in axioms]
    links = [
        f"Sub{kind}Of(:{name}_ge_{high} :{name}_ge_{low})"
        for name, kind in KINDS.items()
        for low, high in pairwise(LEVELS)
    ]
    return layers + links + [layer(assertion(name, terms), level) for name, terms, level in facts]


def by_hermit(hermit, path):
    """What the program of `by_rules` must give. Each query gets a class at each level."""
    if hermit.verdict(path) == "inconsistent":
        return None
    asked = [(f"q{place}({{}})", query) for place, query in enumerate(QUERIES.values())]
    asked += [(f"edge({{}},{name})", f"ObjectHasValue(:t :{name})") for name in INDIVIDUALS]
    asked += [(f"value({{}},{n})", f'DataHasValue(:u "{n}"^^xsd:integer)') for n in (1, 2, 3)]
    classes = [(level, atom, layer(query, level)) for level in LEVELS for atom, query in asked]
    definitions = [f"SubClassOf({it[2]} :Q{place})" for place, it in enumerate(classes)]
    path.write_text("\n".join([path.read_text().rstrip().removesuffix(")"), *definitions, ")"]))
    found = hermit.instances(path)
    return {
        atom.format(iri.removeprefix(NAMESPACE)): level
        for place, (level, atom, _) in enumerate(classes)
        for iri in found.get(f"{NAMESPACE}Q{place}", [])
    }


def by_rules(alphacut, folder, axioms, facts):
    """Half of the assertions reach the ontology as inputs."""
    stated, given = facts[::2], facts[1::2]
    inputs = ", ".join(f"{name} += p{place}" for place, (name, _, _) in enumerate(given))
    lines = [f"#levels {len(LEVELS)}."]
    lines += [f"p{place}({','.join(fact[1])}) @ {fact[2]}." for place, fact in enumerate(given)]
    lines += [f"q{place}(X) :- DL[{inputs}; {query}](X)." for place, query in enumerate(QUERIES)]
    lines += [f"edge(X, Y) :- DL[{inputs}; t](X, Y).", f"value(X, Y) :- DL[{inputs}; u](X, Y)."]
    (folder / "ask.dlp").write_text("\n".join(lines))
    path = save(folder / "half.ofn", axioms + [graded(*fact) for fact in stated])
    answer = alphacut.json("rules", path, folder / "ask.dlp")
    warnings = [warning["cause"] for warning in answer.get("warnings", [])]
    if answer.get("consistent") is False or any("inconsistent" in cause for cause in warnings):
        return None
    # A constant of the program that is a number also names an individual, as it does not in OWL.
    return {
        atom: degree
        for atom, degree in answer["answer_sets"][0].items()
        if not atom.startswith("p") and not re.search(r"\(\d|edge.*\d", atom)
    }


@pytest.mark.parametrize("seed", range(24))
def test_hermit_gives_each_dl_atom_the_same_degree(alphacut, hermit, tmp_path, seed):
    axioms, facts = knowledge_base(seed)
    axioms += [f"Declaration({kind}(:{name}))" for name, kind in KINDS.items()]
    whole = save(tmp_path / "whole.ofn", axioms + [graded(*fact) for fact in facts])
    reduced = tmp_path / "reduced.ofn"
    flags = ["--logic", "layered", "--levels", len(LEVELS), "--cuts", ",".join(LEVELS)]
    alphacut.json("reduce", whole, "-o", reduced, *flags)
    ours = by_rules(alphacut, tmp_path, axioms, facts)
    for path in (save(tmp_path / "paper.ofn", ordinary_equivalent(axioms, facts)), reduced):
        assert ours == by_hermit(hermit, path), path.name


def test_hermit_ranks_the_shop_as_we_do(alphacut, hermit, tmp_path):
    shop, reduced = "ontologies/rules/shop.ofn", tmp_path / "shop.ofn"
    flags = ["--logic", "layered", "--levels", 10]
    alphacut.json("reduce", shop, "-o", reduced, *flags)
    assert hermit.violations(reduced) == []
    found = hermit.instances(reduced)
    cuts = {iri: re.fullmatch(r".*#(\w+)_ge_([\d.]+)", iri) for iri in found}
    assert {"Inexpensive", "Product"} <= {cut[1] for cut in cuts.values() if cut}
    for name in {cut[1] for cut in cuts.values() if cut}:
        ranking = alphacut.json("instances", shop, name, *flags)["instances"]
        for iri, cut in cuts.items():
            if cut and cut[1] == name:
                above = {it["individual"] for it in ranking if float(it["lower"]) >= float(cut[2])}
                assert found[iri] == above, iri
