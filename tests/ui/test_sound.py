"""The sounds: their waveforms, and playing them with and without a device."""

from collections.abc import Iterator
from typing import get_args

import numpy as np
import pygame
import pytest

from game.ui.sound import RATE, SoundName, Sounds, synthesise

NAMES = get_args(SoundName)


@pytest.fixture(autouse=True)
def closed_mixer(monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    pygame.mixer.quit()
    yield
    pygame.mixer.quit()


def loudest_hertz(name: SoundName, start: float, end: float) -> float:
    wave = synthesise(name)[round(start * RATE) : round(end * RATE)]
    return float(np.abs(np.fft.rfft(wave, RATE)).argmax())


@pytest.mark.parametrize("name", NAMES)
def test_a_sound_is_short_audible_and_starts_and_ends_at_rest(name: SoundName) -> None:
    wave = synthesise(name)
    assert -24 < 20 * np.log10(np.abs(wave).max()) < -11.9
    assert wave[0] == wave[-1] == 0
    assert len(wave) < 2.5 * RATE


def test_all_sounds_differ() -> None:
    assert len({synthesise(name).tobytes() for name in NAMES}) == len(NAMES)


def test_the_tunes() -> None:
    assert loudest_hertz("prompt", 0, 0.4) == pytest.approx(660, abs=2)
    assert loudest_hertz("ready", 0.14, 0.4) / loudest_hertz("ready", 0, 0.12) == pytest.approx(1.5, abs=0.02)
    assert loudest_hertz("deal-in", 0.21, 0.5) < loudest_hertz("deal-in", 0, 0.19) < 300
    assert len(synthesise("big-win")) > len(synthesise("win"))


@pytest.mark.parametrize(("volume", "heard"), [(0.0, 0.0), (0.5, 0.5), (7.0, 1.0)])
def test_volume(volume: float, heard: float) -> None:
    sounds = Sounds()
    sounds.volume = volume
    sounds.play("big-win")
    playing = pygame.mixer.Channel(0).get_sound()
    assert (playing.get_volume() if playing else 0.0) == heard


def test_a_mixer_opened_in_another_format_does_not_change_the_pitch() -> None:
    pygame.mixer.init(22_050, 8, 1)
    Sounds().play("big-win")
    seconds = len(synthesise("big-win")) / RATE
    playing = pygame.mixer.Channel(0).get_sound()
    assert playing is not None
    assert playing.get_length() == pytest.approx(seconds, abs=0.01)


def test_no_device_means_silence(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("SDL_AUDIODRIVER", "no-such-driver")
    sounds = Sounds()
    for name in NAMES:
        sounds.play(name)
    assert not sounds.available
    assert pygame.mixer.get_init() is None


def test_playing_after_the_mixer_closes_is_silent() -> None:
    sounds = Sounds()
    pygame.mixer.quit()
    sounds.play("discard")
    assert pygame.mixer.get_init() is None
