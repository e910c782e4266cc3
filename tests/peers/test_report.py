"""The page of `alphacut report`, used in headless Chromium as a person would use it."""

import shutil
from fractions import Fraction

import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
HIKES = "ontologies/hikes.ofn"

# The cells in view, as (individual, class, text, whether it is in the cut).
CELLS = """() => {
  const [head, ...rows] = document.querySelectorAll("#heat [role=row]");
  return rows.flatMap((row) => [...row.children].slice(1).map((cell, place) => [
    row.firstChild.textContent, head.children[place + 1].textContent,
    cell.textContent, cell.matches(".inside"),
  ]));
}"""

# The colours of each piece of text and of what lies behind it, each as red, green and blue.
COLOURS = """() => {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", {willReadFrequently: true});
  const rgba = (colour) => {
    pen.clearRect(0, 0, 1, 1);
    pen.fillStyle = colour;
    pen.fillRect(0, 0, 1, 1);
    return [...pen.getImageData(0, 0, 1, 1).data];
  };
  const behind = (element) => {
    const colour = rgba(getComputedStyle(element).backgroundColor);
    return colour[3] ? colour : behind(element.parentElement);
  };
  const hasText = (it) => [...it.childNodes].some((node) => node.nodeValue?.trim());
  const shown = [...document.body.querySelectorAll("*")].filter((it) => it.checkVisibility());
  return shown.filter(hasText).map((it) => {
    const style = getComputedStyle(it);
    const ink = rgba(it instanceof SVGElement ? style.fill : style.color);
    return [it.textContent, ink.slice(0, 3), behind(it).slice(0, 3)];
  });
}"""


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium")
    assert path, "chromium is not on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def report(alphacut, browser, tmp_path):
    """Opens the page of a file. The test fails if a page complains or asks for anything."""
    context = browser.new_context(viewport={"width": 1280, "height": 900}, offline=True)
    trouble = []

    def opened(path, *flags, statuses=(0,)):
        out = tmp_path / f"{len(context.pages)}.html"
        done = alphacut.run("report", path, "-o", out, *flags)
        assert done.returncode in statuses, done.stderr
        page = context.new_page()
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.on("request", lambda it: it.url == out.as_uri() or trouble.append(it.url))
        page.goto(out.as_uri())
        return page

    yield opened
    context.close()
    assert trouble == []


@pytest.fixture
def ontology(tmp_path):
    def written(*axioms):
        path = tmp_path / "test.ofn"
        path.write_text("\n".join(["Prefix(:=<http://example.org/#>) Ontology(", *axioms, ")"]))
        return path

    return written


def label(kind, body):
    return f"\"<fuzzyOwl2 fuzzyType='{kind}'>{body}</fuzzyOwl2>\""


def graded(degree):
    body = f"<Degree value='{degree}'/>"
    return f"Annotation(:fuzzyLabel {label('axiom', body)})"


def datatype(name, attributes):
    return (
        f"AnnotationAssertion(:fuzzyLabel :{name} {label('datatype', f'<Datatype {attributes}/>')})"
    )


def plot(page, title):
    return page.locator("figure").filter(has=page.get_by_role("heading", name=title, exact=True))


def legend(page, title):
    return [
        item.locator("span").all_text_contents() for item in plot(page, title).locator("li").all()
    ]


def tree(page):
    """Each row as its name, indented by its level."""
    return page.get_by_role("treeitem").evaluate_all(
        "rows => rows.map(row => ' '.repeat(row.ariaLevel - 1) + row.children[1].textContent)"
    )


def active(page):
    """The text of the row or the cell that the keyboard is at."""
    return page.locator("#" + page.locator(":focus").get_attribute("aria-activedescendant"))


def local(iri):
    return iri.rpartition("#")[2]


