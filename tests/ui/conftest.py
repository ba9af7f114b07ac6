import pytest

from tests.ui.driver import Driver


@pytest.fixture
def window(monkeypatch, tmp_path):
    """The home screen of a window that needs no display, with a mouse, a keyboard and a clock of the test's own."""
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    monkeypatch.setattr("game.kernel_cache.is_warm", lambda: True)
    monkeypatch.setattr("game.ui.history.chooser._places", lambda: {"Home folder": tmp_path})  # and not the user's own
    driver = Driver()
    yield driver
    driver.close()
