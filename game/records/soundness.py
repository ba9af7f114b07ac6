"""Whether stored rules, walls and events hold together. This is short of judging: an illegal move can be sound.

Whatever passes can be put on the table, drawn and played on from. Each check gives a reason, or nothing if all is well.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from game.engine import events as e
from game.engine.actions import Call
from game.engine.table import Table
from game.engine.walls import Wall, draws_in_a_hand, full_set, wall_for
from game.errors import HandError, RulesError
from game.notation import make_meld
from game.rulebook.document import Keys, Place, Text, placed
from game.rulebook.schema import Rules
from game.tiles import HIDDEN, KINDS, MAX_INDICATORS, Meld, Tile, in_order

MAX_POINTS = 1 << 62
_MAX_COUNT = 10_000


class Stock:
    """The tiles of one set that have yet to come to light."""

    def __init__(self, rules: Rules) -> None:
        self._full = Counter(full_set(rules))
        self.left = self._full.copy()

    def take(self, tile: Tile) -> str:
        self.left[tile] -= 1
        if self.left[tile] >= 0:
            return ""
        copies = self._full[tile]
        if copies == 0:
            return f"{tile} ({tile.name}) is not in play under these rules"
        return f"a {('second', 'third', 'fourth', 'fifth')[copies - 1]} {tile}, but the set has only {copies}"

    def take_all(self, tiles: Iterable[Tile]) -> str:
        return next(filter(None, map(self.take, tiles)), "")


def wrong_rules(rules: Rules) -> str:
    """Makes the checks that a rule file would get."""
    from game.rulebook.checks import checked  # brings in numpy, which a command may not otherwise need

    place = Place("its rules", 1)
    patterns = placed(Keys({placed(Text(name), place): placed(Keys(), place) for name in rules.patterns}), place)
    try:
        checked(rules, placed(Keys({placed(Text("patterns"), place): patterns}), place), None)
    except RulesError as error:
        return str(error).removeprefix("its rules, line 1: ")
    struck = (name for pattern in rules.patterns.values() for name in pattern.excludes + pattern.absorbs)
    named = (name for case in rules.liability.values() for name in (*case.reaches_limit, case.pattern) if name)
    return next((f"there is no pattern '{name}'" for name in (*struck, *named) if name not in rules.patterns), "")


def wrong_deal(rules: Rules, hands: e.Piles) -> str:
    if not rules.players <= len(hands) <= 4:
        return f"{len(hands)} hands are dealt, not {rules.players}"
    for seat, hand in enumerate(hands[: rules.players]):
        if len(hand) != rules.tiles.hand:
            return f"seat {seat} is dealt {len(hand)} tiles, not {rules.tiles.hand}"
    return ""


def wrong_indicators(shown: Sequence[Tile], hidden: Sequence[Tile]) -> str:
    most = max(len(shown), len(hidden))
    return f"there are {most} indicators, and a wall has {MAX_INDICATORS}" if most > MAX_INDICATORS else ""


def tiles_of(layout: e.Layout) -> list[Tile]:
    piles = (*layout.hands, *layout.fronts, *layout.rears, layout.indicators, layout.hidden_indicators)
    return [tile for pile in piles for tile in pile]


def wrong_layout(rules: Rules, layout: e.Layout) -> str:
    """For the wall of a new hand. Only a seat's own wall may hold tiles that are not known."""
    if why := wrong_indicators(layout.indicators, layout.hidden_indicators):
        return why
    unknown = sum(front.count(HIDDEN) for front in layout.fronts) if layout.kind == "duplicate" else 0
    if tiles_of(layout).count(HIDDEN) > unknown:
        return "the wall has tiles that are not known"
    known = (tile for tile in tiles_of(layout) if tile is not HIDDEN)
    return wrong_deal(rules, layout.hands) or _wrong_piles(rules, layout) or Stock(rules).take_all(known)


