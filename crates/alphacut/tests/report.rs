//! The data in the page of `report`. How a browser shows it is tested in `tests/peers`.

use std::time::Duration;

use alphacut::{Answer, Input, Limit, Logic, Ontology, Options};
use serde_json::{Value, json};

fn label(kind: &str, body: &str) -> String {
    format!("\"<fuzzyOwl2 fuzzyType='{kind}'>{body}</fuzzyOwl2>\"")
}

fn degree(value: &str) -> String {
    format!("Annotation(:fuzzyLabel {})", label("axiom", &format!("<Degree value='{value}'/>")))
}

/// The label of an entity, whose element is named as its kind is.
fn labelled(name: &str, element: &str, attributes: &str) -> String {
    let text = label(&element.to_lowercase(), &format!("<{element} {attributes}/>"));
    format!("AnnotationAssertion(:fuzzyLabel :{name} {text})")
}

struct Page {
    html: String,
    data: Value,
    answer: Answer<()>,
}

impl Page {
    fn new(axioms: &[&str]) -> Self {
        Self::with(axioms, |_| ())
    }

    fn with(axioms: &[&str], adjust: impl FnOnce(&mut Options)) -> Self {
        let text = format!("Prefix(:=<http://example.org/#>) Ontology(\n{})", axioms.join("\n"));
        let (mut options, mut html) = (Options::default(), Vec::new());
        adjust(&mut options);
        let mut ontology = Ontology::read([Input::bytes("test.ofn", text)], &options).unwrap();
        let answer = ontology.report(&mut html).unwrap();
        let html = String::from_utf8(html).unwrap();
        let (_, rest) = html.split_once(r#"type="application/json">"#).unwrap();
        let data = serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
        Self { html, data, answer }
    }

    fn name(&self, list: &str, place: &Value) -> &str {
        let place = place.as_u64().map(|place| place as usize);
        place.map_or("Thing", |place| self.data[list][place][0].as_str().unwrap())
    }

    fn spell(&self, exact: &Value) -> String {
        let exact = exact.as_str().unwrap();
        let words = &self.data["scale"]["words"];
        if words.is_null() { exact } else { words[exact].as_str().unwrap() }.to_owned()
    }

    fn degree(&self, rank: &Value) -> String {
        self.spell(&self.data["scale"]["degrees"][rank.as_u64().unwrap() as usize])
    }

    fn members(&self) -> Vec<String> {
        let mut found = Vec::new();
        for (place, row) in list(&self.data["members"]["rows"]).iter().enumerate() {
            for cell in list(row).chunks(2) {
                let individual = self.name("individuals", &json!(place));
                let (class, degree) = (self.name("classes", &cell[0]), self.degree(&cell[1]));
                found.push(format!("{individual} {class} {degree}"));
            }
        }
        found.sort();
        found
    }

    fn inclusions(&self) -> Vec<String> {
        let line = |it: &Value| {
            let [sub, sup] = [0, 1].map(|side| self.name("classes", &it[side]));
            format!("{sub} {sup} {}", self.degree(&it[2]))
        };
        list(&self.data["hierarchy"]["inclusions"]).iter().map(line).collect()
    }

    fn plot(&self, kind: &str, title: &str) -> &Value {
        list(&self.data["plots"][kind]).iter().find(|plot| plot["title"] == title).unwrap()
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Each knot of a plot's curve as `x: before at after`.
fn knots(plot: &Value, curve: usize) -> Vec<String> {
    let knot = |it: &Value| format!("{}: {} {} {}", it[0], it[1][0], it[1][1], it[1][2]);
    list(&plot["curves"][curve]["knots"]).iter().map(|it| knot(it).replace('"', "")).collect()
}

#[test]
fn degrees_are_inferred_and_exact() {
    let page = Page::new(&[
        &format!("SubClassOf({} :Fruit :Sweet)", degree("1/3")),
        "SubClassOf(:Berry :Fruit)",
        &format!("ClassAssertion({} :Berry :sloe)", degree("0.7")),
        "ClassAssertion(:Berry _:some)",
    ]);
    assert_eq!(page.answer, Answer::Decided(()));
    assert_eq!(page.members(), ["sloe Berry 0.7", "sloe Fruit 0.7", "sloe Sweet 1/3"]);
    assert_eq!(page.inclusions(), ["Fruit Sweet 1/3", "Berry Fruit 1"]);
}

#[test]
fn a_property_s_plot_has_its_datatypes_and_the_values_below_it() {
    let page = Page::new(&[
        "DatatypeDefinition(:Cheap DatatypeRestriction(xsd:decimal xsd:minExclusive \"0\"^^xsd:decimal))",
        &labelled("Cheap", "Datatype", "type='leftshoulder' a='10' b='20'"),
        &labelled("Spare", "Datatype", "type='crisp' a='1' b='2'"),
        &labelled("about", "Modifier", "type='triangular' a='0' b='0.25' c='1'"),
        &labelled("Fair", "Datatype", "type='modified' modifier='about' base='Cheap'"),
        "EquivalentClasses(:Deal DataSomeValuesFrom(:price :Fair))",
        "SubDataPropertyOf(:offer :price)",
        "DataPropertyAssertion(:offer :a \"12.5\"^^xsd:double)",
        "ClassAssertion(DataHasValue(:price \"12.50\"^^xsd:decimal) :b)",
        "NegativeDataPropertyAssertion(:price :c \"3\"^^xsd:integer)",
        "DataPropertyAssertion(:weight :c \"4\"^^xsd:integer)",
    ]);
    let price = page.plot("properties", "price");
    assert_eq!(knots(price, 0), ["0: 0 0 1", "10: 1 1 1", "20: 0 0 0"]);
    assert_eq!(knots(price, 1), ["10: 0 0 0", "17.5: 1 1 1", "20: 0 0 0"]);
    assert_eq!(price["values"], json!([["12.5", "", [0, 1]]]));
    assert_eq!(knots(page.plot("datatypes", "Spare"), 0), ["1: 0 1 1", "2: 1 1 0"]);
    let about = page.plot("modifiers", "about");
    assert_eq!(knots(about, 0), ["0: 0 0 0", "0.25: 1 1 1", "1: 0 0 0"]);
    assert_eq!(about["values"], json!([["0.75", "Cheap", [0, 1]]]));
}

#[test]
fn a_curve_follows_the_logic() {
    let tall = labelled("Tall", "Datatype", "type='rightshoulder' a='0' b='8'");
    let curve = |logic, levels| {
        let page = Page::with(&[&tall], |it| (it.logic, it.levels) = (Some(logic), levels));
        knots(page.plot("datatypes", "Tall"), 0)
    };
    assert_eq!(curve(Logic::Zadeh, None), ["0: 0 0 0", "8: 1 1 1"]);
    assert_eq!(curve(Logic::Classical, None), ["0: 0 0 1"]);
    assert_eq!(curve(Logic::Goedel, 2.try_into().ok()), ["2: 0 0.5 0.5", "6: 0.5 1 1"]);
}

#[test]
fn hedges_are_plotted_in_terms() {
    let page = Page::new(&[
        &labelled("Giant", "Concept", "type='modified' modifier='More Very' base='Tall'"),
        &format!("ClassAssertion({} :Tall :ann)", degree("Less More Very True")),
    ]);
    assert_eq!(page.members(), ["ann Giant Less True", "ann Tall Less More Very True"]);
    let titles: Vec<_> =
        list(&page.data["plots"]["modifiers"]).iter().map(|it| &it["title"]).collect();
    assert_eq!(titles, ["Less", "Possibly", "More", "Very", "More Very"]);
    let value = &page.plot("modifiers", "More Very")["values"][0];
    assert_eq!(page.spell(&value[0]), "Less More Very True");
}

const CLASH: [&str; 4] = [
    "SubClassOf(:Oolong ObjectIntersectionOf(:Green :Tea))",
    "DisjointClasses(:Green :Black)",
    "ClassAssertion(:Oolong :cup)",
    "ClassAssertion(:Black :cup)",
];

#[test]
fn an_inconsistent_ontology_shows_what_it_states_and_why() {
    let page = Page::new(&CLASH);
    assert_eq!(page.answer, Answer::Inconsistent);
    assert_eq!(page.members(), ["cup Black 1", "cup Oolong 1"]);
    assert_eq!(page.inclusions(), ["Oolong Green 1", "Oolong Tea 1"]);
    assert_eq!(page.data["members"]["gap"], "The ontology is inconsistent.");
    let finding = &page.data["findings"][0];
    assert_eq!(finding["code"], "inconsistent");
    let lines: Vec<_> = list(&finding["axioms"]).iter().map(|it| &it["line"]).collect();
    assert_eq!(lines, [2, 3, 4, 5]);
}

#[test]
fn an_undecided_ontology_shows_what_it_states() {
    let page = Page::with(&CLASH[..3], |options| options.timeout = Some(Duration::ZERO));
    assert_eq!(page.answer, Answer::Undecided(Limit::Time));
    assert_eq!(page.members(), ["cup Oolong 1"]);
    assert_eq!(page.data["hierarchy"]["gap"], "Undecided: the time ran out.");
}

#[test]
fn no_text_of_the_ontology_becomes_markup() {
    let text = "</script><!--<script> ]]> | ::error /* script */ /* data */";
    let page = Page::new(&[
        "Declaration(Class(:A))",
        &format!("AnnotationAssertion(rdfs:label :A \"{text}\")"),
    ]);
    assert_eq!(page.name("classes", &json!(0)), format!("'{text}'"));
    assert_eq!(page.html.matches('<').count(), Page::new(&[]).html.matches('<').count());
}
