"""The large files of tests/reading, which a debug build is too slow to read 20 times."""

import pytest
from drivers import ROOT

LARGE = [path for path in (ROOT / "tests/reading").iterdir() if path.stat().st_size > 5_000]


@pytest.mark.parametrize("path", sorted(LARGE), ids=lambda path: path.name)
def test_twenty_runs_write_the_same(alphacut, path):
    runs = [alphacut.run("convert", path) for _ in range(20)]
    assert {done.returncode for done in runs} == {0}
    assert len({done.stdout for done in runs}) == 1