def _wrong_piles(rules: Rules, layout: e.Layout) -> str:
    seats = rules.players
    parts: dict[str, list[tuple[int, int]]] = {
        "plain": [(1, 0)],
        "stable": [(seats, seats)],
        "duplicate": [(seats, seats), (seats, 0)],
        "scripted": [(seats, 0), (4, 0)],
    }
    if (len(layout.fronts), len(layout.rears)) not in parts[layout.kind]:
        return f"the {layout.kind} wall has the wrong number of parts"
    held = sum(map(len, layout.fronts)) if layout.kind != "scripted" else layout.left
    if not 0 <= layout.left <= min(held + sum(map(len, layout.rears)), draws_in_a_hand(rules)):
        return f"the wall cannot give {layout.left} draws"
    return ""


def first_fault(rules: Rules, steps: Iterable[e.Step]) -> str:
    """Names the hand and the event. Each step must have passed `wrong_step`."""
    walk = _Walk(rules)
    for step in steps:
        if why := next(filter(None, walk.faults(step)), ""):
            return f"hand {max(walk.hands, 1)}, event {walk.events}: {why}"
    return ""


class _Walk:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.table = Table(rules)
        self.wall: Wall | None = None
        self.hands = self.events = 0

    def faults(self, step: e.Step) -> Iterator[str]:
        deals = step.action is None
        if deals:
            self.hands, self.events, self.wall = self.hands + 1, 0, None
        elif self.wall is None:
            yield "play comes before the deal"
        for event in step.events:
            self.events += 1
            try:
                yield self._against_the_wall(event)
                self.table.apply(event)
            except (ValueError, IndexError, StopIteration):
                yield "it moves a tile that is not there"
        yield self._wrong_position()

    def _against_the_wall(self, event: e.Event) -> str:
        wall = self.wall
        if isinstance(event, e.WallBuilt):
            layout = event.layout
            if why := _wrong_piles(self.rules, layout) if wall else wrong_layout(self.rules, layout):
                return why
            if wall and (layout.kind != wall.layout.kind or _undrawn(layout) != sorted(wall.undrawn())):
                return "the reshuffled wall does not hold the tiles that were left"
            self.wall = wall_for(self.rules, layout)
            return ""
        assert wall
        if isinstance(event, e.Drew):
            tile = wall.draw(event.seat, event.source)
            if tile != event.tile or tile is HIDDEN:
                return f"seat {event.seat} draws {event.tile}, but the wall gives {tile}"
        elif isinstance(event, e.Dealt) and in_order(event.tiles) != in_order(wall.layout.hands[event.seat]):
            return f"seat {event.seat} is dealt other tiles than the wall gives"
        elif isinstance(event, e.IndicatorShown) and event.tile != wall.layout.indicators[len(self.table.indicators)]:
            return "the indicator is not the one in the wall"
        elif isinstance(event, e.Answered) and isinstance(event.action, Call):
            if not _could_claim(self.table, event.seat, event.action):
                return "it claims a set with tiles that are not there"
        elif isinstance(event, e.Melded):
            if not _follows(self.table, event.seat, event.meld):
                return "it makes a set of tiles that are not there"
            wall.follow(event)
        if isinstance(event, e.HandStarted | e.Drew | e.Melded) and event.left > wall.layout.left:
            return f"the wall cannot give {event.left} more draws"
        return ""

    def _wrong_position(self) -> str:
        table, size = self.table, self.rules.tiles.hand
        if table.phase == "over":
            return "" if table.next_standing else "the hand is over, but the next is not announced"
        if table.phase in ("turn", "claims"):
            for seat, hand in enumerate(table.hands[: self.rules.players]):
                held = len(hand) + 3 * len(table.melds[seat])
                if held != size + (table.phase == "turn" and seat == table.turn) or hand[-1].is_bonus:
                    return f"seat {seat} is left with {held} tiles, or with a bonus tile"
        if table.phase == "turn" and table.drawn and table.drawn not in table.hands[table.turn]:
            return "the tile just drawn is not in the hand"
        return ""


def _undrawn(layout: e.Layout) -> list[Tile]:
    return sorted(tile for pile in layout.fronts + layout.rears for tile in pile)


