//! The paper's definitions, followed to the letter. It shares no code with the crate, and has no
//! reasoner: the ontology is so simple that its consequences can be written down.

use crate::generate::{Body, Literal, Program, Rule, Term, arguments};

/// The rank of each atom of the Herbrand base.
pub(crate) type Interpretation = Vec<u32>;

/// The ontology whose consequences [`Program::dl_atom`] gives.
pub(crate) fn ontology(levels: u32) -> String {
    format!(
        r#"Prefix(:=<http://example.org/t#>) Ontology(
        SubClassOf(:A :B) SubClassOf(ObjectSomeValuesFrom(:r :B) :C) DisjointClasses(:A :D)
        SubObjectPropertyOf(:r :t) ClassAssertion(:D :b)
        ClassAssertion(Annotation(:fuzzyLabel "<fuzzyOwl2><Degree value='1/{levels}'/></fuzzyOwl2>") :B :b)
        ObjectPropertyAssertion(
          Annotation(:fuzzyLabel "<fuzzyOwl2><Degree value='{}/{levels}'/></fuzzyOwl2>") :r :a :b))"#,
        levels.div_ceil(2)
    )
}

impl Program {
    pub(crate) fn herbrand_base(&self) -> Vec<String> {
        let atoms = self.arities.iter().enumerate().flat_map(|(predicate, &arity)| {
            (0..1 << arity).map(move |bits| {
                let constants: Vec<Term> = (0..arity).map(|place| bits >> place & 1).collect();
                format!("p{predicate}{}", arguments(&constants))
            })
        });
        atoms.collect()
    }

    fn place(&self, predicate: usize, terms: &[Term], binding: [usize; 4]) -> usize {
        let before: usize = self.arities[..predicate].iter().map(|arity| 1 << arity).sum();
        before + terms.iter().enumerate().map(|(place, &it)| binding[it] << place).sum::<usize>()
    }

    pub(crate) fn interpretations(&self) -> impl Iterator<Item = Interpretation> {
        let (base, atoms) = (self.levels + 1, self.herbrand_base().len() as u32);
        (0..base.pow(atoms))
            .map(move |code| (0..atoms).map(|it| code / base.pow(it) % base).collect())
    }

    fn dl_atom(&self, inputs: &[(&str, usize)], query: &str, at: [usize; 2], i: &[u32]) -> u32 {
        let given = |name: &str, constants: &[usize]| {
            let own = inputs.iter().filter(|(to, _)| *to == name);
            own.map(|&(_, p)| i[self.place(p, constants, [0, 1, 0, 0])]).max().unwrap_or(0)
        };
        let a = |x| given("A", &[x]);
        let b = |x| given("B", &[x]).max(a(x)).max(u32::from(x == 1));
        let r = |x, y| {
            let told = if (x, y) == (0, 1) { self.levels.div_ceil(2) } else { 0 };
            told.max(given("r", &[x, y])).max(given("inverse r", &[y, x]))
        };
        let [x, y] = at;
        match query {
            _ if a(1) > 0 || a(0) > 0 && given("D", &[0]) > 0 => self.levels,
            "A" => a(x),
            "B" => b(x),
            "C" => r(x, 0).min(b(0)).max(r(x, 1).min(b(1))),
            "t" => r(x, y),
            _ => r(y, x),
        }
    }

    fn literal(&self, literal: &Literal, binding: [usize; 4], i: &[u32]) -> u32 {
        let at = |place| literal.terms.get(place).map_or(0, |&term: &Term| binding[term]);
        let rank = match &literal.body {
            Body::Atom(predicate) => i[self.place(*predicate, &literal.terms, binding)],
            Body::Dl(inputs, query) => self.dl_atom(inputs, query, [at(0), at(1)], i),
            Body::Degree(rank) => *rank,
        };
        match literal.negation {
            "not" => self.levels - rank,
            "not_g" => self.levels * u32::from(rank == 0),
            _ => rank,
        }
    }

    /// The least rank that the head must have, with the negated atoms read in `negated`.
    fn demand(&self, rule: &Rule, binding: [usize; 4], i: &[u32], negated: &[u32]) -> u32 {
        // With three literals at most, every value is a whole number of these units.
        let (levels, one) = (u64::from(self.levels), u64::from(self.levels).pow(4));
        let mut value = u64::from(rule.degree) * one / levels;
        for literal in &rule.literals {
            let source = if literal.negation.is_empty() { i } else { negated };
            let other = u64::from(self.literal(literal, binding, source)) * one / levels;
            value = match literal.conjunction {
                "prod" => value * other / one,
                "luk" => (value + other).saturating_sub(one),
                _ => value.min(other),
            };
        }
        (value * levels).div_ceil(one) as u32
    }

    /// The head of each ground rule, with the rank that it must have.
    fn demands(&self, i: &[u32], negated: &[u32]) -> impl Iterator<Item = (usize, u32)> {
        self.rules.iter().flat_map(move |rule| {
            let bindings = [[0, 1, 0, 0], [0, 1, 0, 1], [0, 1, 1, 0], [0, 1, 1, 1]];
            bindings.into_iter().map(move |binding| {
                (
                    self.place(rule.head, &rule.terms, binding),
                    self.demand(rule, binding, i, negated),
                )
            })
        })
    }

    pub(crate) fn is_model(&self, i: &[u32]) -> bool {
        self.demands(i, i).all(|(head, rank)| i[head] >= rank)
    }

    /// The least model of the transform by `negated` that includes `start`, of the rules for the
    /// atoms before `end`.
    fn least_model(
        &self,
        mut start: Interpretation,
        negated: &[u32],
        end: usize,
    ) -> Interpretation {
        loop {
            let is_broken = |&(head, rank): &(usize, u32)| head < end && start[head] < rank;
            let Some((head, rank)) = self.demands(&start, negated).find(is_broken) else {
                return start;
            };
            start[head] = rank;
        }
    }

    /// Definition 4.8.
    pub(crate) fn is_answer_set(&self, i: &[u32]) -> bool {
        self.least_model(vec![0; i.len()], i, i.len()) == i
    }

    /// The last iterated least model of Section 4.5, with a stratum for each predicate. Each step
    /// keeps the earlier rules, so for a positive program it is the least model.
    pub(crate) fn canonical_model(&self) -> Interpretation {
        let empty = vec![0; self.herbrand_base().len()];
        (1..=self.arities.len()).fold(empty, |below, stratum| {
            self.least_model(below.clone(), &below, self.place(stratum, &[], [0; 4]))
        })
    }
}