def test_the_table_has_the_answers_of_instances(report, alphacut):
    page = report(HIKES)
    page.fill("#alpha", "0.7")
    cells = page.evaluate(CELLS)
    for name in ["EasyHike", "BrutalHike", "SundayHike", "Sight"]:
        found = alphacut.json("instances", HIKES, name)["instances"]
        wanted = {local(it["individual"]): it["lower"] for it in found}
        assert {who: text for who, of, text, _ in cells if of == name and text} == wanted
    assert all(inside == (Fraction(text or 0) >= Fraction("0.7")) for _, _, text, inside in cells)


def test_the_cut_is_exact_where_floats_are_not(report, ontology):
    degrees = {"a": "0.3333333333333333333333", "b": "1/3", "c": "0.3333333333333333333334"}
    page = report(ontology(*(f"ClassAssertion({graded(d)} :A :{i})" for i, d in degrees.items())))
    page.check("#only-cut")
    for alpha, wanted in [("1/3", "cb"), (degrees["c"], "c"), ("0", "cba"), ("1", "")]:
        page.fill("#alpha", alpha)
        assert "".join(page.get_by_role("rowheader").all_text_contents()) == wanted
    page.fill("#alpha", "1.5")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("The cut is at 1.")


def test_plots_show_the_cut_and_the_values(report):
    page = report(HIKES)
    assert legend(page, "kilometres") == [
        ["Short", "[0, 11]", "3 of 4"],
        ["Long", "[17, 100]", "1 of 4"],
    ]
    page.fill("#alpha", "0.9")
    assert legend(page, "kilometres") == [
        ["Short", "[0, 7]", "2 of 4"],
        ["Long", "[21, 100]", "0 of 4"],
    ]
    assert legend(page, "very") == [["very", "[29/30, 1]", "0 of 1"]]
    dots = plot(page, "kilometres").locator(".dots.inside").first
    assert dots.get_attribute("d").count("M") == 2
    page.fill("#alpha", "0")
    assert legend(page, "kilometres") == [
        ["Short", "[0, 16)", "3 of 4"],
        ["Long", "(12, 100]", "1 of 4"],
    ]

    plot(page, "kilometres").locator("svg").focus()
    for key in ["End", "ArrowLeft"]:
        page.keyboard.press(key)
    expect(plot(page, "kilometres").locator(".reading")).to_have_text("9.5: fallsTrail")
    assert [row[2] for row in legend(page, "kilometres")] == ["0.65", "0"]


def test_a_far_value_is_counted_and_does_not_squash_the_curve(report, ontology):
    page = report(
        ontology(
            datatype("Dear", "type='rightshoulder' a='10' b='20'"),
            "EquivalentClasses(:Luxury DataSomeValuesFrom(:price :Dear))",
            *(f'DataPropertyAssertion(:price :i{n} "{n}"^^xsd:integer)' for n in [16, 9000]),
        )
    )
    expect(plot(page, "price")).to_contain_text("2 values, 1 off the axis")
    assert legend(page, "price") == [["Dear", "[15, ∞)", "2 of 2"]]
    assert plot(page, "price").locator("text").all_text_contents()[-1] == "20"


def test_cuts_of_every_shape(report, ontology):
    page = report(
        ontology(
            datatype("Peak", "type='triangular' a='-4' b='-1' c='0'"),
            datatype("Step", "type='rightshoulder' a='5' b='5'"),
            "AnnotationAssertion(:fuzzyLabel :about "
            + label("modifier", "<Modifier type='triangular' a='0' b='0.5' c='1'/>")
            + ")",
            datatype("Flank", "type='modified' modifier='about' base='Peak'"),
        )
    )
    wanted = {
        "0.5": ["[-2.5, -0.5]", "[5, ∞)", "[-3.25, -1.75] ∪ [-0.75, -0.25]", "[0.25, 0.75]"],
        "1": ["{-1}", "[5, ∞)", "{-2.5} ∪ {-0.5}", "{0.5}"],
        "0": ["(-4, 0)", "[5, ∞)", "(-4, -1) ∪ (-1, 0)", "(0, 1)"],
    }
    for alpha, cuts in wanted.items():
        page.fill("#alpha", alpha)
        assert [legend(page, it)[0][1] for it in ["Peak", "Step", "Flank", "about"]] == cuts


