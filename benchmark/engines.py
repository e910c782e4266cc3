"""The tableau against type elimination, on random terminologies of general inclusions."""

import statistics
from dataclasses import replace

from measure import Run, expect, run_once, table
from programs import WORK, Ours, verdict
from terminologies import Generator, Shape

SEEDS = range(1, 6)
SECONDS = 10
SHAPES = {
    "50 classes, 5 properties, 100 inclusions, 5 degrees": Shape(),
    "the same, each inclusion within 6 neighbouring names": Shape(window=6),
    "50 classes, 5 properties, 200 inclusions, 5 degrees": Shape(inclusions=200),
    "10 classes, 2 properties, 30 inclusions, 5 degrees": Shape(
        classes=10, properties=2, inclusions=30
    ),
    "50 classes, 5 properties, 200 inclusions, crisp": Shape(inclusions=200, degrees=1),
}


def summary(runs: list[Run]) -> str:
    """How many were decided, and the median time of those."""
    decided = [each.seconds for each in runs if verdict(each) is not None]
    median = f", median {statistics.median(decided) * 1000:.0f} ms" if decided else ""
    return f"{len(decided)} of {len(runs)}{median}"


def engines(ours: Ours) -> None:
    """Where both decide, they must agree."""

    def row(name: str) -> list[object]:
        runs: dict[str, list[Run]] = {"tableau": [], "elimination": []}
        for seed in SEEDS:
            path = WORK / "terminology.ofn"
            path.write_text("\n".join(Generator(replace(SHAPES[name], seed=seed)).lines()))
            # `check` would go on to explain an inconsistency, and `bounds` stops at the verdict.
            for engine, found in runs.items():
                arguments = ["a Type Thing", "--engine", engine]
                found.append(ours.time("bounds", path, *arguments, limit=SECONDS, timer=run_once))
            verdicts = {verdict(found[-1]) for found in runs.values()}
            expect({True, False} <= verdicts, False, f"a disagreement on {name}, seed {seed}")
        return [name, *map(summary, runs.values())]

    title = f"Random terminologies, {SECONDS} s each"
    table(title, ["shape", "tableau", "elimination"], map(row, SHAPES))