def _could_claim(table: Table, seat: int, call: Call) -> bool:
    offer = table.offer
    if offer is None or call.kind not in ("chow", "pung", "kong") or Counter(call.tiles) - Counter(table.hands[seat]):
        return False
    return _is_a_set(Meld(call.kind, (*call.tiles, offer.tile), offer.tile, offer.seat))


def _follows(table: Table, seat: int, meld: Meld) -> bool:
    """Whether the tiles of `meld` that do not come from the hand are there to be had."""
    if meld.kind == "added-kong":
        return any(old.kind == "pung" and old.tiles == meld.tiles[:3] for old in table.melds[seat])
    offer = table.offer
    return not meld.is_claimed or (offer is not None and (offer.seat, offer.tile) == (meld.source, meld.called))


def wrong_step(rules: Rules, step: e.Step) -> str:
    """The shape of one step, whatever came before it."""
    kinds = [type(event) for event in step.events]
    if (step.action is None) != (step.seat is None):
        return "an action and its seat must come together"
    opening = [e.WallBuilt, e.HandStarted, *[e.Dealt] * rules.players] if step.action is None else []
    if kinds[: len(opening)] != opening or {e.HandStarted, e.Dealt} & set(kinds[len(opening) :]):
        return "a hand must open with its wall and its deal, and only once"
    return next(
        (f"its '{type(x).__struct_config__.tag}' event is malformed" for x in step.events if not _fits(rules, x)), ""
    )


def _fits(rules: Rules, event: e.Event) -> bool:
    if getattr(event, "seat", 0) >= rules.players or not 0 <= getattr(event, "left", 0) <= _MAX_COUNT:
        return False
    match event:
        case e.Discarded() | e.Declined():
            return event.tile.kind < KINDS
        case e.Melded():
            return _is_a_set(event.meld) and event.meld.source != event.seat
        case e.SetAside() | e.FlowerWinOffered():
            return event.tile.is_bonus
        case e.HandStarted(standing=now) | e.HandEnded(standing=now):
            counts = (now.hand, now.round, now.repeats, now.streak, now.sticks)
            return (
                _are_scores(now.scores) and all(0 <= n <= 2 * _MAX_COUNT for n in counts) and now.dealer < rules.players
            )
        case e.ReadyAccepted():
            return 0 <= event.stake < MAX_POINTS
        case e.Paid():
            return _are_scores(event.changes)
        case e.BecameLiable():
            return event.case in rules.liability
        case e.Won():
            return _are_scores(event.settlement.changes) and 0 <= event.stakes < MAX_POINTS and _is_a_win(rules, event)
        case e.NoWinner():
            return _are_scores(event.changes) and len(event.waits) == 4
        case e.MatchEnded():
            return _are_scores(event.scores) and sorted(event.order) == [0, 1, 2, 3] and len(event.results) in (0, 4)
    return True


def _are_scores(values: tuple[int, ...]) -> bool:
    return len(values) == 4 and all(abs(value) < MAX_POINTS for value in values)


def _is_a_set(meld: Meld) -> bool:
    try:
        kind = make_meld(meld.tiles, concealed=not meld.is_claimed).kind
    except HandError:
        return False
    if not meld.is_claimed:
        return meld.called is None and meld.source is None
    return kind == meld.kind.removeprefix("added-") and meld.called in meld.tiles and meld.source in range(4)


def _is_a_win(rules: Rules, won: e.Won) -> bool:
    win, score = won.win, won.score
    return (
        win.seat in range(4)
        and win.round in range(4)
        and len(win.concealed) + 3 * len(win.melds) <= rules.tiles.hand + 1
        and all(map(_is_a_set, win.melds))
        and all(0 <= figure <= _MAX_COUNT for figure in (score.limits, score.fu or 0))
        and 0 <= score.total <= 100 * _MAX_COUNT
        and all(pattern.name in rules.patterns for pattern in score.patterns)
        and all(0 <= group < len(score.groups) for pattern in score.patterns for group in pattern.groups)
    )
