"""Writes a game as tenhou6."""

import json
from collections.abc import Iterable
from typing import Any

from game.engine import events as e
from game.engine.match import first_standing
from game.records import tenhou6, variants, yaku
from game.records.save import Save
from game.records.spellings import TENHOU6
from game.rulebook.schema import Rules
from game.scoring.payments import settle
from game.scoring.results import Terms
from game.tiles import Meld, Tile, in_order


def write(save: Save, _number: int) -> str:
    """A match that is whole has its final scores; any other is an excerpt."""
    rules = save.setup.rules
    hands = [[event for step in steps for event in step.events] for steps in save.by_hand()]
    game: dict[str, Any] = {"name": list(save.names), "rule": _rule(rules)}
    end = next((event for event in hands[-1] if isinstance(event, e.MatchEnded)), None)
    if end and _standing(hands[0]) == first_standing(rules):
        results = end.results or [(score - rules.match.start) / 1000 for score in end.scores]
        scores = [number for pair in zip(end.scores, results, strict=True) for number in pair]
        game = {"ver": 2.3, **game, "ratingc": "PF4", "sc": scores}
    else:
        game = {"title": ["", ""], **game}
    game["log"] = [_hand(rules, events) for events in hands]
    return json.dumps(game, ensure_ascii=False, separators=(",", ":")) + "\n"


def _rule(rules: Rules) -> dict[str, Any]:
    reds = variants.red_fives_by_suit(rules)
    tanyao = rules.patterns.get("tanyao")
    label = "般" + "東南"[rules.match.rounds > 1] + "喰" * bool(tanyao and tanyao.open != 0) + "赤" * any(reds)
    counts = {f"aka5{suit}": count for suit, count in enumerate(reds, 1)}
    return {"disp": label, "aka": int(any(reds)), **counts, **variants.riichi_options(rules)}


def _standing(events: list[e.Event]) -> e.Standing:
    return next(event.standing for event in events if isinstance(event, e.HandStarted))


def _hand(rules: Rules, events: list[e.Event]) -> list[Any]:
    now = _standing(events)
    wins = [event for event in events if isinstance(event, e.Won)]
    hand: list[Any] = [
        [4 * now.round + now.dealer, now.repeats, now.sticks],
        list(now.scores),
        TENHOU6.write_all(event.tile for event in events if isinstance(event, e.IndicatorShown)),
        TENHOU6.write_all(next(filter(None, (won.win.hidden_indicators for won in wins)), ())),
    ]
    for seat in range(4):
        hand += _seat(seat, [event for event in events if getattr(event, "seat", None) == seat])
    if wins:
        return [*hand, [tenhou6.WIN, *(part for won in wins for part in (list(won.changes), _detail(rules, now, won)))]]
    return [*hand, _drawn(next((event for event in events if isinstance(event, e.NoWinner)), None))]


def _seat(seat: int, events: list[e.Event]) -> list[list[int | str]]:
    deal: list[int | str] = []
    takes: list[int | str] = []
    gives: list[int | str] = []
    for event in events:
        if isinstance(event, e.Dealt):
            deal += TENHOU6.write_all(in_order(event.tiles))
        elif isinstance(event, e.Drew):
            takes.append(TENHOU6.write(event.tile))
        elif isinstance(event, e.Discarded):
            code = tenhou6.JUST_DRAWN if event.just_drawn else TENHOU6.write(event.tile)
            gives.append(f"r{code}" if event.ready else code)
        elif isinstance(event, e.Melded):
            kind = event.meld.kind
            (gives if kind in ("added-kong", "concealed-kong") else takes).append(_meld(seat, event.meld))
            gives += [tenhou6.NO_DISCARD] * (kind == "kong")
    return [deal, takes, gives]


def _meld(seat: int, meld: Meld) -> str:
    own = list(meld.tiles)
    marked = [own.pop()] if meld.kind in ("added-kong", "concealed-kong") else []
    place = len(own)
    if meld.called and meld.source is not None:
        own.remove(meld.called)
        marked.append(meld.called)
        place = {3: 0, 2: 1}.get((meld.source - seat) % 4, len(own))
    return _codes(own[:place]) + tenhou6.LETTERS[meld.kind] + _codes(marked + own[place:])


def _codes(tiles: Iterable[Tile]) -> str:
    return "".join(map(str, TENHOU6.write_all(tiles)))


def _detail(rules: Rules, now: e.Standing, won: e.Won) -> list[int | str]:
    seat, score = won.seat, won.score
    changes = settle(rules, score, Terms(winner=seat, discarder=won.discarder, dealer=now.dealer)).changes
    paid = sorted(-change for change in changes if change < 0) or [0]
    if won.discarder is not None:
        points = f"{changes[seat]}点"
    else:
        points = f"{paid[0]}点∀" if seat == now.dealer else f"{paid[0]}-{paid[-1]}点"
    value = yaku.LIMITS.get(yaku.limit_of(won), f"{score.fu}符{score.total}飜") + points
    listing = yaku.tenhou_listing(rules, won)
    order = {each.name: place for place, each in enumerate(yaku.BY_ID)} | {"riichi": -2, "double riichi": -2}
    patterns = [
        f"{yaku.BY_NAME[name].tenhou if name in yaku.BY_NAME else name}({'役満' if score.limits else f'{han}飜'})"
        for name, han in sorted(listing.items(), key=lambda entry: order.get(entry[0], len(order)))
    ]
    return [seat, *(seat if other is None else other for other in (won.discarder, won.liable)), value, *patterns]


def _drawn(ended: e.NoWinner | None) -> list[Any]:
    if ended is None:
        return [tenhou6.UNFINISHED]
    if ended.reason == "exhausted" and len(set(map(bool, ended.waits))) == 1:
        return [tenhou6.ALL_READY if ended.waits[0] else tenhou6.NONE_READY]
    return [tenhou6.REASONS[ended.reason], *([] if ended.is_abort else [list(ended.changes)])]