def test_the_hierarchy_nests_at_the_cut(report, ontology):
    page = report(
        ontology(
            f"SubClassOf({graded(0.6)} :Fruit :Sweet)",
            f"SubClassOf({graded(0.2)} :Sweet :Fruit)",
            "SubClassOf(:Berry :Fruit)",
            "EquivalentClasses(:Sweet :Sugary)",
        )
    )
    page.fill("#alpha", "0.6")
    assert tree(page) == ["Sugary = Sweet", " Fruit", "  Berry"]
    page.fill("#alpha", "0.61")
    assert tree(page) == ["Fruit", " Berry", "Sugary = Sweet"]
    expect(page.get_by_role("treeitem").first).to_contain_text("⊑ Sugary = Sweet 0.6")
    page.fill("#alpha", "0.2")
    assert tree(page)[:3] == ["Fruit", " Berry", " Sugary = Sweet"]
    page.fill("#find-in-tree", "BERR")
    assert tree(page) == ["Berry"]


def test_the_keyboard_reaches_everything(report):
    page = report("ontologies/coffee.omn")

    def tab_to(name):
        for _ in range(20):
            page.keyboard.press("Tab")
            if (
                page.evaluate("document.activeElement.id || document.activeElement.innerText")
                == name
            ):
                return
        pytest.fail(f"the tab key does not reach {name}")

    tab_to("slider")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#alpha")).to_have_value("0.51")
    tab_to("tree")
    for key in ["Home", "ArrowLeft", "ArrowDown", "ArrowRight"]:
        page.keyboard.press(key)
    assert tree(page)[:3] == ["Coffee", "Flavour", " Fruit"]
    expect(page.locator("#details h3")).to_have_text("Fruit")
    tab_to("Rank the individuals")
    page.keyboard.press("Enter")
    expect(page.locator("#heat-reading")).to_have_text("blueberry Type Fruit >= 1")
    for key in ["ArrowUp", "Home", "ArrowLeft", "Enter", "ArrowDown", "ArrowDown"]:
        page.keyboard.press(key)
    expect(active(page)).to_have_text("brazil")


def test_terms_are_never_shown_as_numbers(report):
    page = report("ontologies/hedges/scouting.ofn")
    page.fill("#alpha", "more true")
    assert ["bea", "Centre", "More True", True] in page.evaluate(CELLS)
    assert legend(page, "Very")[0][1] == "[More Very True, 1]"
    # Every stop of the slider, with the pointer of each plot on a value and off it.
    texts = page.evaluate("""() => {
      const slider = document.querySelector("#slider"), texts = [];
      for (let stop = 0; stop <= slider.max; stop++) {
        slider.value = stop;
        slider.dispatchEvent(new Event("input"));
        for (const picture of document.querySelectorAll("svg")) {
          picture.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
        }
        texts.push(document.querySelector("#alpha").value + document.querySelector("main").textContent);
      }
      return texts;
    }""")
    assert len(texts) > 40
    assert [word for word in ["0.", "undefined", "NaN"] if any(word in it for it in texts)] == []


def test_an_inconsistent_ontology_leads_with_its_explanation(report, alphacut):
    path = "ontologies/papers/inconsistent/straccia-2004-example-4.ofn"
    page = report(path, statuses=[1])
    first = page.locator("section").first
    expect(first.get_by_role("heading", level=3).first).to_contain_text("inconsistent")
    lines = [f"line {it['line']}" for it in alphacut.json("explain", path)["axioms"]]
    assert first.locator(".axioms").first.locator(".muted").all_text_contents() == lines
    expect(page.locator("#individuals .notice")).to_contain_text("that the axioms state")


