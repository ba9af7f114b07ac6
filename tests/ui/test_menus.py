"""The home, new-game, settings and rules screens, and the keys that work everywhere."""

import json
import os
import subprocess
import sys

import pygame
import pytest

from game import folders
from game.records.save import load
from game.ui.screens.dialogs import KeyList
from game.ui.screens.home import HomeScreen
from game.ui.screens.rules import RulesScreen
from game.ui.settings import Settings, load_settings, save_settings, settings_path
from game.ui.table.screen import TableScreen
from tests.ui.games import played
from tools.soak import inputs


def tab_to(window, name):
    for _ in range(len(window.spots) + 1):
        if window.app.gui.focus == name:
            return
        window.key("tab", settle=False)
    raise AssertionError(f"Tab never reaches {name}")


def test_the_learned_opponent_sits_only_where_it_has_a_model(window):
    def start(*names):
        window.app.go_home()
        window.settle()
        for name in ("New game", *names, "Start"):
            window.click(name)
        return window.screen.cast.roles[1]

    assert start("variant mcr", "seat 1", "pick: Learned") == "Learned"
    assert start("variant riichi") == "Expert"


def test_quick_game_reaches_a_discard_in_two_clicks(window):
    window.click("Quick game")
    window.click("hand 0")
    assert len(window.table.rivers[0]) == 1


def test_a_new_game_is_set_up_by_keyboard_alone_and_remembered(window):
    window.settle()
    window.key("down")
    window.key("enter")
    for name in ("variant singapore", "option Limit: 6 tai", "seat 2", "pick: Person", "More", "Wall", "pick: Stable"):
        tab_to(window, name)
        window.key("enter")
    tab_to(window, "Seed")
    assert window.spots["Seed"].visible == window.spots["Seed"].rect
    window.type("4x2")
    tab_to(window, "Start")
    window.key("enter")
    setup = window.screen.setup
    assert (setup.rules.id, setup.rules.limit, setup.wall, setup.seed) == ("singapore", 6, "stable", 42)
    assert [spec == "human" for spec in setup.players] == [True, False, True, False]
    window.app.go_home()
    window.settle()
    window.click("Quick game")
    assert (window.screen.setup.rules.limit, window.screen.setup.players) == (6, setup.players)
    assert load_settings()[0].last_game.options == {"singapore": {"Limit": "6 tai"}}


def test_house_rules_are_offered_and_a_broken_file_is_a_card_that_says_why(window):
    folders.house_rules().mkdir(parents=True)
    (folders.house_rules() / "friday.yaml").write_text("name: Friday\nextends: hongkong\nminimum: 1\n")
    (folders.house_rules() / "typo.yaml").write_text("extends: hongkong\nminimun: 1\n")
    window.settle()
    window.click("New game")
    window.click("variant friday")
    tab_to(window, f"broken {folders.house_rules() / 'typo.yaml'}")
    assert "typo.yaml, line 2" in window.texts()
    window.key("enter")
    window.key("escape")
    window.click("Start")
    assert (window.screen.rules.name, window.screen.rules.minimum) == ("Friday", 1)


@pytest.mark.parametrize(
    ("search", "first"), [("平和", "pinfu"), ("PINFU", "pinfu"), ("double riichi", "double riichi")]
)
def test_the_rules_are_searched_by_english_or_native_name(window, search, first):
    window.key("f1")
    window.post(pygame.TEXTINPUT, text=search)
    window.settle()
    assert window.screen.found()[1][0].name == first
    assert "Finding an example" not in window.texts()


def test_the_rules_open_over_the_table_and_typing_there_plays_no_move(window):
    window.play("mcr")
    window.key("escape")
    window.key("f1")
    assert window.screen.rules.id == "mcr"
    window.type("wutan q")
    assert isinstance(window.screen, RulesScreen) and "Nothing in these rules matches" in window.texts()
    window.key("escape")
    window.key("escape")
    assert isinstance(window.screen, TableScreen) and window.table.discards == 0


def test_the_question_mark_lists_the_keys_of_the_screen(window):
    window.play()
    window.post(pygame.KEYDOWN, key=pygame.K_SLASH, mod=pygame.KMOD_LSHIFT, unicode="/")  # as SDL reports it
    window.post(pygame.KEYUP, key=pygame.K_SLASH, mod=0)
    window.settle()
    assert isinstance(window.screen, KeyList) and "P Pon" in window.texts()
    window.key("?")
    assert isinstance(window.screen, TableScreen)


def test_a_setting_applies_at_once_and_is_stored(window):
    window.click("Settings")
    window.click("Look")
    green = window.app.window.get_surface().get_at((2, 2))
    window.click("Felt: Wine")
    window.click("Corner indices")
    window.step(1)
    assert window.app.window.get_surface().get_at((2, 2)).r > green.r + 20
    stored = json.loads(settings_path().read_text())
    assert (stored["format"], stored["felt"], stored["indices"]) == (1, "wine", False)


