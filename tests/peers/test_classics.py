"""`classify` on well-known crisp ontologies."""

import re
from collections import defaultdict

import pytest
from drivers import NOTHING, THING


def classified(alphacut, path):
    """The classes above each class that has any, in the form of `Hermit.hierarchy`."""
    found = alphacut.json("classify", path)
    above = defaultdict(set, {name: {NOTHING} for name in found["unsatisfiable"]})
    for each in found["subsumptions"]:
        assert each["degree"] == "1"
        above[each["sub"]].add(each["super"])
    return above


def published(path):
    """The same, from the direct inclusions and equivalences in a taxonomy file."""
    text = path.read_text(encoding="utf-8")
    prefixes = dict(re.findall(r"Prefix\((\w*):=<(.*)>\)", text), owl=THING.removesuffix("Thing"))
    parents = defaultdict(set)
    for kind, operands in re.findall(r"(SubClassOf|EquivalentClasses)\((.*?)\)", text):
        names = [prefixes[p] + local for p, local in (n.split(":") for n in operands.split())]
        for name in names if kind == "EquivalentClasses" else names[:1]:
            parents[name].update(names)

    def above(name):
        found = {name}
        while more := set().union(*(parents.get(each, ()) for each in found)) - found:
            found |= more
        return {NOTHING} if NOTHING in found else found - {name, THING}

    return {name: above(name) for name in parents if name != NOTHING}


def without_tops(hierarchy):
    return {name: above for name, above in hierarchy.items() if above}


@pytest.mark.parametrize("name", ["pizza", "wine"])
def test_the_hierarchy_is_the_published_one(alphacut, shared, name):
    folder = shared / "corpus/classics"
    expected = without_tops(published(folder / f"{name}.taxonomy.txt"))
    assert len(expected) > 50
    assert classified(alphacut, folder / f"{name}.owl") == expected


@pytest.mark.parametrize("name", ["galen", "univ-bench", "pizza"])
def test_the_hierarchy_is_hermits(alphacut, hermit, shared, name):
    path = shared / f"corpus/classics/{name}.owl"
    assert classified(alphacut, path) == without_tops(hermit.hierarchy(path))
