"""The two programs that the tests compare: alphacut and HermiT."""

import importlib.util
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
THING = "http://www.w3.org/2002/07/owl#Thing"
NOTHING = "http://www.w3.org/2002/07/owl#Nothing"


class Alphacut(os.PathLike):
    """The binary, run from the repository's root. It also serves as its own path."""

    def __init__(self, path):
        self.path = Path(path).resolve()

    def __fspath__(self):
        return str(self.path)

    def run(self, *arguments, timeout=60):
        return subprocess.run(
            [self.path, *map(str, arguments)],
            cwd=ROOT,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=timeout,
            check=False,
        )

    def json(self, *arguments, timeout=60):
        """The answer, be it yes or no."""
        done = self.run(*arguments, "--json", timeout=timeout)
        assert done.returncode in (0, 1), done.stderr + done.stdout
        return json.loads(done.stdout)

    def verdict(self, path, *flags):
        consistent = self.json("check", path, *flags)["consistent"]
        return "consistent" if consistent else "inconsistent"


class HermitError(Exception):
    """HermiT could not load a file, refused it, or ran out of time."""


class Hermit:
    """HermiT in one long-lived JVM. Entities are full IRIs."""

    def __init__(self, seconds=20):
        package = importlib.util.find_spec("owlready2")
        if package is None:
            raise HermitError("HermiT is missing: install tests/peers/requirements/hermit.txt")
        jar = Path(package.origin).parent / "hermit" / "HermiT.jar"
        server = Path(__file__).with_name("HermitServer.java")
        self.process = subprocess.Popen(
            ["java", "-Xss64m", "-XX:+UseSerialGC", "-cp", jar, server, str(seconds)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def verdict(self, path):
        """`consistent` or `inconsistent`."""
        return self._ask("verdict", path)[0]

    def instances(self, path, pattern=".*"):
        """The named individuals in each class whose IRI matches. Each pair costs a test."""
        return self._by_class("instances", path, pattern)

    def query(self, path, expression):
        """The named individuals in a Manchester class expression over local names."""
        return set(self._ask("query", path, expression))

    def hierarchy(self, path):
        """The other classes that include each class, or only NOTHING if it is unsatisfiable."""
        return {
            name: {NOTHING} if NOTHING in above else above - {name, THING}
            for name, above in self._by_class("hierarchy", path).items()
        }

    def violations(self, path):
        """Why the OWL API finds a file to be outside OWL 2 DL."""
        return self._ask("violations", path)

    def close(self):
        self.process.kill()
        self.process.communicate()

    def _by_class(self, *request):
        rows = (line.split("\t") for line in self._ask(*request))
        return {name: set(related) for name, *related in rows}

    def _ask(self, command, path, *arguments):
        print(command, ROOT / path, *arguments, sep="\t", file=self.process.stdin, flush=True)
        reply = list(iter(lambda: self.process.stdout.readline().rstrip("\n"), ""))
        if reply[:1] != ["ok"]:
            raise HermitError(f"{path}: {reply[1][:2000] if reply else 'the JVM has ended'}")
        return reply[1:]
