"""Tiles in motion: each sprite glides from where it was to where the layout now puts it."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from pygame import FRect

from game.tiles import HIDDEN
from game.ui.kit.gui import ease_out
from game.ui.table.layout import CENTRE, Sprite, Zone

_ARRIVAL: dict[Zone, float] = {"hand": 0.14, "river": 0.2, "meld": 0.28, "bonus": 0.28, "indicator": 0}
_CLOSING_UP = 0.16
_DEAL_STEP = 0.04


@dataclass(slots=True)
class Glide:
    """`sprite` on its way from `start`. One that `appears` fades in as it comes."""

    sprite: Sprite
    start: FRect
    since: float = 0
    seconds: float = 0
    appears: bool = False

    def share(self, now: float) -> float:
        return ease_out((now - self.since) / self.seconds) if self.seconds else 1

    def rect(self, now: float) -> FRect:
        share = self.share(now)
        if share >= 1:
            return self.sprite.rect
        return FRect([first + (last - first) * share for first, last in zip(self.start, self.sprite.rect, strict=True)])


class Motion:
    def __init__(self) -> None:
        self._glides: dict[Hashable, Glide] = {}

    def __iter__(self) -> Iterator[Glide]:
        return iter(self._glides.values())

    def __contains__(self, key: Hashable) -> bool:
        return key in self._glides

    def move_to(self, sprites: Sequence[Sprite], now: float, pace: float) -> None:
        """Head for a new layout. `pace` scales every duration, so 0 puts all in place at once."""
        before, keys = self._glides, {sprite.key for sprite in sprites}
        gone = [glide for key, glide in before.items() if key not in keys]
        self._glides = {}
        dealt = [0, 0, 0, 0]
        for sprite in sprites:
            old = before.get(sprite.key)
            if not pace:
                glide = Glide(sprite, sprite.rect)
            elif old and old.sprite.rect == sprite.rect:
                glide = Glide(sprite, old.start, old.since, old.seconds, old.appears)
            elif old:
                glide = Glide(sprite, old.rect(now), now, _CLOSING_UP * pace)
            elif origin := before.get(sprite.source) or _take_origin(sprite, gone):
                seconds = 0 if sprite.zone == "hand" else _ARRIVAL[sprite.zone] * pace
                glide = Glide(sprite, _facing(origin.rect(now), sprite.rect), now, seconds)
            else:
                delay = dealt[sprite.seat] * _DEAL_STEP * pace
                dealt[sprite.seat] += sprite.zone == "hand"
                glide = Glide(sprite, _toward_centre(sprite), now + delay, _ARRIVAL[sprite.zone] * pace, appears=True)
            self._glides[sprite.key] = glide

    def finish(self) -> None:
        for glide in self:
            glide.seconds = 0

    def clear(self) -> None:
        self._glides = {}


def _take_origin(sprite: Sprite, gone: list[Glide]) -> Glide | None:
    """The tile that has just left the same seat's hand to become `sprite`."""
    own = [glide for glide in gone if glide.sprite.seat == sprite.seat and glide.sprite.zone == "hand"]
    alike = [glide for glide in own if glide.sprite.tile == sprite.tile]
    hidden = [glide for glide in own if HIDDEN in (glide.sprite.tile, sprite.tile)]
    for glide in alike or hidden:
        gone.remove(glide)
        return glide
    return None


def _facing(start: FRect, end: FRect) -> FRect:
    """`start`, turned if need be to lie the same way as `end`."""
    if (start.width > start.height) == (end.width > end.height):
        return start
    return FRect(0, 0, start.height, start.width).move_to(center=start.center)


def _toward_centre(sprite: Sprite) -> FRect:
    rect = sprite.rect
    if sprite.angle % 180:
        return rect.move(28 if rect.x < CENTRE.x else -28, 0)
    return rect.move(0, 28 if rect.y < CENTRE.y else -28)
