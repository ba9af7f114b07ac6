"""Nothing is missing from the catalogues. If one of these fails, run `python -m tools.catalogues`."""

import ast
import re
from functools import cache
from string import Formatter

import pygame
import pytest

from game import folders
from game.language import LANGUAGES
from game.ui.fonts import font
from tools import catalogues
from tools.catalogues import TERM_FORMS, TRANSLATIONS, forms

wanted, read = cache(catalogues.wanted), cache(catalogues.read)
every_catalogue = pytest.mark.parametrize("name", [*TRANSLATIONS, *TERM_FORMS])
DRAWS_ITS_FIRST = {"text", "paragraph", "prose", "heading", "pair", "notify"}
DRAWS_ANOTHER = {"caption": 1, "chip": 1, "Shortcut": 1, "Menu": 1, "button": 2, "page": 2, "icon_button": 3}


def messages(catalogue):
    return {(each.context, each.id) for each in catalogue if each.id}


def placeholders(text):
    """A date may be taken apart in any way. Anything else keeps its format."""
    found = [(key, spec) for _, key, spec, _ in Formatter().parse(text) if key is not None]
    return {"date" if key.partition(".")[0] == "date" else (key, spec) for key, spec in found}


@every_catalogue
def test_every_string_is_translated_and_none_is_stale(name):
    assert messages(read(name)) == messages(wanted()[name])
    assert not read(name).obsolete
    assert [each.id for each in catalogues.untranslated(read(name))] == []


@every_catalogue
def test_a_translation_has_the_placeholders_of_its_source(name):
    pairs = [(forms(each.id)[-1], text) for each in read(name) if each.id for text in forms(each.string)]
    assert [pair for pair in pairs if placeholders(pair[0]) != placeholders(pair[1])] == []


@every_catalogue
def test_a_catalogue_says_that_it_is_machine_translated(name):
    assert "Machine-translated" in read(name).header_comment


@pytest.mark.parametrize("bold", [False, True])
def test_the_font_has_every_glyph(bold):
    def picture(sign):
        return pygame.image.tobytes(font(16, bold).render(sign, True, "white"), "RGBA")

    entries = [each for name in (*TRANSLATIONS, *TERM_FORMS) for each in read(name) if each.id]
    texts = [*LANGUAGES.values(), *(text for each in entries for text in (*forms(each.id), *forms(each.string)))]
    box = picture("\U000f0000")
    assert picture("ก") == box, "a missing glyph is no longer told by its picture"
    assert [sign for sign in set("".join(texts)) if not sign.isspace() and picture(sign) == box] == []


def test_no_words_are_drawn_straight_from_the_source():
    """This reaches the branches that the tour of the screens does not."""
    bare = []
    for path in (folders.ROOT / "game" / "ui").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(call, ast.Call):
                name = getattr(call.func, "attr", getattr(call.func, "id", ""))
                place = 0 if name in DRAWS_ITS_FIRST else DRAWS_ANOTHER.get(name, len(call.args))
                shown = [*call.args[place : place + 1], *(each.value for each in call.keywords if each.arg == "tip")]
                bare += [(path.name, text) for each in shown for text in literals(each) if re.search("[a-z]{2}", text)]
    assert bare == [("home.py", "Sparrow")]


def literals(node):
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [node.value]
    parts = [node.body, node.orelse] if isinstance(node, ast.IfExp) else getattr(node, "values", [])
    return [text for part in parts for text in literals(part)]
