"""The window in other languages."""

import mmap
import re
from string import Formatter, ascii_letters
from unittest.mock import patch

import pygame
import pytest

from game import language
from game.language import Tongue, tr
from game.ui.fonts import font
from game.ui.kit import lettering
from game.ui.kit.canvas import Canvas
from game.ui.screens.dialogs import Menu
from game.ui.settings import load_settings
from tests.ui import tour
from tests.ui.games import played, shelved, watch
from tools import catalogues

WIDE = str.maketrans({letter: chr(ord(letter) + 0xFEE0) for letter in ascii_letters})
NOT_OURS_TO_TRANSLATE = re.compile(
    r"Sparrow|English|Language ·|mjai|tenhou6|Botzone"  # names
    r"|Enter|Esc|Tab|Space|Ctrl|Shift|Backspace|Delete|Home|End|PgUp|PgDn"  # keys
    r"|\S*(/|=|\.sparrow)\S*|\d{8}-\S*|\d{4}-\d\d-\S*|\w{4}(-\w{4})+|\d+[mpsz]"  # files, positions and codes
)


@pytest.fixture
def pseudo(tmp_path, monkeypatch):
    """In place of Japanese, English in wide letters: any ordinary letter that is left has missed the catalogue."""
    catalogue = catalogues.read("ja")
    for message in filter(lambda each: each.id, catalogue):
        parts = Formatter().parse(catalogues.forms(message.id)[-1].replace("%b", "%m"))
        text = "".join(words.translate(WIDE) + (f"{{{key}:{spec}}}" if key else "") for words, key, spec, _ in parts)
        message.string = (text,) if message.pluralizable else text
    for module in (catalogues, language):
        monkeypatch.setattr(module, "FOLDER", tmp_path)
    catalogues.write("ja", catalogue)
    language._read.cache_clear()
    yield
    language._read.cache_clear()


@pytest.mark.parametrize("leg", tour.LEGS)
def test_all_that_a_screen_shows_has_passed_through_the_catalogue(pseudo, window, monkeypatch, leg):
    shown, draw = set(), Canvas.text
    window.app.change("language", "ja")
    monkeypatch.setattr(
        Canvas, "text", lambda own, text, *rest, **more: shown.add(text) or draw(own, text, *rest, **more)
    )
    for _ in leg(window):
        shown |= {spot.tip for spot in window.spots.values()} | {each.label for each in window.screen.shortcuts()}
        shown -= {item.path.name for item in getattr(window.screen, "items", ())}
    assert len(shown) > 100
    missed = sorted(text for text in shown if re.search("[A-Za-z]{3}", NOT_OURS_TO_TRANSLATE.sub("", text)))
    assert not missed, "\n".join(missed)


def test_a_choice_of_language_applies_at_once_in_mid_game_and_is_remembered(window):
    window.take_over(played(steps=20))
    for step in ("Menu", "Settings", "Language", "Language: 繁體中文", "Back"):
        window.click(step)
    assert "自動胡牌" in window.texts()
    assert window.screen.log.text().startswith("東1局。 你當莊。")
    window.step(1)
    language.use(Tongue())
    assert load_settings()[0].language == "zh_Hant" and tr("Settings") == "設定"


def test_a_review_follows_the_language_though_it_was_cached_in_another(window):
    def reasons():
        window.settle()
        return [each.reason for each in replay.panel.findings.review.decisions]

    replay = watch(window, shelved(played(hands=1)))
    in_english = reasons()
    window.app.change("language", "ja")
    assert len(reasons()) == len(in_english) > 5
    assert not [reason for reason in reasons() if re.search("[a-z]{3}", reason)]
    window.app.change("language", "en")
    assert reasons() == in_english


def test_two_buttons_with_one_label_both_work(window):
    window.app.push(
        Menu(window.app, "", "", [("Same", lambda: pressed.append(1)), ("Same", lambda: pressed.append(2))])
    )
    pressed = []
    window.step()
    window.click("Same")
    assert pressed == [1]


def test_each_language_has_its_own_forms_of_the_characters(window):
    def picture(code, sign):
        window.app.change("language", code)
        return pygame.image.tobytes(font(40).render(sign, True, "white"), "RGBA")

    assert len({picture(code, "骨") for code in ("ja", "zh_Hant", "zh_Hans")}) == 3
    assert picture("en", "骨") == picture("ja", "骨")


def test_all_sizes_of_a_chinese_font_read_one_copy_of_its_file(window):
    window.app.change("language", "zh_Hans")
    with patch("mmap.mmap", wraps=mmap.mmap) as mapped:
        faces = {size: font(size) for size in range(201, 206)}
    assert mapped.call_count <= 1
    assert all(face.size(sign)[0] == size for sign in "骨麻雀" for size, face in faces.items())


@pytest.mark.parametrize("width", range(100, 200, 7))
def test_lines_break_without_spaces_but_not_inside_a_word_or_before_a_stop(width):
    text = "「役なし」では、Sparrowは和了できません。1,000点を払っても（供託）同じです。"
    lines = lettering.wrapped(text, 16, False, width)
    assert "".join(lines) == text
    assert all(width - 90 < lettering.text_width(line, 16, False) <= width for line in lines[:-1])
    assert not [line for line in lines if line[0] in "、。」）っ" or line[-1] in "「（"]
    assert all(any(word in line for line in lines) for word in ("Sparrow", "1,000"))
