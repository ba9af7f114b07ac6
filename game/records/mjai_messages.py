"""Our events as mjai messages, for a record or for a live bot."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeAlias

from game.engine import events as e
from game.records.spellings import MJAI
from game.rulebook.schema import Rules
from game.tiles import WINDS, Meld, MeldKind

Message: TypeAlias = dict[str, Any]

CALLS: dict[MeldKind, str] = {
    "chow": "chi",
    "pung": "pon",
    "kong": "daiminkan",
    "added-kong": "kakan",
    "concealed-kong": "ankan",
}
REASONS: dict[e.DrawReason, str] = {
    "exhausted": "fanpai",
    "orphan-discards": "nagashimangan",
    "nine-terminals": "kyushukyuhai",
    "four-winds": "sufonrenta",
    "four-ready": "suchareach",
    "four-kongs": "sukaikan",
    "three-winners": "sanchaho",
}


def fits(rules: Rules) -> bool:
    """Whether mjai has words for all that can happen under `rules`. The same goes for Tenhou's formats."""
    tiles = rules.tiles
    return (
        (rules.players, tiles.hand, rules.scoring.combine, rules.dealer.east) == (4, 13, "fu-and-han", "dealer")
        and rules.indicators is not None
        and not (tiles.flowers or tiles.animals or rules.instant_payments or rules.claims.face_down_kongs)
    )


def start_game(rules: Rules, names: Sequence[str]) -> Message:
    return {
        "type": "start_game",
        "names": list(names),
        "kyoku_first": 4 if rules.match.rounds == 1 else 0,
        "aka_flag": bool(rules.tiles.red_fives),
    }


def meld_message(seat: int, meld: Meld) -> Message:
    message: Message = {"type": CALLS[meld.kind], "actor": seat}
    consumed = list(meld.tiles)
    if meld.kind == "added-kong":
        message["pai"] = MJAI.write(consumed.pop())
    elif meld.called:
        consumed.remove(meld.called)
        message |= {"target": meld.source, "pai": MJAI.write(meld.called)}
    return message | {"consumed": MJAI.write_all(consumed)}


class Translator:
    """Follows one stream of events: all of them, or those that one seat saw, whose hidden tiles become `?`.

    It gives the short dialect from `start_kyoku` on, with the original's `scores`, `pai` and `reason` added.
    """

    def __init__(self) -> None:
        self._scores: list[int] = []
        self._start: Message | None = None

    def translate(self, events: Iterable[e.Event]) -> list[Message]:
        """The messages for the events that came since the last call."""
        return [message for event in events for message in self._messages(event)]

    def _messages(self, event: e.Event) -> Iterator[Message]:
        match event:
            case e.Drew():
                yield {"type": "tsumo", "actor": event.seat, "pai": MJAI.write(event.tile)}
            case e.Discarded():
                if event.ready:
                    yield {"type": "reach", "actor": event.seat}
                yield {
                    "type": "dahai",
                    "actor": event.seat,
                    "pai": MJAI.write(event.tile),
                    "tsumogiri": event.just_drawn,
                }
            case e.Melded():
                yield meld_message(event.seat, event.meld)
            case e.ReadyAccepted():
                paid = self._pay([-event.stake * (seat == event.seat) for seat in range(4)])
                yield {"type": "reach_accepted", "actor": event.seat, **paid}
            case e.HandStarted():
                self._scores = list(event.standing.scores)
                self._start = _start_kyoku(event.standing)
            case e.Dealt() if self._start:
                self._start["tehais"][event.seat] = MJAI.write_all(event.tiles)
            case e.IndicatorShown():
                message, self._start = self._start or {"type": "dora"}, None
                yield message | {"dora_marker": MJAI.write(event.tile)}
            case e.Won():
                yield _hora(event) | self._pay(event.changes)
            case e.NoWinner():
                yield {"type": "ryukyoku", "reason": REASONS[event.reason], **self._pay(event.changes)}
            case e.HandEnded():
                yield {"type": "end_kyoku"}
            case e.MatchEnded():
                yield {"type": "end_game", "scores": list(event.scores)}

    def _pay(self, changes: Sequence[int]) -> Message:
        self._scores = [score + change for score, change in zip(self._scores, changes, strict=True)]
        return {"deltas": list(changes), "scores": self._scores}


def _start_kyoku(standing: e.Standing) -> Message:
    return {
        "type": "start_kyoku",
        "bakaze": WINDS[standing.round % 4],
        "kyoku": standing.dealer + 1,
        "honba": standing.repeats,
        "kyotaku": standing.sticks,
        "oya": standing.dealer,
        "scores": list(standing.scores),
        "tehais": [[], [], [], []],
    }


def _hora(won: e.Won) -> Message:
    return {
        "type": "hora",
        "actor": won.seat,
        "target": won.seat if won.discarder is None else won.discarder,
        "pai": MJAI.write(won.win.tile),
        "ura_markers": MJAI.write_all(won.win.hidden_indicators),
    }
