"""Sets Sparrow up in .venv and starts it. It needs nothing but Python.

python run.py             play
python run.py test        run the tests; further arguments go to pytest
python run.py check       run ruff, mypy and import-linter
python run.py COMMAND     any `sparrow` command, such as `rules list`
"""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
INSTALLED = VENV / "sparrow-installed.txt"
EXTRAS = {"test": ("dev", "train"), "check": ("dev",), "train": ("train",)}
CHECKS = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"])


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def requirements(extras: tuple[str, ...]) -> list[str]:
    import tomllib

    lines = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    wanted = [name for line in lines if (name := line.partition("#")[0].strip())]
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return wanted + [name for extra in extras for name in project["optional-dependencies"][extra]]


def install(wanted: list[str]) -> bool:
    """Returns whether anything had to be done. The list of what is installed is written last, so a kill is safe."""
    have = set(INSTALLED.read_text(encoding="utf-8").splitlines()) if INSTALLED.exists() and PYTHON.exists() else set()
    if have.issuperset(wanted):
        return False
    if not have:
        say("Making .venv")
        if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)], stdout=sys.stderr):
            sys.exit("Python could not make .venv. On Debian and Ubuntu, install the package python3-venv.")
    say("Installing packages; this happens once")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call(pip + wanted, stdout=sys.stderr):
        sys.exit("The packages could not be installed; pip's message is above. Check the network and run this again.")
    INSTALLED.write_text("\n".join(sorted(have.union(wanted))), encoding="utf-8")
    return True


def warm_up() -> None:
    subprocess.call([str(PYTHON), "-m", "compileall", "-q", str(ROOT / "game"), str(ROOT / "ai")], stdout=sys.stderr)
    command = [str(PYTHON), str(ROOT / "main.py"), "warm-up"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as child:
        for line in child.stdout or ():
            say("Compiling the scorer and the bots: {} of {}".format(*line.split()))
    if child.returncode:
        sys.exit("Sparrow's kernels could not be compiled; the cause is above.")


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Sparrow needs Python {}.{} or later; this is {}.{}.".format(*OLDEST_PYTHON, *sys.version_info))
    task = arguments[0] if arguments else ""
    if install(requirements(EXTRAS.get(task, ()))) or task == "test":
        warm_up()
    if task == "test":
        return subprocess.call(
            [str(PYTHON), "-m", "pytest", "-n", "auto", "--maxprocesses=4", *arguments[1:]], cwd=ROOT
        )
    if task == "check":
        return max(subprocess.call([str(PROGRAMS / tool), *options], cwd=ROOT) != 0 for tool, *options in CHECKS)
    command = [str(PYTHON), str(ROOT / "main.py"), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that signals and the exit status are the game's own
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(int(main(sys.argv[1:])))
    except KeyboardInterrupt:
        sys.exit(130)
