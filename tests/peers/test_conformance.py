"""The consistency tests of the W3C OWL Working Group."""

import csv

import pytest
from drivers import SHARED

FOLDER = SHARED / "corpus/w3c"

# The reason for each file that is not decided. Its test fails once it is, and on a wrong verdict.
UNDECIDED: dict[str, str] = {}


def rows():
    if not SHARED.is_dir():
        return [pytest.param(None, None, id="absent")]
    with open(FOLDER / "expected.tsv", encoding="utf-8") as table:
        return [(row["file"], row["expected"]) for row in csv.DictReader(table, delimiter="\t")]


@pytest.mark.shared
@pytest.mark.parametrize(("name", "expected"), rows())
def test_the_verdict_is_right_within_ten_seconds(alphacut, name, expected):
    done = alphacut.run("check", FOLDER / name, "--timeout", 10)
    verdict = {0: "consistent", 1: "inconsistent"}.get(done.returncode)
    if name in UNDECIDED:
        assert done.returncode in (2, 3), f"it is now {verdict}, and should be {expected}"
    else:
        assert verdict == expected, done.stdout + done.stderr


@pytest.mark.shared
def test_the_suite_is_whole():
    names = {name for name, _ in rows()}
    assert len(names) == 263
    assert UNDECIDED.keys() <= names
