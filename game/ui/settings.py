"""What the player has chosen, kept in `settings.json`. A new setting needs a default."""

import contextlib
import os
from pathlib import Path
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct, field

from game import folders, text
from game.errors import SparrowError
from game.files import write_whole
from game.language import Language, Terms, Tongue, mark, tr, use
from game.rulebook.schema import WallKind
from game.ui.art import TileStyle
from game.ui.keys import BINDINGS, key_label, may_bind

FORMAT = 1
SPEEDS = {mark("Relaxed"): 1.5, mark("Normal"): 1.0, mark("Brisk"): 0.5, mark("Instant"): 0.0}
"""How long pauses and movements last, as a share of the usual time."""

Hints = Literal["off", "request", "always", "after"]

_SIZE_LIMIT = 1 << 20
_Side = Annotated[int, Meta(ge=1, le=20_000)]


class LastGame(Struct, kw_only=True):
    """The new-game screen as it was left. `options` holds each variant's changes, by the name of its file."""

    rules: str = ""
    options: dict[str, dict[str, str]] = {}
    players: list[str] = []
    solo_player: str = ""
    wall: WallKind | None = None


class LastChallenge(Struct, kw_only=True):
    """The challenge screen as it was left."""

    rules: str = ""
    hands: int = 4
    opponent: str = ""
    rival: str = ""
    with_options: bool = False


class Settings(Struct, kw_only=True):
    format: int = FORMAT
    language: Language = "en"
    terms: Terms = "usual"
    offer_guide: bool = True
    speed: Annotated[float, Meta(ge=0, le=10)] = 1.0
    confirm_discards: bool = False
    confirm_passed_wins: bool = True
    hints: Hints = "request"
    defence: bool = False
    coach: str = ""
    reviewing: bool = True
    review_by: str = ""
    review_strictness: Annotated[float, Meta(ge=0.1, le=10)] = 1.0
    show_waits: bool = True
    term_tips: bool = True
    tint_copies: bool = True
    mark_fresh_discards: bool = True
    panel: bool = True
    felt: Literal["green", "blue", "wine", "slate"] = "green"
    text_size: Annotated[int, Meta(ge=100, le=150)] = 100
    log_to_terminal: bool = False
    indices: bool = True
    high_contrast: bool = False
    blank_white: bool = False
    reduced_motion: bool = False
    volume: Annotated[float, Meta(ge=0, le=1)] = 0.8
    muted: bool = False
    keys: dict[str, str] = {}
    window: tuple[_Side, _Side] | None = None
    full_screen: bool = False
    last_game: LastGame = field(default_factory=LastGame)
    own_names: list[str] = []
    last_folder: str = ""
    challenge: LastChallenge = field(default_factory=LastChallenge)
    lab_position: str = ""
    kept_positions: list[str] = []

    @property
    def tile_style(self) -> TileStyle:
        return TileStyle(self.indices, self.high_contrast, self.blank_white)

    @property
    def tongue(self) -> Tongue:
        return Tongue(self.language, self.terms)

    def key(self, command: str) -> str:
        """The key for one of `BINDINGS`."""
        return self.keys.get(command, BINDINGS[command][0])

    def bind(self, command: str, key: str) -> None:
        """Give `key` to `command`. A command that had it gets the old key in exchange. Raises `SparrowError`."""
        keys = {other: self.key(command) if self.key(other) == key else self.key(other) for other in BINDINGS}
        keys[command] = key
        for name in (command, *BINDINGS):
            if keys[name] != self.key(name) and not may_bind(name, keys[name]):
                raise SparrowError(
                    tr(
                        "“{command}” cannot have {key}, which has a fixed use.",
                        command=tr(BINDINGS[name][1]),
                        key=key_label(keys[name]),
                    )
                )
        self.keys = {name: bound for name, bound in keys.items() if bound != BINDINGS[name][0]}


def settings_path() -> Path:
    return folders.home() / "settings.json"


def load_settings() -> tuple[Settings, str]:
    """The stored settings, and a notice for the player if the file was damaged. Whatever is still sound is kept.

    Their language is put to use.
    """
    path = settings_path()
    if not os.path.isfile(path):  # noqa: PTH113 (it answers False where `Path.is_file` would raise)
        return Settings(), ""
    try:
        stored = msgspec.json.decode(text.decode(text.read_bytes(path, _SIZE_LIMIT)), type=dict[str, object])
    except (SparrowError, msgspec.DecodeError, RecursionError):
        return _rebuilt(Settings(), tr("The settings file was damaged, so the usual settings are back."))
    sound = {name: value for name, value in stored.items() if _is_sound(name, value)}
    settings = msgspec.convert(sound, Settings)
    use(settings.tongue)
    if settings.format > FORMAT:
        return settings, tr("The settings come from a newer Sparrow. Changes made here will not be kept.")
    if len(sound) < len(stored):
        names = ", ".join(sorted(stored.keys() - sound.keys()))
        return _rebuilt(settings, tr("Damaged settings were reset: {names}.", names=names))
    return settings, ""


def save_settings(settings: Settings) -> None:
    """Replace the file in one step, so that a crash leaves the old one or the new. Raises `OSError`."""
    if settings.format > FORMAT:
        return
    path = settings_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, msgspec.json.format(msgspec.json.encode(settings)) + b"\n")


def _is_sound(name: str, value: object) -> bool:
    try:
        msgspec.convert({name: value}, Settings)
    except msgspec.ValidationError:
        return False
    return True


def _rebuilt(settings: Settings, notice: str) -> tuple[Settings, str]:
    kept = settings_path().with_name("settings.damaged.json")
    with contextlib.suppress(OSError):
        settings_path().replace(kept)
        notice += " " + tr("The old file is kept as {kept}.", kept=kept.name)
        save_settings(settings)
    return settings, notice
