#!/usr/bin/env python3
"""Writes a seeded random Zadeh ALC terminology as Fuzzy OWL 2 in functional syntax.

Every inclusion is general. Its left side is an intersection, its right side a union, and each
operand is a class name, its complement, or a `some` or `only` restriction on such an operand or on
the intersection or union of two. Names are drawn uniformly, so there are cycles and no modules,
unless --window says otherwise. Each inclusion has one of the degrees 1/N, ..., 1. One individual
belongs to a few classes, to such degrees. Nothing is filtered: the result may be inconsistent.
"""

import argparse
import random
from collections.abc import Iterator
from dataclasses import dataclass, fields


@dataclass(frozen=True)
class Shape:
    """What to generate. Each field is an option of the command."""

    seed: int = 1
    classes: int = 50
    properties: int = 5
    inclusions: int = 100
    degrees: int = 5
    width: int = 3
    depth: int = 2
    restrictions: int = 30
    window: int = 0
    assertions: int = 5


HELP = {
    "seed": "the same seed gives the same file",
    "classes": "class names",
    "properties": "object properties",
    "inclusions": "general inclusions",
    "degrees": "distinct degrees; 1 gives a classical ontology",
    "width": "operands of an inclusion, on both sides together",
    "depth": "how deep restrictions nest at most",
    "restrictions": "the percentage of operands that are restrictions",
    "window": "draw an inclusion's names from this many neighbours; 0 is all",
    "assertions": "class assertions on the one individual",
}


def label(kind: str, body: str) -> str:
    """A fuzzy label as an annotation."""
    xml = f'<fuzzyOwl2 fuzzyType="{kind}">{body}</fuzzyOwl2>'.replace('"', '\\"')
    return f'Annotation(:fuzzyLabel "{xml}")'


def join(constructor: str, operands: list[str]) -> str:
    """An intersection or a union, or its only operand."""
    return operands[0] if len(operands) == 1 else f"{constructor}({' '.join(operands)})"


class Generator:
    """Draws the axioms of one terminology."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.random = random.Random(shape.seed)

    def below(self, count: int) -> int:
        """A number from 0, drawn with the one method whose results Python keeps stable."""
        return int(self.random.random() * count)

    def operand(self, names: range, depth: int) -> str:
        """A class name, its complement or a restriction."""
        if depth == 0 or self.below(100) >= self.shape.restrictions:
            name = f":C{names[self.below(len(names))]}"
            return f"ObjectComplementOf({name})" if self.below(4) == 0 else name
        operands = [self.operand(names, depth - 1) for _ in range(1 + self.below(2))]
        filler = join(("ObjectIntersectionOf", "ObjectUnionOf")[self.below(2)], operands)
        restriction = ("ObjectSomeValuesFrom", "ObjectAllValuesFrom")[self.below(2)]
        return f"{restriction}(:r{self.below(self.shape.properties)} {filler})"

    def degree(self) -> str:
        """The annotation with a degree, which 1 does not need."""
        value = (1 + self.below(self.shape.degrees)) / self.shape.degrees
        return "" if value == 1 else label("axiom", f'<Degree value="{value:.6g}"/>') + " "

    def inclusion(self) -> str:
        """One general inclusion."""
        shape = self.shape
        window = min(shape.window or shape.classes, shape.classes)
        start = self.below(shape.classes - window + 1)
        names = range(start, start + window)
        operands = [self.operand(names, shape.depth) for _ in range(shape.width)]
        split = 1 + self.below(shape.width - 1)
        sub = join("ObjectIntersectionOf", operands[:split])
        return f"SubClassOf({self.degree()}{sub} {join('ObjectUnionOf', operands[split:])})"

    def lines(self) -> Iterator[str]:
        """The document."""
        shape = self.shape
        yield "Prefix(:=<http://example.org/terminology#>)"
        yield "Ontology(<http://example.org/terminology>"
        if shape.degrees > 1:
            yield label("ontology", '<FuzzyLogic logic="zadeh"/>')
            yield "Declaration(AnnotationProperty(:fuzzyLabel))"
        yield from (f"Declaration(Class(:C{n}))" for n in range(shape.classes))
        yield from (f"Declaration(ObjectProperty(:r{n}))" for n in range(shape.properties))
        yield "Declaration(NamedIndividual(:a))"
        yield from (self.inclusion() for _ in range(shape.inclusions))
        for _ in range(shape.assertions):
            yield f"ClassAssertion({self.degree()}:C{self.below(shape.classes)} :a)"
        yield ")"


def main() -> None:
    """Reads the options and prints the terminology."""
    parser = argparse.ArgumentParser(description=__doc__)
    for field in fields(Shape):
        text = f"{HELP[field.name]} (default: %(default)s)"
        parser.add_argument(f"--{field.name}", type=int, default=field.default, help=text)
    options = vars(parser.parse_args())
    for name, value in options.items():
        least = {"classes": 1, "properties": 1, "degrees": 1, "width": 2}.get(name, 0)
        if value < least:
            parser.error(f"--{name} must be at least {least}")
    print("\n".join(Generator(Shape(**options)).lines()))


if __name__ == "__main__":
    main()
