"""An error that nobody expected, in the window's own loop."""

import pytest

from game.records import library
from game.ui.app import loop
from game.ui.screens.dialogs import Menu
from game.ui.screens.home import HomeScreen


def fail(*_):
    raise ZeroDivisionError("planted")


@pytest.fixture(autouse=True)
def usual_switching(monkeypatch):
    monkeypatch.setattr("sys.setswitchinterval", lambda _: None)


def test_the_game_is_kept_and_the_log_named_even_if_the_table_fails_to_close(window, home, monkeypatch):
    window.play()
    table, close = window.screen, window.screen.close
    table.update, table.close = fail, lambda: fail(close())
    monkeypatch.setattr(Menu, "update", lambda menu: menu.app.quit())
    loop(window.app)
    assert [type(screen) for screen in window.app.screens] == [HomeScreen, Menu]
    assert str(home / "errors.log") in window.screen.words
    assert (home / "errors.log").read_text().count("ZeroDivisionError: planted") >= 2
    assert library.newest_unfinished()[1].steps == table.journal.saved.steps


def test_a_window_that_cannot_go_on_names_the_log_as_it_ends(window, home, monkeypatch):
    monkeypatch.setattr(window.app, "step", fail)
    with pytest.raises(SystemExit, match=r"errors\.log"):
        loop(window.app)
    assert "planted" in (home / "errors.log").read_text()
