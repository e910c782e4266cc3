"""Fuzzy OWL 2 files from public repositories reduce to what HermiT loads and agrees with."""

import pytest
from drivers import SHARED

FOLDER = SHARED / "corpus/fuzzy-owl"

# Files with a real mistake, and words of the message about it. They need --lenient.
MISTAKES = {
    "NataliaDiaz__Lifestyles-KB.owl": "there is no class named",
    "NataliaDiaz__matchmaking.owl": "add up to 2",
    "umberto-straccia__ElevationClusters.owl": "out of order",
}

# A sum is computed on levels, and the default of 100 makes a large reduction.
SUMS = {
    "NataliaDiaz__matchmaking.owl",
    "SmartDataAnalytics__matchmaking.owl.owl",
    "renvins__concetti_pesati.owl",
    "renvins__weighted_sum_test.owl",
}

NAMES = sorted(path.name for path in FOLDER.glob("*.owl"))

pytestmark = pytest.mark.shared


def test_the_corpus_is_whole():
    assert len(NAMES) == 30
    assert MISTAKES.keys() | SUMS <= set(NAMES)


@pytest.mark.parametrize("own_logic", [False, True], ids=["zadeh", "own"])
@pytest.mark.parametrize("name", NAMES)
def test_hermit_agrees_on_the_reduced_file(alphacut, hermit, tmp_path, name, own_logic):
    flags = [] if own_logic else ["--logic", "zadeh"]
    if name in SUMS:
        flags += ["--levels", 10]
    if name in MISTAKES:
        refused = alphacut.run("check", FOLDER / name, *flags)
        assert refused.returncode == 2
        assert MISTAKES[name] in refused.stderr
        flags += ["--lenient"]
    crisp = tmp_path / "crisp.owl"
    alphacut.json("reduce", FOLDER / name, "-o", crisp, *flags)
    assert hermit.violations(crisp) == []
    assert hermit.verdict(crisp) == alphacut.verdict(FOLDER / name, *flags)
