"""Larger text, long labels, and the log for a screen reader."""

import io
import sys
from itertools import combinations

import pygame
import pytest

from game.ui.kit import theme
from game.ui.kit.canvas import Canvas
from game.ui.settings import load_settings, settings_path
from tests.ui import tour
from tests.ui.games import played
from tests.ui.test_terms import tip_on


def test_text_size_enlarges_sentences_buttons_and_labels_at_once(window):
    def size_of(text, beyond=0):
        return next(line.em for line in window.app.gui.lines if text in line.shown and line.rect.x > beyond)

    def log_size():
        return size_of("discard", 960)

    window.resize((1280, 800))
    window.take_over(played(steps=20))
    assert log_size() == theme.CAPTION and tip_on(window, "COACH") == ""
    for step in ("Menu", "Settings", "Look", "Text size: 150%", "Back"):
        window.click(step)
    assert log_size() == round(1.5 * theme.CAPTION)
    assert size_of("COACH") == theme.BODY, "a label in a tight place grows less"
    assert tip_on(window, "COACH") == " COACH"
    window.click("Menu")
    assert size_of("Leave the table") == round(1.5 * theme.BODY)


@pytest.mark.parametrize("language", ["en", "ja"])
def test_at_the_largest_text_size_no_line_of_the_menus_runs_into_another(window, language):
    window.app.change("language", language)
    window.app.change("text_size", 150)
    for stop in tour.menus(window):
        lines = [line for line in window.app.gui.lines if line.shown]
        assert len(lines) > 5
        for one, other in combinations(lines, 2):
            shared = one.visible.clip(other.visible)
            assert shared.width <= 1 or shared.height <= 0.3 * one.em, (stop, one.shown, other.shown)


@pytest.mark.parametrize("leg", tour.LEGS)
def test_every_control_but_the_bar_of_a_graph_is_40_pixels_each_way(window, leg):
    least = 40 * window.app.gui.surface.width / 1280
    for stop in leg(window):
        controls = [spot for spot in window.spots.values() if spot.click or spot.on_drag]
        small = [spot.name for spot in controls if min(spot.rect.size) < least]
        assert controls and all(name.startswith(("graph ", "step ")) for name in small), (stop, small)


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
