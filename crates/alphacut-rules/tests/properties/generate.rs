//! Small random programs over the constants `a` and `b`, and their text.

use std::fmt::Write;

use fastrand::Rng;

/// `a` and `b` are 0 and 1, and `X` and `Y` are 2 and 3.
pub(crate) type Term = usize;

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Atom(usize),
    /// Inputs as a class or property with a predicate, and the query.
    Dl(Vec<(&'static str, usize)>, &'static str),
    Degree(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub(crate) conjunction: &'static str,
    pub(crate) negation: &'static str,
    pub(crate) body: Body,
    pub(crate) terms: Vec<Term>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) head: usize,
    pub(crate) terms: Vec<Term>,
    pub(crate) literals: Vec<Literal>,
    pub(crate) degree: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub(crate) levels: u32,
    /// Of the predicates `p0`, `p1` and so on.
    pub(crate) arities: &'static [usize],
    pub(crate) rules: Vec<Rule>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Positive,
    /// A predicate needs only those up to itself, and negates only those before it.
    Stratified,
    General,
}

/// Arities, with as many levels as leave about a thousand interpretations.
const SHAPES: [(&[usize], u32); 6] = [
    (&[1, 1], 4),
    (&[1, 1, 0], 3),
    (&[1, 1, 1], 2),
    (&[1, 2], 2),
    (&[0, 0, 0], 10),
    (&[0, 0, 0, 0, 0, 0], 2),
];

struct Generator {
    rng: Rng,
    kind: Kind,
    program: Program,
}

pub(crate) fn program(seed: u64, kind: Kind) -> Program {
    let mut rng = Rng::with_seed(seed);
    let (arities, most) = SHAPES[rng.usize(..SHAPES.len())];
    let levels = rng.u32(1..=most).max(rng.u32(1..=most));
    let mut generator =
        Generator { rng, kind, program: Program { levels, arities, rules: Vec::new() } };
    if kind == Kind::General && generator.rng.u8(..4) > 0 {
        generator.add_choice();
    }
    for _ in 0..generator.rng.usize(1..=6) {
        let rule = generator.rule();
        generator.program.rules.push(rule);
    }
    generator.program
}

impl Generator {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn degree(&mut self) -> u32 {
        if self.rng.bool() { self.program.levels } else { self.rng.u32(1..=self.program.levels) }
    }

    fn terms(&mut self, count: usize, among: &[Term]) -> Vec<Term> {
        (0..count).map(|_| self.pick(among)).collect()
    }

    /// Two atoms that negate each other, since chance seldom makes several answer sets.
    fn add_choice(&mut self) {
        let atoms = [0, 1].map(|it| (it, self.terms(self.program.arities[it], &[0, 1])));
        for (own, other) in [(0, 1), (1, 0)] {
            let ((head, terms), (negated, its)) = (atoms[own].clone(), atoms[other].clone());
            let negation = self.pick(&["not", "not", "not_g"]);
            let literal =
                Literal { conjunction: "", negation, body: Body::Atom(negated), terms: its };
            let degree = self.program.levels;
            self.program.rules.push(Rule { head, terms, literals: vec![literal], degree });
        }
    }

    fn rule(&mut self) -> Rule {
        let head = self.rng.usize(..self.program.arities.len());
        let (mut literals, mut safe) = (Vec::new(), vec![0, 1]);
        for _ in 0..self.pick(&[0, 1, 1, 1, 2, 2, 3]) {
            let literal = self.literal(head, &safe);
            safe.extend(&literal.terms);
            literals.push(literal);
        }
        self.rng.shuffle(&mut literals);
        let terms = self.terms(self.program.arities[head], &safe);
        Rule { head, terms, literals, degree: self.degree() }
    }

    fn literal(&mut self, head: usize, safe: &[Term]) -> Literal {
        let arities = self.program.arities;
        let may_negate = self.kind == Kind::General || self.kind == Kind::Stratified && head > 0;
        let negation = if may_negate { self.pick(&["", "", "", "", "not", "not_g"]) } else { "" };
        let usable = match self.kind {
            Kind::Stratified => head + usize::from(negation.is_empty()),
            _ => arities.len(),
        };
        let (body, arity) = match self.rng.u8(..10) {
            0 => (Body::Degree(self.degree()), 0),
            1..=4 if arities[0] > 0 => {
                let query = self.pick(&["A", "B", "B", "C", "t", "inverse r"]);
                let inputs = (0..self.pick(&[0, 1, 1, 1, 2])).filter_map(|_| self.input(usable));
                (
                    Body::Dl(inputs.collect(), query),
                    if query.starts_with(char::is_uppercase) { 1 } else { 2 },
                )
            }
            _ => {
                let predicate = self.rng.usize(..usable);
                (Body::Atom(predicate), arities[predicate])
            }
        };
        let terms = self.terms(arity, if negation.is_empty() { &[0, 1, 2, 2, 2, 3] } else { safe });
        Literal { conjunction: self.pick(&["", "", "", "prod", "luk"]), negation, body, terms }
    }

    fn input(&mut self, usable: usize) -> Option<(&'static str, usize)> {
        let predicate = self.rng.usize(..usable);
        match self.program.arities[predicate] {
            0 => None,
            1 => Some((self.pick(&["A", "A", "B", "B", "D"]), predicate)),
            _ => Some((self.pick(&["r", "inverse r"]), predicate)),
        }
    }
}

pub(crate) fn arguments(terms: &[Term]) -> String {
    let names: Vec<&str> = terms.iter().map(|&term| ["a", "b", "X", "Y"][term]).collect();
    if names.is_empty() { String::new() } else { format!("({})", names.join(",")) }
}

impl std::fmt::Display for Program {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let levels = self.levels;
        writeln!(out, "#levels {levels}.")?;
        for rule in &self.rules {
            write!(out, "p{}{}", rule.head, arguments(&rule.terms))?;
            for (place, literal) in rule.literals.iter().enumerate() {
                let mark = match (place, literal.conjunction) {
                    (0, _) => " :-",
                    (_, "") => ",",
                    _ => " &",
                };
                write!(out, "{mark}{} {} ", literal.conjunction, literal.negation)?;
                match &literal.body {
                    Body::Atom(predicate) => write!(out, "p{predicate}")?,
                    Body::Degree(rank) => write!(out, "{rank}/{levels}")?,
                    Body::Dl(inputs, query) => {
                        let inputs: Vec<_> =
                            inputs.iter().map(|(to, p)| format!("{to} += p{p}")).collect();
                        write!(out, "DL[{}; {query}]", inputs.join(", "))?;
                    }
                }
                out.write_str(&arguments(&literal.terms))?;
            }
            write!(out, " @ {}/{levels}.", rule.degree)?;
            out.write_char('\n')?;
        }
        Ok(())
    }
}
