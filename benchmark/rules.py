"""Rules: a stratified program on the archive, and max-min reachability beside clingo."""

import heapq
import json
import random
import re
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from fuzzy import QUERY, Row, ranking
from measure import Run, expect, ratio, run, table
from programs import WORK, Ours, archive

VIDEOS = 10_000
NODES, EDGES, LEVELS = 20_000, 100_000, 100

# A video that was watched is tagged anew, so the ontology has an input.
RECOMMEND = f"""#levels 1000.
hit(X) :- DL[Indoor += watched; {QUERY}](X).
recommend(X) :- hit(X), not watched(X).
"""

REACH = """reach(0).
reach(Y) :- reach(X), edge(X, Y).
"""

# The same for clingo, with the level as an argument.
REACH_BY_LEVELS = f"""at_least(0, 1..{LEVELS}).
at_least(Y, D) :- at_least(X, D), edge(X, Y, E), D <= E.
reach(X, D) :- at_least(X, D), not at_least(X, D + 1).
#show reach/2.
"""


def degrees(done: Run) -> dict[str, Fraction]:
    """The one answer set."""
    expect(done.status, 0, "the status of `rules`")
    (answer_set,) = json.loads(done.output)["answer_sets"]
    return {atom: Fraction(degree) for atom, degree in answer_set.items()}


def written(name: str, text: str) -> Path:
    """A file with this text."""
    (WORK / name).write_text(text)
    return WORK / name


def on_archive(ours: Ours) -> Row:
    """A dl-atom with an input, and a negation on top of it."""
    path, watched = archive(VIDEOS, 1000), {f"v{video}" for video in range(0, VIDEOS, 10)}
    facts = "".join(f"watched({video}) @ 0.6.\n" for video in sorted(watched))
    program = written("recommend.dlp", RECOMMEND + facts)
    own = ours.time("rules", path, program, "--filter", "recommend")
    right = {
        f"recommend({video})": min(Fraction(lower), Fraction("0.4" if video in watched else 1))
        for video, lower in ranking(path)
    }
    expect(degrees(own), right, "the recommendations")
    plain = ours.time("instances", path, QUERY)
    expect(len(json.loads(plain.output)["instances"]), len(right), "the number of instances")
    return [
        f"a stratified program, {VIDEOS:,} videos",
        own,
        "`instances`",
        plain,
        ratio(own, plain),
    ]


def widest_paths(edges: dict[tuple[int, int], int]) -> dict[int, int]:
    """The level at which each node is reached from node 0."""
    successors = defaultdict(list)
    for (start, end), level in edges.items():
        successors[start].append((end, level))
    best: dict[int, int] = {}
    heap = [(-LEVELS, 0)]
    while heap:
        negated, node = heapq.heappop(heap)
        if node not in best:
            best[node] = -negated
            for end, level in successors[node]:
                heapq.heappush(heap, (max(negated, -level), end))
    return best


def reachability(ours: Ours) -> Row:
    """The best path to each node of a random graph, where a path is as good as its worst edge."""
    rng, edges = random.Random(1), dict[tuple[int, int], int]()
    while len(edges) < EDGES:
        edges[rng.randrange(NODES), rng.randrange(NODES)] = rng.randint(1, LEVELS)
    right = widest_paths(edges)

    facts = "".join(f"edge({x}, {y}) @ {level}/{LEVELS}.\n" for (x, y), level in edges.items())
    program = written("reach.dlp", f"#levels {LEVELS}.\n{REACH}{facts}")
    own = ours.time("rules", written("empty.ofn", "Ontology()"), program, "--filter", "reach")
    graded = {f"reach({node})": Fraction(level, LEVELS) for node, level in right.items()}
    expect(degrees(own), graded, "the reachable nodes")

    facts = "".join(f"edge({x}, {y}, {level}).\n" for (x, y), level in edges.items())
    peer = run(["clingo", "--verbose=0", written("reach.lp", REACH_BY_LEVELS + facts)])
    if peer.status is not None:
        found = re.findall(r"reach\((\d+),(\d+)\)", peer.output)
        expect({int(node): int(level) for node, level in found}, right, "clingo's nodes")
    name = f"max-min reachability, {EDGES:,} edges, {len(right):,} nodes reached"
    return [name, own, "clingo", peer, f"{own.seconds / peer.seconds:.3f}"]


def rows(ours: Ours) -> Iterator[Row]:
    """Each comparison, with its answers checked."""
    yield on_archive(ours)
    yield reachability(ours)


def rules(ours: Ours) -> None:
    """Prints the table."""
    table("Rules", ["`rules` on", "takes", "and this", "takes", "ratio"], rows(ours))
