"""Whatever the manual points to or names is there."""

import re
import tomllib
from importlib import import_module

import pytest

from ai.roster import BOTS, LEVELS
from game.folders import ROOT
from tests.docs.pages import DOCS, PAGES, anchors, blocks, links, name_of, page, spans

every_page = pytest.mark.parametrize("path", PAGES, ids=name_of)

VERSIONS = {
    "Save": "game.records.save:VERSION",
    "Rule file": "game.rulebook.schema:FORMAT",
    "Settings": "game.ui.settings:FORMAT",
    "Tournament": "ai.arena.tournament_file:FORMAT",
    "Fitted models": "ai.evaluator.models:FORMAT",
    "Learned model": "ai.learned.models:_STAMP",
    "Luck model": "ai.arena.luck.models:VERSION",
    "Challenge code": "game.records.challenge_code:VERSION",
    "Index of games": "game.records.index:FORMAT",
    "Reviews": "ai.review.cache:VERSION",
    "Progress of a run": "ai.arena.checkpoint:VERSION",
    "Training work": "ai.learned.workshop:CHECKPOINT",
}


@every_page
def test_links_lead_to_a_file_and_a_heading(path):
    def leads_somewhere(link):
        file, _, anchor = link.partition("#")
        target = path.parent / file if file else path
        return target.exists() and (not anchor or anchor in anchors(target))

    assert [link for link in links(path) if "://" not in link and not leads_somewhere(link)] == []


@every_page
def test_the_files_and_modules_that_a_page_names_exist(path):
    code = "\n".join([*spans(path), *blocks(path, "")])
    files = [span for span in spans(path) if re.fullmatch(r"(ai|game|tests|tools|assets)/[\w./-]*", span)]
    modules = [name.replace(".", "/") for name in re.findall(r"python -m (\w+(?:\.\w+)+)(?![\w.])", code)]
    assert [file for file in files if not (ROOT / file).exists()] == []
    assert [name for name in modules if not ((ROOT / f"{name}.py").exists() or (ROOT / name).is_dir())] == []


def test_the_readme_lists_every_page():
    assert {name_of(path) for path in DOCS.glob("*.md")} - set(links(ROOT / "README.md")) == set()


def test_the_diagram_has_the_layers_of_the_contracts():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]["contracts"]
    layers = {each["containers"][0]: each["layers"] for each in contracts if each["type"] == "layers"}
    diagram = blocks(DOCS / "architecture.md", "")[0]
    drawn = re.findall(r"^  (?:ai/    |game/  | {7})(\w+(?: [|:] \w+)*)", diagram, re.MULTILINE)
    assert drawn == layers["ai"] + layers["game"]


def test_the_formats_page_has_the_version_of_each_format():
    def version(place):
        module, _, name = place.partition(":")
        found = getattr(import_module(module), name)
        return str(getattr(found, "version", found))

    listed = dict(re.findall(r"^\| \[?([\w ]+)\S* \| (\d+) \|", page("formats"), re.MULTILINE))
    assert listed == {name: version(place) for name, place in VERSIONS.items()}


def test_the_bots_page_has_every_bot_option_and_level():
    rows = dict(re.findall(r"^\| \[?`([\w-]+)`(.*)", page("bots"), re.MULTILINE))
    assert [(name, key) for name, bot in BOTS.items() for key in bot.options if f"`{key}`" not in rows[name]] == []
    assert set(BOTS) <= set(rows)
    assert " | ".join(f"`{level.spec}`" for level in LEVELS) in page("bots")
