//! `classify`: the graded hierarchy as a tree.

use std::collections::{BTreeMap, BTreeSet};

use alphacut::{Degree, Hierarchy, Ontology, Subsumption, Unsatisfiable};
use serde_json::{Value, json};

use super::report;
use crate::report::{Body, Namer, Report, Status, counted};
use crate::table::Table;

pub(super) const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";

pub(super) fn classify(ontology: &mut Ontology) -> anyhow::Result<Report> {
    Ok(report(ontology.classify()?, |hierarchy| {
        let empty = hierarchy.unsatisfiable.len();
        let headline =
            format!("{}, {empty} unsatisfiable", counted(hierarchy.classes.len() + empty, "class"));
        Report::new(Status::Yes, headline, Classes(hierarchy))
    }))
}

struct Classes(Hierarchy);

impl Body for Classes {
    fn json(&self) -> Value {
        let inclusion = |each: &Subsumption| json!({"sub": each.sub, "super": each.sup, "degree": each.degree.to_string(), "direct": each.is_direct});
        let unsatisfiable = &self.0.unsatisfiable;
        json!({
            "subsumptions": self.0.subsumptions.iter().map(inclusion).collect::<Value>(),
            "unsatisfiable": unsatisfiable.iter().map(|each| json!(each.class)).collect::<Value>(),
            "roots": unsatisfiable.iter().map(|each| (each.class.clone(), json!(each.roots))).collect::<Value>(),
        })
    }

    fn table(&self, name: Namer<'_>) -> Table {
        let inclusions = self
            .0
            .subsumptions
            .iter()
            .map(|each| [name(&each.sub), name(&each.sup), each.degree.to_string()]);
        let empty = self
            .0
            .unsatisfiable
            .iter()
            .map(|each| [name(&each.class), name(NOTHING), Degree::ONE.to_string()]);
        Table::new(&["sub", "super", "degree"], inclusions.chain(empty))
    }

    fn lines(&self, name: Namer<'_>) -> Vec<String> {
        let mut lines = Tree::new(&self.0).lines(name);
        let (roots, derived): (Vec<&Unsatisfiable>, _) =
            self.0.unsatisfiable.iter().partition(|each| each.roots.contains(&each.class));
        lines.extend(roots.iter().map(|each| format!("unsatisfiable: {}", name(&each.class))));
        lines.extend(derived.iter().map(|each| {
            let roots: Vec<String> = each.roots.iter().map(|root| name(root)).collect();
            format!("unsatisfiable: {}, because of {}", name(&each.class), roots.join(" and "))
        }));
        lines
    }
}

/// The direct inclusions, with each set of equivalent classes under its first name.
struct Tree<'a> {
    equivalents: BTreeMap<&'a str, Vec<&'a str>>,
    children: BTreeMap<&'a str, Vec<(&'a str, Degree)>>,
}

impl<'a> Tree<'a> {
    fn new(hierarchy: &'a Hierarchy) -> Self {
        let all = &hierarchy.subsumptions;
        let full: BTreeSet<(&str, &str)> = all
            .iter()
            .filter(|each| each.degree == Degree::ONE)
            .map(|each| (&*each.sub, &*each.sup))
            .collect();
        let mut first: BTreeMap<&str, &str> =
            full.iter().filter(|(sub, _)| *sub == THING).map(|&(_, sup)| (sup, THING)).collect();
        for &(sub, sup) in
            full.iter().filter(|&&(sub, sup)| sub < sup && full.contains(&(sup, sub)))
        {
            first.entry(sup).or_insert(sub);
        }
        let mut tree = Self { equivalents: BTreeMap::new(), children: BTreeMap::new() };
        first
            .iter()
            .for_each(|(&class, &leader)| tree.equivalents.entry(leader).or_default().push(class));
        let is_leader = |class: &str| class != THING && !first.contains_key(class);
        let mut orphans: BTreeSet<&str> =
            hierarchy.classes.iter().map(String::as_str).filter(|class| is_leader(class)).collect();
        for each in
            all.iter().filter(|each| each.is_direct && is_leader(&each.sub) && is_leader(&each.sup))
        {
            tree.children.entry(&each.sup).or_default().push((&each.sub, each.degree.clone()));
            // Only full inclusions make no cycles, so only they can give a class its place.
            if each.degree == Degree::ONE {
                orphans.remove(&*each.sub);
            }
        }
        tree.children
            .insert(THING, orphans.into_iter().map(|class| (class, Degree::ONE)).collect());
        tree
    }

    /// A class shows its subclasses once, at its first place with degree 1.
    fn lines(&self, name: Namer<'_>) -> Vec<String> {
        let (mut lines, mut expanded) = (Vec::new(), BTreeSet::new());
        let mut pending = vec![(THING, Degree::ONE, String::new(), "")];
        while let Some((class, degree, indent, branch)) = pending.pop() {
            let names: Vec<String> = [&class]
                .into_iter()
                .chain(self.equivalents.get(class).into_iter().flatten())
                .map(|each| name(each))
                .collect();
            let mut children: Vec<_> = self.children.get(class).into_iter().flatten().collect();
            let expands = degree == Degree::ONE && expanded.insert(class);
            let grade = if degree == Degree::ONE { String::new() } else { format!(" ({degree})") };
            let more = if expands || children.is_empty() { "" } else { " …" };
            lines.push(format!("{indent}{branch}{}{grade}{more}", names.join(" = ")));
            if !expands {
                continue;
            }
            // Labels need not sort as their IRIs do.
            children.sort_by_cached_key(|(child, _)| name(child).trim_matches('\'').to_lowercase());
            let below = indent
                + match branch {
                    "├─ " => "│  ",
                    "└─ " => "   ",
                    _ => "",
                };
            for (place, (child, degree)) in children.into_iter().rev().enumerate() {
                pending.push((
                    child,
                    degree.clone(),
                    below.clone(),
                    if place == 0 { "└─ " } else { "├─ " },
                ));
            }
        }
        lines
    }
}
