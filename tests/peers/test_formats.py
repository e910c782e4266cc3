"""The reports of `validate` in other people's parsers, and its Action and its hook at work."""

import json
import os
import re
import shutil
import subprocess
import sys
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
import yaml
from drivers import ROOT
from junitparser import JUnitXml
from markdown_it import MarkdownIt
from sarif_pydantic import Sarif

LABELS = [
    "</script><img src=x>",
    "]]> &amp; <![CDATA[",
    "a | b `c` *d* _e_",
    "::error file=x::y 100%0A",
    "[a](http://example.org)",
]
FILE = "a, b::c|<d> 100%.ofn"
DEGREE = "Annotation(:fuzzyLabel \"<fuzzyOwl2><Degree value='0'/></fuzzyOwl2>\")"


def run(*command, cwd, **variables):
    return subprocess.run(
        command,
        cwd=cwd,
        env=os.environ | {name: os.fspath(value) for name, value in variables.items()},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=60,
        check=False,
    )


@pytest.fixture
def repository(tmp_path):
    """A sound file, and one with a warning on line 2 and an unsatisfiable class on each next."""
    lines = ["Prefix(:=<http://example.org/>) Ontology(", f"ClassAssertion({DEGREE} :A :a)"]
    for index, label in enumerate([*LABELS, "one\r::error::two\x1b[31m\ufffe"]):
        axioms = f'SubClassOf(:C{index} owl:Nothing) AnnotationAssertion(rdfs:label :C{index} "'
        lines.append(f'{axioms}{label}")')
    folder = tmp_path / "repository"
    folder.mkdir()
    (folder / FILE).write_text("\n".join([*lines, ")"]))
    shutil.copy(ROOT / "ontologies/hikes.ofn", folder)
    return folder


@pytest.fixture
def report(alphacut, repository):
    def in_format(name):
        done = run(alphacut, "validate", "--format", name, cwd=repository)
        assert done.returncode == 1, done.stderr
        return done.stdout

    return in_format


def assert_labels_are_text(messages):
    assert len(messages) == len(LABELS) + 1
    for label, message in zip(LABELS, messages, strict=False):
        assert label in message


def test_json(report):
    findings = json.loads(report("json"))["findings"]
    assert [(each["file"], each["line"]) for each in findings] == [(FILE, n) for n in range(2, 9)]
    assert_labels_are_text([each["message"] for each in findings[1:]])


def test_text(report):
    text = report("text")
    assert_labels_are_text([line for line in text.splitlines() if line.startswith("error[")])
    assert not re.search(r"^\s*::|\x1b", text, re.MULTILINE)


def test_junit(report):
    suites = JUnitXml.fromstring(report("junit").encode())
    broken, sound = suites
    assert [(it.name, it.tests, it.failures) for it in suites] == [
        (FILE, 6, 6),
        ("hikes.ofn", 1, 0),
    ]
    assert (suites.tests, suites.failures) == (7, 6)
    assert [case.is_passed for case in sound] == [True]
    failures = [case.result[0] for case in broken]
    assert {failure.type for failure in failures} == {"unsatisfiable-class"}
    assert_labels_are_text([failure.message for failure in failures])
    assert_labels_are_text([failure.text for failure in failures])


def test_sarif(report):
    (only,) = Sarif.model_validate_json(report("sarif")).runs
    assert {result.rule_id for result in only.results} < {it.id for it in only.tool.driver.rules}
    assert [result.level for result in only.results] == ["warning", *["error"] * 6]
    for line, result in enumerate(only.results, start=2):
        place = result.locations[0].physical_location
        assert re.fullmatch(r"[\w.%]+", place.artifact_location.uri)
        assert (unquote(place.artifact_location.uri), place.region.start_line) == (FILE, line)
    texts = [result.message.text for result in only.results[1:]]
    assert not any(re.search(r"(?<!\\)\]\(", text) for text in texts)
    assert_labels_are_text([re.sub(r"\\([][\\])", r"\1", text) for text in texts])


def test_markdown(report):
    html = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(report("markdown"))
    page = ElementTree.fromstring(f"<div>{html}</div>".replace("<br>", "\n").replace("\ufffe", ""))
    ours = {"div", "p", "strong", "table", "thead", "tbody", "tr", "th", "td", "code"}
    assert {element.tag for element in page.iter()} == ours
    errors = page.findall("table/tbody/tr")[:-1]
    assert [row[2].text for row in errors] == [f"{FILE}:{line}" for line in range(3, 9)]
    assert_labels_are_text([row[3].text for row in errors])


