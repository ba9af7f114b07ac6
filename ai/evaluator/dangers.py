"""What the readings of the rivals say, in a player's words and with the tiles that show it."""

from ai.evaluator.rivals import Reading, Readings
from ai.evaluator.safety import own_discards
from game.engine.advice import Danger, Rival
from game.engine.view import View
from game.tiles import FIRST_HONOUR, TILES, Tile, format_tiles

_SUIT_NAMES = ("characters", "dots", "bamboo")
_LIKELY = 0.5


def rival_of(view: View, reading: Reading) -> Rival:
    tells, reasons = reading.tells, []
    if tells.declared:
        reasons.append("Has declared ready.")
    else:
        sets = f"{len(tells.melds)} {'set' if len(tells.melds) == 1 else 'sets'}" if tells.melds else "no set"
        reasons.append(f"Shows {sets} after {len(tells.river)} {'discard' if len(tells.river) == 1 else 'discards'}.")
    if reading.flush >= _LIKELY:
        thrown = sum(kind // 9 == reading.suit for kind in tells.river)
        reasons.append(f"Seems to collect {_SUIT_NAMES[reading.suit]}, having discarded {thrown or 'none'} of them.")
    if tells.seat == view.standing.dealer and (view.rules.payments.dealer_wins or view.rules.payments.dealer_units):
        reasons.append("Is the dealer, whose win costs more.")
    return Rival(seat=tells.seat, ready=reading.ready, suits=reading.suits, reasons=tuple(reasons))


def danger_of(view: View, readings: Readings, rival: int, kind: int) -> Danger:
    reading = readings.rivals[rival]
    reason, evidence = _evidence(view, readings, reading, kind)
    return Danger(
        seat=reading.tells.seat,
        chance=float(readings.chances[rival, kind]),
        cost=float(readings.costs[rival, kind]),
        safe=bool(reading.safe >> kind & 1),
        reason=reason,
        evidence=evidence,
    )


def _evidence(view: View, readings: Readings, reading: Reading, kind: int) -> tuple[str, tuple[Tile, ...]]:
    tells, tile = reading.tells, TILES[kind]
    if own_discards(view, tells.seat) >> kind & 1:
        return "They discarded it, so the rules bar them from winning on it.", (tile,)
    if reading.safe >> kind & 1:
        return "They let it pass, so the rules bar them from winning on it now.", (tile,)
    if tells.let_pass >> kind & 1:
        return "They have let it pass since their hand last changed.", (tile,)
    if tells.discarded >> kind & 1:
        return "They discarded it, though these rules still let them win on it.", (tile,)
    collected = reading.flush >= _LIKELY
    if kind >= FIRST_HONOUR:
        unseen = next(copies for copies, kinds in enumerate(readings.sight.left) if kinds >> kind & 1)
        return f"An honour with {unseen or 'no'} {'copy' if unseen == 1 else 'copies'} unseen.", (tile,) * (unseen < 3)
    if collected:
        shown = tuple(each for meld in tells.melds for each in meld.tiles if each.kind // 9 == reading.suit)
        side = "In" if kind // 9 == reading.suit else "Outside"
        return f"{side} the suit that they seem to collect.", shown
    return _runs(reading, kind)


def _runs(reading: Reading, kind: int) -> tuple[str, tuple[Tile, ...]]:
    tells = reading.tells
    below, above = tells.open_runs()
    starts = [start for start, kinds in ((kind - 2, below), (kind + 1, above)) if kinds >> kind & 1]
    if starts:
        runs = " or ".join(format_tiles(TILES[start : start + 2]) for start in starts)
        return f"They could be waiting on it with {runs}.", ()
    ends = [other for other in (kind - 3, kind + 3) if other // 9 == kind // 9]
    if passed := tuple(TILES[other] for other in ends if (tells.discarded | tells.let_pass) >> other & 1):
        return f"They did not want {format_tiles(passed)}, so a two-sided wait on it is unlikely.", passed
    return "The tiles for a two-sided wait on it are all in sight.", ()
