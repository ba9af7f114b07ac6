"""What the readings of the rivals say, in a player's words and with the tiles that show it."""

from ai.evaluator.rivals import Reading, Readings
from ai.evaluator.safety import own_discards
from game.engine.advice import Danger, Rival
from game.engine.view import View
from game.language import tr, tr_count
from game.rulebook.wording import listed
from game.tiles import FIRST_HONOUR, TILES, Tile, format_tiles
from game.words.advice import SUITS

_LIKELY = 0.5


def rival_of(view: View, reading: Reading) -> Rival:
    tells, reasons = reading.tells, []
    if tells.declared:
        reasons.append(tr("Has declared ready."))
    else:
        sets = tr_count("{count} set", "{count} sets", len(tells.melds)) if tells.melds else tr("no set")
        reasons.append(
            tr_count(
                "Shows {sets} after {count} discard.",
                "Shows {sets} after {count} discards.",
                len(tells.river),
                sets=sets,
            )
        )
    if reading.flush >= _LIKELY:
        thrown = sum(kind // 9 == reading.suit for kind in tells.river)
        suit = tr(SUITS[reading.suit])
        reasons.append(
            tr("Seems to collect {suit}, having discarded {thrown} of them.", suit=suit, thrown=thrown)
            if thrown
            else tr("Seems to collect {suit}, having discarded none of them.", suit=suit)
        )
    if tells.seat == view.standing.dealer and (view.rules.payments.dealer_wins or view.rules.payments.dealer_units):
        reasons.append(tr("Is the dealer, whose win costs more."))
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
        return tr("They discarded it, so the rules bar them from winning on it."), (tile,)
    if reading.safe >> kind & 1:
        return tr("They let it pass, so the rules bar them from winning on it now."), (tile,)
    if tells.let_pass >> kind & 1:
        return tr("They have let it pass since their hand last changed."), (tile,)
    if tells.discarded >> kind & 1:
        return tr("They discarded it, though these rules still let them win on it."), (tile,)
    collected = reading.flush >= _LIKELY
    if kind >= FIRST_HONOUR:
        unseen = next(copies for copies, kinds in enumerate(readings.sight.left) if kinds >> kind & 1)
        some = tr_count("An honour with {count} copy unseen.", "An honour with {count} copies unseen.", unseen)
        return some if unseen else tr("An honour with no copies unseen."), (tile,) * (unseen < 3)
    if collected:
        shown = tuple(each for meld in tells.melds for each in meld.tiles if each.kind // 9 == reading.suit)
        if kind // 9 == reading.suit:
            return tr("In the suit that they seem to collect."), shown
        return tr("Outside the suit that they seem to collect."), shown
    return _runs(reading, kind)


def _runs(reading: Reading, kind: int) -> tuple[str, tuple[Tile, ...]]:
    tells = reading.tells
    below, above = tells.open_runs()
    starts = [start for start, kinds in ((kind - 2, below), (kind + 1, above)) if kinds >> kind & 1]
    if starts:
        runs = listed([format_tiles(TILES[start : start + 2]) for start in starts], "or")
        return tr("They could be waiting on it with {runs}.", runs=runs), ()
    ends = [other for other in (kind - 3, kind + 3) if other // 9 == kind // 9]
    if passed := tuple(TILES[other] for other in ends if (tells.discarded | tells.let_pass) >> other & 1):
        return tr(
            "They did not want {tiles}, so a two-sided wait on it is unlikely.", tiles=format_tiles(passed)
        ), passed
    return tr("The tiles for a two-sided wait on it are all in sight."), ()
