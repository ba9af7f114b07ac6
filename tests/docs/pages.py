"""The manual, parsed."""

import re
import shlex
from functools import cache

from markdown_it import MarkdownIt

from game.folders import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md")), *sorted((ROOT / "assets").rglob("*.md"))]


def name_of(path):
    return path.relative_to(ROOT).as_posix()


def page(name):
    return (DOCS / f"{name}.md").read_text("utf-8")


@cache
def tokens(path):
    """Each block, followed by whatever it holds inline."""
    parsed = MarkdownIt().enable("table").parse(path.read_text("utf-8"))
    return [each for token in parsed for each in (token, *(token.children or ()))]


def blocks(path, *languages):
    return [token.content for token in tokens(path) if token.type == "fence" and token.info in languages]


def spans(path):
    return [token.content for token in tokens(path) if token.type == "code_inline"]


def links(path):
    return [
        token.attrs.get("href") or token.attrs["src"] for token in tokens(path) if token.type in ("link_open", "image")
    ]


def anchors(path):
    """As GitHub makes them: a heading that is repeated gets a number."""
    found, every = [], tokens(path)
    for place, token in enumerate(every):
        if token.type == "heading_open":
            found.append(re.sub(r"[^\w\- ]", "", every[place + 1].content.lower()).replace(" ", "-"))
    return {f"{slug}-{count}" if (count := found[:place].count(slug)) else slug for place, slug in enumerate(found)}


def commands(path):
    """Each `sparrow` line of a code block, and the output that is shown under it, if any."""
    for block in blocks(path, ""):
        for line in re.findall(r"^sparrow\b.*(?:\n +\[.*)*", block, re.MULTILINE):
            yield shlex.join(shlex.split(re.split(r"(?<=\S)  +", line)[0], comments=True)), None
    for block in blocks(path, "console"):
        for session in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            line, *shown = session.splitlines()
            yield line, shown
