//! Seeded random documents of Fuzzy OWL 2, over a few names.

use super::support::{document, label};

pub(super) const CLASSES: [&str; 4] = ["A", "B", "C", "VeryA"];
pub(super) const PROPERTIES: [&str; 2] = ["r", "s"];
pub(super) const INDIVIDUALS: [&str; 2] = ["a", "b"];

/// Each `$` and letter is replaced by a random part of that kind.
const AXIOMS: [&str; 18] = [
    "ClassAssertion($B $C $i)",
    "ClassAssertion($B $C $i)",
    "ClassAssertion($D $N $i)",
    "ClassAssertion($D $D $N $i)",
    "ObjectPropertyAssertion($B $p $i $i)",
    "ObjectPropertyAssertion($D $R $i $i)",
    "NegativeObjectPropertyAssertion($D $p $i $i)",
    "DataPropertyAssertion(:size $i \"$n\"^^xsd:decimal)",
    "SubClassOf($C $C)",
    "SubClassOf($D $C $C)",
    "SubClassOf($D $N $N)",
    "EquivalentClasses($D :C $C)",
    "DisjointClasses($N $C $C)",
    "SubObjectPropertyOf($D :s :r)",
    "SubObjectPropertyOf($D ObjectPropertyChain(:r :s) :r)",
    "ObjectPropertyRange($p $C)",
    "SymmetricObjectProperty(:s)",
    "DifferentIndividuals(:a :b)",
];

const EXPRESSIONS: [&str; 9] = [
    "ObjectComplementOf($C)",
    "ObjectIntersectionOf($C $C)",
    "ObjectUnionOf($C $C)",
    "ObjectSomeValuesFrom($R $C)",
    "ObjectAllValuesFrom($R $C)",
    "ObjectMinCardinality(2 :s $N)",
    "ObjectHasValue($p $i)",
    "ObjectOneOf($i)",
    "DataSomeValuesFrom(:size :Big)",
];

const DEGREES: [&str; 6] = ["0.2", "0.35", "0.5", "0.8", "1/3", "0.70000000000000001"];

struct Random(u64);

impl Random {
    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        all[(self.0 >> 33) as usize % all.len()]
    }

    fn fill(&mut self, template: &str, depth: u8) -> String {
        let mut pieces = template.split('$');
        let start = pieces.next().unwrap().to_owned();
        pieces.fold(start, |text, piece| text + &self.part(&piece[..1], depth) + &piece[1..])
    }

    fn part(&mut self, kind: &str, depth: u8) -> String {
        let template = match kind {
            "C" if depth > 0 && self.pick(&[true, false]) => self.pick(&EXPRESSIONS),
            // VeryA is left out, since a cycle through its modifier may leave questions undecided.
            "C" | "N" => return format!(":{}", self.pick(&CLASSES[..3])),
            "R" => self.pick(&["$p", "$p", "ObjectInverseOf($p)"]),
            "D" => "{value='$d'}",
            "B" => self.pick(&["", "$D", "{above='$d'}", "{atMost='$d'}", "{below='$d'}"]),
            "p" => return format!(":{}", self.pick(&PROPERTIES)),
            "i" => return format!(":{}", self.pick(&INDIVIDUALS)),
            "d" => self.pick(&DEGREES),
            _ => self.pick(&["2.5", "7"]),
        };
        self.fill(template, depth.saturating_sub(1))
    }
}

pub(super) fn ontology(seed: u64) -> String {
    let mut axioms = "Declaration(AnnotationProperty(:fuzzyLabel)) Declaration(DataProperty(:size))
        Declaration(Datatype(:Big)) Declaration(Datatype(:very))\n"
        .to_owned();
    for (kind, names) in [
        ("Class", &CLASSES[..]),
        ("ObjectProperty", &PROPERTIES),
        ("NamedIndividual", &INDIVIDUALS),
    ] {
        axioms.extend(names.iter().map(|name| format!("Declaration({kind}(:{name}))\n")));
    }
    for (name, kind, content) in [
        ("Big", "datatype", "<Datatype type='rightshoulder' a='0' b='10'/>"),
        ("very", "modifier", "<Modifier type='linear' c='3'/>"),
        ("VeryA", "concept", "<Concept type='modified' modifier='very' base='A'/>"),
    ] {
        axioms += &format!("AnnotationAssertion(:fuzzyLabel :{name} {})\n", label(kind, content));
    }
    let mut random = Random(seed);
    axioms += &random.fill("ClassAssertion($D $N :a) ObjectPropertyAssertion($D $p :a :b)\n", 1);
    for _ in 0..6 {
        let template = random.pick(&AXIOMS);
        axioms += &(random.fill(template, 2) + "\n");
    }
    document(&axioms)
}
