"""The game's sounds, each synthesised once."""

import random
from collections.abc import Callable, Iterable
from functools import cache
from typing import Literal

import numpy as np
import pygame
from numpy.typing import NDArray

from game.ui.drivers import hushed

SoundName = Literal["discard", "draw", "meld", "prompt", "ready", "win", "big-win", "deal-in", "deal", "bonus", "click"]
Wave = NDArray[np.float64]

RATE = 44_100
_CHANNELS = 16
_VARIED: frozenset[SoundName] = frozenset({"discard", "draw"})
_PITCHES = (0.95, 0.975, 1.0, 1.025, 1.05)
_PENTATONIC = (523.25, 587.33, 659.26, 783.99, 880.0, 1046.5, 1174.66, 1318.51, 1567.98)


class Sounds:
    """Plays sounds by name, or stays silent if there is no audio device. `volume` runs from 0 to 1."""

    def __init__(self) -> None:
        self.volume = 1.0
        self._made: dict[tuple[SoundName, float], pygame.mixer.Sound] = {}
        self._random = random.Random(0)
        self.available = _open_mixer()

    def prepare(self) -> None:
        """Synthesise every sound now, so that none holds up a frame. Any thread may call this."""
        for name in _RECIPES if self.available else ():
            _stereo(name, 1.0)

    def play(self, name: SoundName) -> None:
        """Start `name` and return at once. Sounds may overlap."""
        if not self.available or self.volume <= 0 or not pygame.mixer.get_init():
            return
        pitch = self._random.choice(_PITCHES) if name in _VARIED else 1.0
        if (name, pitch) not in self._made:
            self._made[name, pitch] = pygame.mixer.Sound(buffer=_stereo(name, pitch))
        sound = self._made[name, pitch]
        sound.set_volume(min(1.0, self.volume))
        sound.play()


def synthesise(name: SoundName, pitch: float = 1.0) -> Wave:
    """Mono samples at `RATE` that start and end at rest and peak at -12 dB or below. `pitch` scales frequencies."""
    recipe, peak_db = _RECIPES[name]
    wave = recipe(pitch)
    gain: float = 10 ** (peak_db / 20) / np.abs(wave).max()
    return wave * gain


@cache
def _stereo(name: SoundName, pitch: float) -> bytes:
    return np.repeat((synthesise(name, pitch) * 32767).astype(np.int16), 2).tobytes()


def _open_mixer() -> bool:
    """Open the mixer as 16-bit stereo at `RATE`, leaving SDL to convert for the device."""
    try:
        if pygame.mixer.get_init() != (RATE, -16, 2):
            pygame.mixer.quit()
            with hushed():
                pygame.mixer.init(RATE, -16, 2, buffer=512, allowedchanges=0)
        pygame.mixer.set_num_channels(_CHANNELS)
    except (pygame.error, NotImplementedError):  # the latter from a pygame built without its mixer
        return False
    return True


def _struck(seconds: float, partials: Iterable[tuple[float, float, float]], noise: float = 0.0) -> Wave:
    """Damped tones, each (hertz, level, decay in seconds), over 8 ms of noise at the level `noise`."""
    time = np.arange(round(seconds * RATE)) / RATE
    wave = np.zeros(len(time))
    for hertz, level, decay in partials:
        wave += level * np.sin(2 * np.pi * hertz * time) * np.exp(-time / decay)
    if noise:
        burst = round(0.008 * RATE)
        hiss = np.convolve(np.random.default_rng(1).uniform(-1, 1, burst), (0.25, 0.5, 0.25), "same")
        wave[:burst] += noise * hiss * np.linspace(1, 0, burst)
    wave *= np.interp(time, (0, 0.003, 0.7 * seconds, time[-1]), (0, 1, 1, 0))
    return wave


def _mix(parts: Iterable[tuple[float, Wave]]) -> Wave:
    """The sum of waves, each given with its start in seconds."""
    placed = [(round(start * RATE), wave) for start, wave in parts]
    total = np.zeros(max(first + len(wave) for first, wave in placed))
    for first, wave in placed:
        total[first : first + len(wave)] += wave
    return total


def _clack(pitch: float) -> Wave:
    partials = ((1900 * pitch, 1.0, 0.008), (3100 * pitch, 0.8, 0.006), (180 * pitch, 0.55, 0.018))
    return _struck(0.07, partials, noise=2.2)


def _tick(pitch: float) -> Wave:
    return _struck(0.04, ((2400 * pitch, 1.0, 0.004), (900 * pitch, 0.4, 0.007)), noise=1.0)


def _chime(hertz: float, seconds: float = 0.5) -> Wave:
    decay = seconds / 4.5
    return _struck(seconds, ((hertz, 1.0, decay), (2 * hertz, 0.28, decay / 2), (4 * hertz, 0.09, decay / 4)))


def _run(notes: Iterable[float], gap: float, seconds: float = 0.5) -> Wave:
    return _mix((step * gap, _chime(hertz, seconds)) for step, hertz in enumerate(notes))


def _meld(pitch: float) -> Wave:
    return _mix((0.065 * step, (0.7 + 0.15 * step) * _clack(pitch * (1.06 - 0.06 * step))) for step in range(3))


def _deal(pitch: float) -> Wave:
    wobble = random.Random(4).uniform
    return _mix(
        (0.062 * step + wobble(0, 0.025), wobble(0.45, 1) * _clack(pitch * wobble(0.9, 1.2))) for step in range(13)
    )


def _big_win(pitch: float) -> Wave:
    chord = _run((pitch * hertz for hertz in (261.63, 783.99, 1318.51, 2093.0)), 0.02, 1.2)
    return _mix(((0.0, _run((pitch * hertz for hertz in _PENTATONIC), 0.075)), (0.7, 0.6 * chord)))


_RECIPES: dict[SoundName, tuple[Callable[[float], Wave], float]] = {
    "discard": (_clack, -12),
    "draw": (_tick, -21),
    "meld": (_meld, -12),
    "prompt": (lambda pitch: _chime(660 * pitch), -15),
    "ready": (lambda pitch: _run((587.33 * pitch, 880 * pitch), 0.13, 0.7), -13),
    "win": (lambda pitch: _run((pitch * hertz for hertz in _PENTATONIC[:6]), 0.085, 0.7), -12),
    "big-win": (_big_win, -12),
    "deal-in": (lambda pitch: _run((261.63 * pitch, 196 * pitch), 0.2, 0.7), -13),
    "deal": (_deal, -16),
    "bonus": (lambda pitch: _run((1318.51 * pitch, 1760 * pitch), 0.07, 0.35), -18),
    "click": (lambda pitch: _tick(0.6 * pitch), -22),
}
