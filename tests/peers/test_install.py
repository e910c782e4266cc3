"""The product away from its checkout: packaged, installed from git, and used as a library."""

import json
import os
import shutil
import subprocess
import tarfile
import time
import tomllib
from pathlib import Path

import pytest
from drivers import ROOT

CRATES = sorted(path.name for path in (ROOT / "crates").iterdir())
# What the feature `sophia` brings, or gives more features.
SOPHIA = ["aho-corasick", "regex", "regex-automata", "regex-syntax", "serde", "sophia_api"]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))


def run(*command, cwd):
    done = subprocess.run(
        [*map(str, command)],
        cwd=cwd,
        env=os.environ | {"CARGO_TARGET_DIR": str(TARGET), "CARGO_INCREMENTAL": "0"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=900,
        check=False,
    )
    assert done.returncode == 0, done.stderr + done.stdout
    return done.stdout


def profile(crates):
    """The workspace's settings for dependencies, which are then not built again, and the
    quickest for these crates, which are."""
    manifest = tomllib.loads((ROOT / "Cargo.toml").read_text())
    settings = manifest["profile"]["dev"]["package"]["*"]
    lines = [f'package."*".{key} = {json.dumps(value)}' for key, value in settings.items()]
    lines += [f"package.{crate}.opt-level = 0" for crate in crates]
    lines += [f"package.{crate}.debug = false" for crate in crates]
    # Cargo takes a checkout or an unpacked crate to be unchanged, and would reuse the build of an
    # earlier run. A setting that differs each time, and does nothing, keeps it from that.
    lines += [f"package.{crate}.codegen-units = {int(time.time())}" for crate in CRATES]
    return "\n".join(["[profile.dev]", *lines, ""])


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """A repository with the files as they are now, committed or not."""
    folder = tmp_path_factory.mktemp("sources") / "alphacut"
    shutil.copytree(ROOT, folder, symlinks=True, ignore=shutil.ignore_patterns(".git", "target"))
    run("git", "init", "-q", cwd=folder)
    run("git", "add", ".", cwd=folder)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    run("git", *author, "commit", "-qm", "All", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def packages(sources, tmp_path_factory):
    """The unpacked crates by name, in a folder where they stand in for published ones."""
    folder = tmp_path_factory.mktemp("packages")
    packing = ["package", "--workspace", "--no-verify", "--locked", "--target-dir", folder / "made"]
    run("cargo", *packing, cwd=sources)
    for path in (folder / "made/package").glob("*.crate"):
        with tarfile.open(path) as archive:
            archive.extractall(folder)
    unpacked = {crate: next(folder.glob(f"{crate}-[0-9]*")) for crate in CRATES}
    patches = [f"{crate}.path = {json.dumps(str(path))}" for crate, path in unpacked.items()]
    (folder / ".cargo").mkdir()
    (folder / ".cargo/config.toml").write_text(
        profile(CRATES + SOPHIA) + "\n".join(["[patch.crates-io]", *patches])
    )
    return unpacked


def does_the_main_job(root):
    binary = root / "bin/alphacut"
    shutil.copy(ROOT / "ontologies/hikes.ofn", root)
    reduced = run(binary, "reduce", "hikes.ofn", "-o", "crisp.owl", "--check", "--json", cwd=root)
    assert json.loads(reduced)["consistent"]
    assert "SundayHike_ge_" in (root / "crisp.owl").read_text()
    bounds = run(binary, "bounds", "hikes.ofn", "lakeLoop Type EasyHike", "--json", cwd=root)
    assert json.loads(bounds)["lower"] == "0.9"
    assert run(binary, "validate", cwd=root) == "passed: no findings in 2 ontologies\n"
    # The page's script and styles must have come along.
    run(binary, "report", "hikes.ofn", "-o", "hikes.html", cwd=root)
    assert "SundayHike" in (root / "hikes.html").read_text()


def test_each_package_has_its_licences_and_a_description(packages):
    for folder in packages.values():
        for licence in ["LICENSE-MIT", "LICENSE-APACHE"]:
            assert (folder / licence).read_text() == (ROOT / licence).read_text()
        assert tomllib.loads((folder / "Cargo.toml").read_text())["package"]["description"]


def test_the_packaged_binary_runs(packages, tmp_path):
    folder = packages["alphacut"]
    # This points the lock file at the unpacked crates, and changes no other version.
    run("cargo", "tree", "--depth=0", cwd=folder)
    # With the features of the outside program, the two share one build.
    flags = ["--debug", "--locked", "--features=sophia", "--root", tmp_path]
    run("cargo", "install", "--path", ".", *flags, cwd=folder)
    does_the_main_job(tmp_path)


def test_a_program_starts_from_horned_owl_and_from_sophia(packages):
    folder = packages["alphacut"].with_name("outside")
    shutil.copytree(Path(__file__).with_name("outside"), folder)
    shutil.copy(ROOT / "Cargo.lock", folder)
    assert run("cargo", "run", cwd=folder).splitlines() == [
        "horned-owl: 0.9",
        "sophia: 0.9",
        "cut: true",
        "label: true",
        "inferred: 0.9",
        "refused: true",
    ]


def test_the_binary_from_git_runs(sources, tmp_path):
    (tmp_path / "profile.toml").write_text(profile(CRATES))
    flags = ["--debug", "--locked", "--config", "profile.toml", "--root", tmp_path]
    run("cargo", "install", "--git", sources.as_uri(), *flags, "alphacut", cwd=tmp_path)
    does_the_main_job(tmp_path)