def test_labels_stay_text(report, ontology):
    texts = {"A": "</script><img src=x>", "a": "]]> <!--<script>", "p": "a | b", "D": "::error <b>"}
    page = report(
        ontology(
            *(f'AnnotationAssertion(rdfs:label :{name} "{text}")' for name, text in texts.items()),
            datatype("D", "type='leftshoulder' a='1' b='3'"),
            "EquivalentClasses(:A DataSomeValuesFrom(:p :D))",
            'DataPropertyAssertion(:p :a "2"^^xsd:integer)',
            "SubClassOf(:Empty ObjectIntersectionOf(:A owl:Nothing))",
        )
    )
    shown = {name: f"'{text}'" for name, text in texts.items()}
    assert page.evaluate(CELLS) == [[shown["a"], shown["A"], "0.5", True]]
    assert legend(page, shown["p"])[0][0] == shown["D"]
    assert shown["A"] in tree(page)
    assert page.locator("img, b").count() == 0


def luminance(colour):
    linear = [c / 3294.6 if c <= 10 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in colour]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_all_text_has_the_contrast_of_wcag_aa(report, scheme):
    inconsistent = report(
        "ontologies/papers/inconsistent/straccia-2004-example-4.ofn", statuses=[1]
    )
    for page in [report(HIKES), inconsistent]:
        page.emulate_media(color_scheme=scheme)
        found = page.evaluate(COLOURS)
        assert len(found) > 30
        for text, *colours in found:
            ink, behind = (luminance(colour) + 0.05 for colour in colours)
            assert (behind / ink if scheme == "light" else ink / behind) >= 4.5, text


def test_the_theme_can_be_chosen(report):
    page = report(HIKES)
    page.select_option("#theme", label="Dark")
    assert all(luminance(behind) < 0.2 for _, _, behind in page.evaluate(COLOURS))


def test_ten_thousand_individuals_are_few_elements(report, ontology):
    count = 10_000
    page = report(
        ontology(
            *(f"SubClassOf(:C{n} :Top)" for n in range(300)),
            *(
                f"ClassAssertion({graded(f'{n}/{count}')} :C{n % 300} :i{n})"
                for n in range(1, count + 1)
            ),
        )
    )
    page.check("#only-cut")
    page.fill("#alpha", "0.25")
    expect(page.locator("#heat-count")).to_contain_text("7,501 of 10,000 individuals")
    page.focus("#heat")
    for key in ["Control+End", "Home"]:
        page.keyboard.press(key)
    expect(page.locator("#heat-reading")).to_have_text("i2500 Type Top >= 0.25")
    expect(active(page)).to_be_in_viewport()
    assert page.locator("*").count() < 2000
    page.fill("#find-individual", "i9876, i5000")
    assert page.get_by_role("columnheader").all_text_contents() == [
        "Individual",
        "Top",
        "C200",
        "C276",
    ]
    page.fill("#find-class", "top")
    assert page.evaluate(CELLS) == [["i9876", "Top", "0.9876", True], ["i5000", "Top", "0.5", True]]


def test_a_real_ontology(report, alphacut, shared):
    path = shared / "corpus/fuzzy-owl/NataliaDiaz__FuzzyWineOntology.owl"
    who, name, degree, _ = report(path).evaluate(CELLS)[0]
    assert alphacut.json("bounds", path, f"{who} Type {name}")["lower"] == degree


def test_a_hard_hierarchy_does_not_cost_the_page(report, shared):
    path = shared / "corpus/fuzzy-owl/NataliaDiaz__FuzzyWine.1.0.owl"
    page = report(path, "--timeout", "5", statuses=[0, 3])
    assert legend(page, "hasPrice")[2] == ["HighPriceForWine", "[22.5, 10000]", "17 of 22"]
    assert "Region" in tree(page)


def test_the_page_never_replaces_its_input(alphacut, ontology):
    path = ontology("SubClassOf(:A :B)")
    before = path.read_text()
    assert alphacut.run("report", path, "-o", path, "--timeout", "30").returncode == 2
    assert path.read_text() == before


def test_the_page_is_the_same_on_every_run(alphacut, tmp_path):
    out = tmp_path / "hikes.html"
    assert alphacut.json("report", HIKES, "-o", out, "--timeout", "30")["consistent"] is True
    assert alphacut.run("report", HIKES, "--threads", "1").stdout == out.read_text()
