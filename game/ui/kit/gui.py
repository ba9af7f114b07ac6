"""Pointer and focus. Drawing a frame leaves a list of spots behind, and input is then matched against that list."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import pygame
from pygame import FRect

from game.ui.kit import theme
from game.ui.kit.canvas import Canvas, Point

Run = Callable[[], object]

_TIP_DELAY = 0.45
_LONGEST_TIP = 400
_DRAG_FROM = 8
_WHEEL_STEP = 64
_BAR = 40
_DIRECTIONS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}


@dataclass
class Scroll:
    """A scrolling area. Draw from `top` down, and set `bottom` to where the content ends. Lengths are logical."""

    offset: float = 0
    top: float = 0
    bottom: float = 0
    limit: float = 0
    view: pygame.Rect | None = None

    def move(self, by: float) -> None:
        self.offset = min(max(self.offset + by, 0), self.limit)


@dataclass(slots=True)
class Spot:
    """Something that answers to the pointer or the keyboard. `rect` and `visible`, its unclipped part, are real."""

    name: str
    rect: pygame.Rect
    visible: pygame.Rect
    click: Run | None
    focusable: bool
    tip: str
    scroll: Scroll | None
    hovered: bool
    held: bool
    focused: bool
    on_key: Callable[[str], bool] | None = None
    """Offered each key while focused; answers whether it took it."""
    on_text: Callable[[str], object] | None = None
    on_drag: Callable[[Point], object] | None = None
    """Given the pointer, in real pixels, while it is dragged from here. A drag is no click."""


class Gui(Canvas):
    """The canvas that a screen draws on, with what the player is pointing at. `now` is in seconds."""

    def __init__(self) -> None:
        super().__init__()
        self.now = 0.0
        self.motion = True
        self.spots: dict[str, Spot] = {}
        self.pointer: Point = (-1, -1)
        self.hovered: str | None = None
        self.focus: str | None = None
        self._by_keyboard = self._pointing = False
        self.dragging = False
        self.redraw_at = 0.0
        self.explain: Callable[[str], Iterable[tuple[int, int, str]]] = lambda text: ()
        """Where each term in a line of text starts and ends, and its tooltip."""
        self.term: tuple[pygame.Rect, str] | None = None
        """The term under the pointer: its place in real pixels, and its tooltip."""
        self._held: str | None = None
        self._pressed_at: Point = (0, 0)
        self._hovered_since = 0.0
        self._scrolls: list[Scroll] = []
        self._inside: Scroll | None = None
        self._eased: dict[Hashable, tuple[float, float, float]] = {}
        self._eased_before: dict[Hashable, tuple[float, float, float]] = {}

    @property
    def by_keyboard(self) -> bool:
        """Whether the keyboard was used last, so that the focus ring shows. Only a click ends that."""
        return self._by_keyboard

    @by_keyboard.setter
    def by_keyboard(self, used: bool) -> None:
        self._by_keyboard, self._pointing = used, not used

    def redraw(self, after: float = 0) -> None:
        """Ask for another frame, at once or `after` some seconds."""
        self.redraw_at = min(self.redraw_at, self.now + after)

    def begin(self) -> None:
        self.redraw_at = float("inf")
        self._eased_before, self._eased = self._eased, {}
        self.cover()

    def cover(self) -> None:
        """Put all that has been drawn so far out of reach."""
        self.spots, self._scrolls, self.lines = {}, [], []

    def end(self) -> None:
        self._find_hovered()
        lines, self.lines = self.lines, []  # a tooltip has no tooltips, and hides none
        self._draw_tip()
        self.lines = lines

    def spot(
        self, name: str, rect: FRect, click: Run | None = None, *, focusable: bool | None = None, tip: str = ""
    ) -> Spot:
        """Make `rect` answer under a `name`. Later spots lie over earlier ones.

        Buttons are named by their labels, and two of those may be alike in some language: the later then gets a `'`.
        """
        real = self.pixels(rect)
        while click and (other := self.spots.get(name)) and other.click and other.visible and other.rect != real:
            name += "'"
        self.spots[name] = spot = Spot(
            name,
            real,
            real.clip(self.surface.get_clip()),
            click,
            click is not None if focusable is None else focusable,
            tip,
            self._inside,
            hovered=self.hovered == name,
            held=self._held == name,
            focused=self.focus == name,
        )
        return spot

    def focus_ring(self, spot: Spot, rect: FRect, radius: float = 10) -> None:
        if spot.focused and self.by_keyboard:
            self.ring(rect.inflate(2, 2), theme.SKY, 3, radius + 4)

    def ease(self, name: Hashable, target: float, seconds: float, start: float | None = None) -> float:
        """A number that eases out toward `target`. When `name` was not in the last frame it begins at `start`."""
        first = target if start is None else start
        source, goal, since = self._eased_before.get(name, (first, target, self.now))
        share = (self.now - since) / seconds if self.motion and seconds else 1
        value = source + (goal - source) * ease_out(share)
        if goal != target:
            source, since, value = value, self.now, value if self.motion and seconds else target
        self._eased[name] = (source, target, since)
        if value != target and (share < 1 or goal != target):
            self.redraw()
            return value
        return target

    @contextmanager
    def scrolling(self, name: str, rect: FRect, scroll: Scroll) -> Iterator[Scroll]:
        """Clip to `rect` and scroll what is drawn inside. The bar lies just outside its right edge."""
        bar, track = f"{name} bar", FRect(rect.right + 12 - _BAR / 2, rect.y, _BAR, rect.height)
        track.right = min(track.right, self.logical(self.surface.size)[0])
        self.spot(bar, track)  # ahead of the contents, so that it takes no room from a control
        scroll.view = self.pixels(rect.inflate(12, 0))
        scroll.top = scroll.bottom = rect.y - self.real(scroll.offset) / self.scale
        self._scrolls.append(scroll)
        outer, self._inside = self._inside, scroll
        with self.clipped(rect.inflate(12, 0)):
            yield scroll
        self._inside = outer
        scroll.limit = max(0, scroll.bottom - scroll.top - rect.height)
        if scroll.offset > scroll.limit + 1:
            scroll.offset = scroll.limit
            self.redraw()
        if scroll.limit > 1:
            self._scroll_bar(bar, rect, scroll)
        else:
            self.spots.pop(bar, None)

    def point(self, position: Point) -> None:
        self.pointer, self._pointing = position, True
        held = self.spots.get(self._held or "")
        far = pygame.Vector2(position).distance_to(self._pressed_at) > _DRAG_FROM * self.scale
        if held and held.on_drag and (self.dragging or far):
            self.dragging = True
            held.on_drag(position)
            self.redraw()
        self._find_hovered()

    def press(self) -> None:
        self._held, self._pressed_at, self.by_keyboard = self.hovered, self.pointer, False
        spot = self.spots.get(self._held or "")
        self.focus = spot.name if spot and (spot.on_text or spot.on_key) else None

    def release(self) -> Run | None:
        """What the click that has just ended asks for."""
        spot = self.spots.get(self._held or "")
        clicked = spot.click if spot and spot.name == self.hovered and not self.dragging else None
        self._held, self.dragging = None, False
        return clicked

    def scrolls_at_pointer(self) -> bool:
        """Whether the pointer is over an area that has more than it shows."""
        return any(scroll.limit > 1 for scroll in self._under_pointer())

    def _under_pointer(self) -> list[Scroll]:
        return [scroll for scroll in self._scrolls if scroll.view and scroll.view.collidepoint(self.pointer)]

    def wheel(self, notches: float) -> None:
        for scroll in (self._under_pointer() or self._scrolls)[-1:]:
            scroll.move(-notches * _WHEEL_STEP)

    @property
    def focused(self) -> Spot | None:
        spot = self.spots.get(self.focus or "")
        return spot if spot and spot.focusable else None

    def navigate(self, key: str) -> None:
        """Tab and the arrows move the focus; the page keys, and arrows with nowhere to go, scroll."""
        spots = [spot for spot in self.spots.values() if spot.focusable]
        current, target = self.focused, None
        if spots and key in ("tab", "shift+tab"):
            step = 1 if key == "tab" else -1
            target = spots[(spots.index(current) + step) % len(spots) if current else min(step, 0)]
        elif spots and key in _DIRECTIONS:
            target = _nearest(current, spots, _DIRECTIONS[key]) if current else spots[0]
        if target:
            self.focus, self.by_keyboard = target.name, True
            self._reveal(target)
        elif self._scrolls and key in ("up", "down", "page up", "page down"):
            scroll = current.scroll if current and current.scroll else self._scrolls[-1]
            page = 0.85 * scroll.view.height / self.scale if scroll.view and "page" in key else _WHEEL_STEP
            scroll.move(page if key.endswith("down") else -page)

    def _reveal(self, spot: Spot) -> None:
        if spot.scroll and spot.scroll.view:
            view = spot.scroll.view.inflate(0, -self.real(24))
            above, below = spot.rect.top - view.top, spot.rect.bottom - view.bottom
            spot.scroll.move(min(above, max(below, 0)) / self.scale)

    def _find_hovered(self) -> None:
        under = (name for name, spot in reversed(self.spots.items()) if spot.visible.collidepoint(self.pointer))
        hovered, term = next(under, None), self._pointed_term()
        if (hovered, term) != (self.hovered, self.term):
            self.hovered, self.term, self._hovered_since = hovered, term, self.now
            self.redraw()

    def _pointed_term(self) -> tuple[pygame.Rect, str] | None:
        """A label that was cut short, or is smaller than the player reads, is repeated in its tooltip."""
        line = next((line for line in reversed(self.lines) if line.visible.collidepoint(self.pointer)), None)
        if line is None:
            return None
        places = ((line.part(start, end), tip) for start, end, tip in self.explain(line.shown))
        term = next((each for each in places if each[0].collidepoint(self.pointer)), None)
        if line.whole == line.shown and not self.is_small(line.em):
            return term
        whole = line.whole[:_LONGEST_TIP]
        return (term[0], f"{whole}\n{term[1]}") if term else (line.visible, whole)

    def _scroll_bar(self, name: str, area: FRect, scroll: Scroll) -> None:
        length = min(area.height, max(_BAR, area.height * area.height / (area.height + scroll.limit)))
        travel, real, scale = max(1, area.height - length), self.pixels(area), self.scale

        def drag(pointer: Point) -> None:
            scroll.move(((pointer[1] - real.y) / scale - length / 2) / travel * scroll.limit - scroll.offset)

        spot = self.spots[name]
        spot.click, spot.on_drag, lit = lambda: drag(self.pointer), drag, spot.hovered or spot.held
        thumb = FRect(area.right + 9, area.y + travel * min(1, scroll.offset / scroll.limit), 6, length)
        self.box(thumb.inflate(4 * lit, 0), theme.QUIET if lit else theme.OUTLINE, radius=3 + 2 * lit)

    def _draw_tip(self) -> None:
        spot = self.focused if self.by_keyboard else self.spots.get(self.hovered or "")
        tips = [(spot.visible, spot.tip)] if spot and spot.tip and spot.visible else []
        if self.term and self._pointing:
            tips = [*tips * (not self.by_keyboard), self.term]
        if not tips or self._held:
            return
        wait = 0 if self.by_keyboard and self.term not in tips else self._hovered_since + _TIP_DELAY - self.now
        if wait > 0:
            self.redraw(wait)
            return
        anchor, size = tips[0][0], self.reading(theme.CAPTION)
        tip = tips[-1][1] if tips[0][1] in tips[-1][1] else f"{tips[0][1]}\n{tips[-1][1]}"
        if self.term in tips:
            word = tips[-1][0]
            self.rule(*self.logical(word.bottomleft), word.width / self.scale, theme.SKY)
        width = max(self.measure(line, size) for line in self.wrap(tip, 23 * size, size)) + 2
        rect = FRect(0, 0, width + 20, self.paragraph_height(tip, width, size) + 12)
        x, y = self.logical(anchor.midtop)
        rect.midbottom = (x, y - 8)
        if rect.top < 4:
            rect.top = self.logical(anchor.midbottom)[1] + 8
        rect.clamp_ip(self.bounds.inflate(-8, -8))
        self.box(rect, theme.PANEL, theme.OUTLINE, 8)
        self.paragraph(tip, FRect(rect.x + 10, rect.y + 6, width, 0), size)


def ease_out(share: float) -> float:
    return 1 - (1 - min(max(share, 0), 1)) ** 3


def _nearest(start: Spot, spots: list[Spot], direction: tuple[int, int]) -> Spot | None:
    """The closest spot that lies wholly in `direction`, favouring those in line and in the same scrolling area."""

    def cost(spot: Spot) -> float:
        a, b = start.rect, spot.rect
        across = max(b.left - a.right, a.left - b.right, 0)
        down = max(b.top - a.bottom, a.top - b.bottom, 0)
        along, aside = (across, down) if direction[0] else (down, across)
        drift = abs(b.y - a.y) if direction[0] else abs(b.x - a.x)
        return along + 3 * aside + 0.05 * drift + (0 if spot.scroll is start.scroll else 400)

    def lies_ahead(spot: Spot) -> bool:
        a, b = start.rect, spot.rect
        gaps = {
            (1, 0): b.left - a.right,
            (-1, 0): a.left - b.right,
            (0, 1): b.top - a.bottom,
            (0, -1): a.top - b.bottom,
        }
        return gaps[direction] >= -2 and (spot.scroll is start.scroll or bool(spot.visible))

    return min((spot for spot in spots if spot is not start and lies_ahead(spot)), key=cost, default=None)
