"""History: the list, its commands, import and export, and the statistics."""

import pygame
import pytest

from game import folders
from game.records import formats, places, save
from game.ui.history.screen import HistoryScreen
from game.ui.replay.screen import ReplayScreen
from game.ui.table.screen import TableScreen
from tests.records.games import exported
from tests.records.shelving import DAY, game_of, put

HOSTILE = "[red]<b>{0}%s\x1b[2J'"


def open_history(window):
    window.settle()
    window.click("History")
    return window.screen.games


def shown(games):
    return [games.game(row).path.stem for row in range(games.rows.count)]


def pick(window, name, choice):
    window.click(name)
    window.click(f"pick: {choice}")


def tab_to(window, name):
    for _ in window.spots:
        if window.app.gui.focus != name:
            window.key("tab", settle=False)
    assert window.app.gui.focus == name


def drop(window, *paths):
    for path in paths:
        window.post(pygame.DROPFILE, file=str(path))
    window.settle()


@pytest.fixture
def library():
    put("won", game_of(seed=1, aided=True), 1e9 + 3 * DAY)
    put(HOSTILE[:5], b'{"format":"sparrow"', 1e9 + 2 * DAY)
    put("paused", game_of("mcr", hands=1), 1e9 + DAY)
    put("oldest", game_of(seed=2), 1e9)


def test_an_empty_history_says_so_and_makes_no_folder(window, home):
    open_history(window)
    assert "No games yet" in window.texts()
    for key in ("enter", "delete", "u", "x", "2", "]"):
        window.key(key)
    assert "No statistics yet" in window.texts()
    assert not (home / "saves").exists()


def test_games_are_tagged_and_a_damaged_one_hides_no_other(library, window):
    games = open_history(window)
    assert shown(games) == ["won", "[red]", "paused", "oldest"]
    window.key("down")
    text = window.texts()
    assert all(words in text for words in ("Aided", "Unfinished", "[red].sparrow", "It is truncated"))
    window.key("enter")
    assert shown(games) == ["won", "[red]", "paused", "oldest"] and isinstance(window.screen, HistoryScreen)


def test_filters_narrow_the_list_and_can_be_dropped(library, window):
    games = open_history(window)
    pick(window, "Variant", "Riichi")
    window.click("sort Date")
    window.key("down")
    window.key("down")
    assert (shown(games), games.chosen.path.stem) == (["oldest", "won"], "won")
    pick(window, "Show", "Unaided")
    assert shown(games) == ["oldest"]
    pick(window, "Period", "Last 7 days")
    window.click("Show all games")
    assert len(shown(games)) == 4


def test_enter_replays_a_finished_game_and_resumes_an_unfinished_one(library, window):
    window.app.settings.reviewing = False
    open_history(window)
    window.key("enter")
    assert isinstance(window.screen, ReplayScreen)
    for key in ("escape", "down", "down", "enter"):
        window.key(key)
    assert isinstance(window.screen, TableScreen) and window.screen.journal.path.stem == "paused"


def test_only_the_rows_in_sight_are_drawn_and_the_keys_reach_the_last(window):
    for number in range(70):
        put(f"game {number}", b"damaged", 1e9 - number)
    games = open_history(window)
    window.key("end")
    rows = [name for name in window.spots if name.removeprefix("Games ").isdigit()]
    assert (games.chosen.path.stem, rows[-1], len(rows) < 16) == ("game 69", "Games 69", True)
    assert window.spots["Games 69"].visible.height >= window.spots["Games 69"].rect.height - 1


def test_the_chosen_game_stays_chosen_when_another_arrives(library, window):
    games = open_history(window)
    window.click("Games 3")
    put("newest", game_of(), 2e9)
    window.key("?")
    window.key("escape")
    assert (shown(games)[0], games.chosen.path.stem) == ("newest", "oldest")


def test_a_held_delete_key_takes_one_game_and_undo_brings_it_back(library, window):
    games, before = open_history(window), (folders.saves() / "won.sparrow").read_bytes()
    for repeat in range(3):
        window.key("delete", release=repeat == 2)
    assert shown(games) == ["[red]", "paused", "oldest"]
    window.key("u")
    assert (games.chosen.path.stem, games.chosen.path.read_bytes()) == ("won", before)


