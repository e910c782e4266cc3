"""HermiT on the reductions of our own examples. None of this needs ../shared."""

import re

import pytest
from drivers import ROOT

FOLDER = ROOT / "ontologies"
NUMERIC = ["hikes.ofn", "coffee.omn", "islands.ttl", "hotels.owl"]
PAPERS = sorted(str(path.relative_to(FOLDER)) for path in FOLDER.glob("papers/**/*.ofn"))


@pytest.mark.parametrize("syntax", ["owl", "owx", "ofn", "omn", "ttl", "nt"])
@pytest.mark.parametrize("name", NUMERIC + PAPERS + ["hedges/scouting.ofn", "hedges/tasting.ofn"])
def test_the_reduced_file_is_owl_2_dl_with_our_verdict(alphacut, hermit, tmp_path, name, syntax):
    crisp = tmp_path / f"crisp.{syntax}"
    expected = "inconsistent" if "inconsistent" in name else "consistent"
    alphacut.json("reduce", FOLDER / name, "-o", crisp)
    # The OWL API 3.4 does not take a Manchester frame for the declaration of a data property.
    if syntax != "omn":
        assert hermit.violations(crisp) == []
    assert hermit.verdict(crisp) == alphacut.verdict(FOLDER / name) == expected


@pytest.mark.parametrize("name", NUMERIC)
def test_each_cut_class_holds_exactly_those_at_or_above_it(alphacut, hermit, tmp_path, name):
    crisp = tmp_path / "crisp.owl"
    alphacut.json("reduce", FOLDER / name, "-o", crisp, "--cuts", "0.6")
    cuts = hermit.instances(crisp, r".*_ge_0\.6")
    assert any(cuts.values())
    for iri, found in cuts.items():
        source = f"<{iri.removesuffix('_ge_0.6')}>"
        ranking = alphacut.json("instances", FOLDER / name, source, "--min", "0.6")["instances"]
        assert found == {each["individual"] for each in ranking}, iri


def test_the_tutorials_dl_query_finds_what_it_says(alphacut, hermit, tmp_path):
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    tagged, crisp = tmp_path / "tagged.omn", tmp_path / "crisp.owl"
    inputs = [FOLDER / "tutorial/photos.omn", FOLDER / "tutorial/scores.csv"]
    alphacut.json("annotate", *inputs, "--new-individuals", "-o", tagged)
    alphacut.json("reduce", tagged, "-o", crisp, "--cuts", re.search(r"--cuts (\S+)", page)[1])
    queries = re.findall(r"^\| `(.*_ge_.*)` \| (img.*) \|$", page, re.MULTILINE)
    assert queries
    for query, photos in queries:
        found = sorted(iri.partition("#")[2] for iri in hermit.query(crisp, query))
        assert found == photos.split(", "), query
