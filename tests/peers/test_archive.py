"""The generated video archive, whose ranking is known by construction."""

import json
import subprocess
import sys

import pytest

QUERY = "Video and (about some Topic5)"


@pytest.fixture
def archive(shared, tmp_path):
    def make(videos, degrees):
        script = shared / "tools/make_archive.py"
        subprocess.run(
            [sys.executable, script, str(videos), str(degrees), tmp_path / "a"], check=True
        )
        return tmp_path / "a.ofn"

    return make


def test_instances_gives_the_whole_ranking(alphacut, archive):
    path = archive(10000, 1000)
    found = alphacut.json("instances", path, QUERY)["instances"]
    rows = [f"{each['individual'].partition('#')[2]}\t{each['lower']}" for each in found]
    assert len(rows) > 1000
    assert rows == path.with_suffix(".tsv").read_text().splitlines()


def test_the_compact_encoding_is_at_most_two_fifths_of_the_papers(alphacut, archive):
    """They are written under a cap on memory that the larger would not fit in."""
    path = archive(1000, 1000)

    def axioms(encoding):
        capped = ["prlimit", f"--data={256 << 20}", alphacut, "reduce", path, "--json"]
        options = ["--encoding", encoding, "--format", "ofn", "-o", "/dev/null", "--threads", "1"]
        return json.loads(subprocess.check_output(capped + options))["axioms"]

    assert axioms("compact") <= 0.4 * axioms("paper")