def test_a_rebound_key_swaps_with_the_command_that_had_it(window):
    window.click("Settings")
    window.click("Keys")
    window.click("Undo")
    window.key("w")
    assert (window.app.settings.key("undo"), window.app.settings.key("win")) == ("w", "u")
    window.play()
    window.key("enter")
    window.key("w")
    assert window.table.discards == 0


def test_keys_with_a_fixed_use_cannot_be_rebound(window):
    window.click("Settings")
    window.click("Keys")
    for key in ("f1", "shift+tab", "shift+left", "shift+right"):
        window.click("Undo")
        window.key(key)
        assert window.app.settings.keys == {}, key


@pytest.mark.parametrize(
    "data", [b"", b"{", b"[1]", b"\xff\xfe\x00", b"[" * 100_000, b'{"speed": "fast"}'], ids=range(6)
)
def test_damaged_settings_are_rebuilt_with_a_notice_and_the_old_file_kept(home, data):
    home.mkdir()
    settings_path().write_bytes(data)
    settings, notice = load_settings()
    assert settings == Settings() and "amaged" in notice
    assert (home / "settings.damaged.json").read_bytes() == data
    assert load_settings() == (Settings(), "")


def test_one_damaged_setting_does_not_cost_the_others(home):
    home.mkdir()
    settings_path().write_text('{"volume": 7, "felt": "blue"}', encoding="utf-16")
    settings, notice = load_settings()
    assert (settings.felt, settings.volume) == ("blue", Settings().volume) and "volume" in notice


def test_settings_from_a_newer_version_are_read_but_not_overwritten(home):
    home.mkdir()
    settings_path().write_text(newer := '{"format": 2, "felt": "blue", "speed": {"bots": 1}}')
    settings, notice = load_settings()
    save_settings(settings)
    assert settings.felt == "blue" and "newer" in notice
    assert settings_path().read_text() == newer


def test_settings_that_cannot_be_stored_give_a_warning(window, home):
    window.settle()
    home.joinpath("settings.json").unlink(missing_ok=True)
    home.joinpath("settings.json").mkdir(parents=True)
    window.key("ctrl+m")
    window.step(1)
    assert window.app.settings.muted and "cannot be stored" in window.texts()
    assert isinstance(window.screen, HomeScreen)


def run_python(code, **environment):
    unset = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "SDL_AUDIODRIVER")
    kept = {name: value for name, value in os.environ.items() if name not in unset}
    command = [sys.executable, "-c", code]
    return subprocess.run(
        command, cwd=folders.ROOT, env=kept | environment, capture_output=True, text=True, timeout=120
    )


def test_the_home_screen_prints_nothing_and_does_without_numba():
    code = """if True:
        import sys, main
        from game import kernel_cache
        from game.ui.shell import App
        kernel_cache.is_warm = lambda: True
        step = App.step
        def step_until_at_rest(app, now):
            if not step(app, now) and not app.awaits:
                assert "numba" not in sys.modules
                app.quit()
        App.step = step_until_at_rest
        main.main()
    """
    done = run_python(code, SDL_VIDEODRIVER="dummy", PYGAME_HIDE_SUPPORT_PROMPT="1")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert not (folders.home() / "errors.log").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_one_sentence_names_the_commands_that_need_none():
    done = run_python("import sys, main; sys.argv = ['sparrow', 'play']; main.main()")
    assert (done.returncode, done.stdout) == (2, "")
    (line,) = done.stderr.splitlines()
    assert "no display" in line and "score" in line and "arena" in line


def test_drawing_new_game_does_not_look_for_models(window, monkeypatch):
    window.settle()
    window.click("New game")
    looks = []
    monkeypatch.setattr("ai.roster.has_model", looks.append)
    assert "Expert" in window.texts() and not looks
    window.click("variant mcr")
    assert looks


def test_a_scroll_bar_is_a_full_sized_control(window):
    window.resize((1280, 800))
    window.settle()
    window.key("f1")
    bar = window.spots["rules bar"].rect
    assert bar.width == 40
    before = window.texts()
    inputs.click((bar.right - 2, bar.centery), pygame.BUTTON_LEFT)
    window.step()
    assert "rules bar" in window.spots and window.texts() != before


def test_the_lab_reached_through_the_rules_tags_the_game_as_aided(window):
    window.take_over(played(steps=20))
    path = window.screen.journal.path
    window.key("f1")
    window.type("tanyao")
    window.settle()
    assert not load(path).aided
    window.click(next(name for name in window.spots if name.startswith("lab ")))
    assert load(path).aided
