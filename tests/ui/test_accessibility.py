"""Larger text, long labels, and the log for a screen reader."""

import io
import sys

import pygame
import pytest

from game.ui.kit import theme
from game.ui.kit.canvas import Canvas
from game.ui.settings import load_settings, settings_path
from tests.ui.games import played
from tests.ui.test_terms import tip_on


def test_text_size_enlarges_sentences_at_once_and_labels_when_pointed_at(window):
    def log_size():
        return next(line.em for line in window.app.gui.lines if "discard" in line.shown and line.rect.x > 960)

    window.resize((1280, 800))
    window.take_over(played(steps=20))
    assert log_size() == theme.CAPTION and tip_on(window, "COACH") == ""
    for step in ("Menu", "Settings", "Look", "Text size: 150%", "Back"):
        window.click(step)
    assert log_size() == round(1.5 * theme.CAPTION)
    assert tip_on(window, "COACH") == " COACH"


@pytest.mark.parametrize(("longer", "whole"), [(1.3, True), (1.5, False)])
def test_a_label_has_room_for_three_tenths_more(longer, whole):
    canvas, label = Canvas(), "Declare ready with this tile"
    canvas.fit(pygame.Surface((400, 40)), (400, 40))
    room = canvas.measure(label) / longer
    assert canvas.text(label, (0, 20), width=room) <= room + 1.5
    assert (canvas.lines[0].shown == label) == whole and canvas.lines[0].whole == label


def test_the_log_goes_to_the_terminal_once_and_only_if_asked(window, capsys, monkeypatch):
    def move():
        window.key("enter" if window.screen.controls.selected else "space")

    window.take_over(played(steps=20))
    assert capsys.readouterr().out == ""
    window.app.change("log_to_terminal", True)
    move()
    move()
    assert capsys.readouterr().out == window.screen.log.text()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="ascii"))
    window.app.change("language", "ja")
    told = len(window.screen.playback.log)
    move()
    assert len(window.screen.playback.log) > told, "a terminal that cannot show the text does not stop the game"


def test_settings_from_before_these_open_without_a_notice():
    settings_path().parent.mkdir(parents=True)
    settings_path().write_text('{"format": 1, "felt": "blue"}')
    settings, notice = load_settings()
    assert (settings.felt, settings.text_size, settings.log_to_terminal, notice) == ("blue", 100, False, "")