def annotations(text):
    """As GitHub's runner reads workflow commands."""
    for command, properties, message in re.findall(r"^\s*::(\w+) ?(.*?)::(.*)", text, re.MULTILINE):
        pairs = (pair.split("=", 1) for pair in properties.split(","))
        yield command, {key: unquote(value) for key, value in pairs}, unquote(message)


def test_github(report):
    *errors, warning = annotations(report("github"))
    assert warning[:2] == (
        "warning",
        {"file": FILE, "line": "2", "col": "1", "title": "redundant-degree"},
    )
    places = [(command, it["file"], it["line"]) for command, it, _ in errors]
    assert places == [("error", FILE, str(line)) for line in range(3, 9)]
    assert_labels_are_text([message for *_, message in errors])


@pytest.mark.parametrize(
    ("inputs", "status", "count"),
    [
        ({}, 1, 7),
        ({"fail-on": "none", "paths": f"hikes.ofn\n{FILE}\n"}, 0, 7),
        ({"paths": "hikes.ofn"}, 0, 0),
        ({"config": "absent $(exit).toml"}, 2, 1),
    ],
)
def test_the_action(alphacut, repository, tmp_path, inputs, status, count):
    """Its last step, with the binary where the steps before it put theirs."""
    action = yaml.safe_load((ROOT / "action.yml").read_text())
    step = action["runs"]["steps"][-1]
    values = {name: it.get("default", "") for name, it in action["inputs"].items()} | inputs
    variables = {
        name: values[re.fullmatch(r"\$\{\{ inputs\.(\S+) }}", expression)[1]]
        for name, expression in step["env"].items()
    }
    (tmp_path / "alphacut/bin").mkdir(parents=True)
    (tmp_path / "alphacut/bin/alphacut").symlink_to(alphacut)
    output, summary = tmp_path / "output", tmp_path / "summary"
    variables |= {"RUNNER_TEMP": tmp_path, "GITHUB_OUTPUT": output, "GITHUB_STEP_SUMMARY": summary}
    done = run("bash", "-eo", "pipefail", "-c", step["run"], cwd=repository, **variables)
    assert (done.returncode, len(list(annotations(done.stdout)))) == (status, count), done.stderr
    assert summary.read_text().startswith("**alphacut validate")
    outputs = dict(line.split("=", 1) for line in output.read_text().splitlines())
    assert outputs.keys() == action["outputs"].keys()
    assert all(os.path.getsize(path) for path in outputs.values())


def test_what_git_ignores_is_left_out(alphacut, repository):
    def checked(*paths):
        done = run(alphacut, "validate", "--json", *paths, cwd=repository)
        return [each["file"] for each in json.loads(done.stdout)["ontologies"]]

    (repository / "tmp").mkdir()
    for name in ["tmp/kept.owl", "tmp/other.owl"]:
        (repository / name).write_text("Ontology()")
    (repository / ".gitignore").write_text("tmp/\na*\n")
    run("git", "init", cwd=repository)
    assert checked() == ["hikes.ofn"]
    assert checked("tmp") == ["tmp/kept.owl", "tmp/other.owl"]
    run("git", "add", "--force", "tmp/kept.owl", cwd=repository)
    assert checked() == ["hikes.ofn", "tmp/kept.owl"]


def test_the_hook(alphacut, repository, tmp_path):
    hooks = tmp_path / "hooks"
    (hooks / ".ci").mkdir(parents=True)
    for name in [".pre-commit-hooks.yaml", ".ci/alphacut"]:
        shutil.copy(ROOT / name, hooks / name)
    commit = "git -c user.name=test -c user.email=test@example.org commit -qm All"
    run("sh", "-c", f"git init -q && git add . && {commit}", cwd=hooks)
    run("sh", "-c", "git init -q && git add .", cwd=repository)

    def hook():
        command = [sys.executable, "-m", "pre_commit", "try-repo", hooks]
        return run(*command, cwd=repository, ALPHACUT=alphacut, PRE_COMMIT_HOME=tmp_path / "home")

    failed = hook()
    assert failed.returncode == 1 and "error[unsatisfiable-class]" in failed.stdout, failed.stdout
    run("git", "rm", "-f", FILE, cwd=repository)
    passed = hook()
    assert passed.returncode == 0 and "Passed" in passed.stdout, passed.stdout