def test_a_deleted_game_waits_for_a_later_visit_and_goes_for_good_only_when_asked_twice(library, window):
    open_history(window)
    for name in ("Delete", "Delete", "Back"):
        window.click(name)
    games = open_history(window)
    pick(window, "Show", "Deleted")
    window.click("Restore")
    window.click("Delete for good")
    window.key("enter")
    assert shown(games) == ["[red]"] and (folders.saves() / "won.sparrow").exists()
    window.click("Delete for good")
    window.click("Delete for good")
    assert list(places.deleted().iterdir()) == []


def test_dropped_files_are_imported_and_a_bad_one_is_named(window, tmp_path):
    (good := tmp_path / "good.json").write_text(exported(game_of(names=(HOSTILE, "me", "c", "d")), "tenhou6"))
    (bad := tmp_path / "bad.txt").write_text("a shopping list")
    games = open_history(window)
    drop(window, bad, good, good)
    assert all(words in window.texts() for words in ("Imported 1 game", "already had 1 game", "bad.txt is not a"))
    window.click("Close")
    assert games.rows.count == 1 and "[red]<b>{0}%s" in window.texts()
    pick(window, "Me", "I am me")
    window.key("2")
    assert [game.seat for game in window.screen.statistics.found.statistics.games] == [1]


def test_import_works_by_keys_alone_and_by_mouse_alone(window, tmp_path):
    (folder := tmp_path / "a folder").mkdir()
    for seed in range(3):
        (folder / f"{seed}.mjson").write_text(exported(game_of(seed=seed), "mjai"))
    games = open_history(window)
    for key in ("i", "enter", "down", "enter"):
        window.key(key)
    assert games.rows.count == 1
    window.click("Import")
    window.click("Every file here")
    assert games.rows.count == 3
    window.key("i")
    window.key("ctrl+l")
    window.type("absent")
    window.key("enter")
    assert "cannot be opened" in window.screen.problem


def test_export_tells_why_a_format_does_not_fit_and_then_writes_all_listed(library, window, tmp_path):
    open_history(window)
    pick(window, "Variant", "Riichi")
    window.click("Export")
    window.click("Format: Botzone")
    window.click("Write")
    assert "holds only Chinese Official" in window.screen.problem
    for name in ("Format: mjai", "Games: All 2 listed", "Write"):
        tab_to(window, name)
        window.key("enter")
    assert isinstance(window.screen, HistoryScreen)
    scores = [game.table().scores for game in formats.read_games(tmp_path / "games.mjson")]
    assert scores == [game_of(seed=seed).table().scores for seed in (1, 2)]


def test_statistics_open_on_a_variant_that_has_a_finished_hand(library, window):
    put("just dealt", game_of("singapore", hands=0), 1e9 + 4 * DAY)
    open_history(window)
    window.click("Tab: Statistics")
    assert "2 games and 2 hands" in window.texts()
    pick(window, "Variant", "Singapore")
    assert "No game fits these filters" in window.texts()


def test_statistics_follow_the_filters_and_gain_a_loss_from_a_review(library, window):
    window.app.change("review_by", "heuristic")
    open_history(window)
    window.click("Tab: Statistics")
    tab = window.screen.statistics
    assert "2 games and 2 hands" in window.texts()
    for _ in tab.found.statistics.figures:
        window.key("]", settle=False)
    window.click("Aided games")
    assert "1 game and 1 hand" in window.texts()
    window.click("Loss per decision")
    window.click("Review")
    game = save.load(folders.saves() / "oldest.sparrow")
    summary = window.app.roster.reviewer("heuristic").cached(game.setup.rules, game.steps, 0).summary
    assert tab.found.statistics.figures["loss"][:2] == (pytest.approx(summary.mean_loss), summary.decisions)
    assert f"{summary.decisions} decisions" in window.texts()
    pick(window, "Variant", "Chinese Official")
    assert "Big Four Winds" in window.texts() and "Tanyao" not in window.texts()
