"""One of our players at an mjai referee's table."""

import json
from collections.abc import Callable, Sequence

from ai.protocols import mjai_words as words
from ai.protocols.follower import Follower
from game.engine import events as e
from game.engine.actions import Action, Discard
from game.engine.players import Player
from game.errors import SparrowError
from game.records.mjai_messages import Message
from game.records.spellings import MJAI
from game.rulebook.schema import Rules
from game.tiles import HIDDEN, WINDS

_PROMPTS = {"tsumo", "dahai", "reach", *words.KINDS_OF_CALL}
"""The events that can call for an action."""
_SCORED = {"start_kyoku", "hora", "ryukyoku"}
"""The events whose scores are those of the next deal. The original dialect has none in `start_kyoku`."""


class MjaiSeat:
    """A line that holds an array gets one answer. A single event gets one if the seat can act, or with `every_line`.

    `player_at` gives the player for a seat. The seat is `id` in `start_game`, or else `seat`, or else the hand shown.
    """

    def __init__(
        self, rules: Rules, player_at: Callable[[int], Player], seat: int | None = None, *, every_line: bool = False
    ) -> None:
        self._rules = rules
        self._player_at = player_at
        self._given_seat = self._seat = seat
        self._every_line = every_line
        self._follower: Follower | None = None
        self._hands = 0
        self._scores: tuple[int, ...] = (rules.match.start,) * 4
        self._declaring: int | None = None
        """The seat whose next discard declares riichi."""
        self._ready_discard: Action | None = None
        self._prompted = False

    def reply(self, line: str) -> list[str]:
        """The lines to write for one that was read. Raises `SparrowError` if it makes no sense."""
        try:
            value = json.loads(line)
        except (ValueError, RecursionError):
            raise SparrowError("it is not JSON") from None
        messages = value if isinstance(value, list) else [value]
        for message in messages:
            self._follow(message)
        last = messages[-1] if messages else {}
        if last.get("type") == "hello":
            return [json.dumps({"type": "join", "name": "sparrow", "room": "default"})]
        prompted, self._prompted = self._prompted, False
        answer = self._answer() if prompted and last.get("can_act") is not False else None
        if answer is None and not (isinstance(value, list) or self._every_line or last.get("can_act") is True):
            return []
        return [json.dumps(answer or words.NONE, separators=(",", ":"))]

    def _answer(self) -> Message | None:
        follower = self._follower
        if not (follower and (legal := follower.legal())):
            return None
        view, player = follower.view, self._player_at(follower.seat)
        if self._declaring == follower.seat:
            legal = tuple(each for each in legal if isinstance(each, Discard) and each.ready)
            if not legal:
                raise SparrowError("this seat's hand cannot declare riichi")
            planned = self._ready_discard
            return words.message_for(view, planned if planned and planned in legal else player.choose(view, legal))
        action = player.choose(view, legal)
        if isinstance(action, Discard) and action.ready:
            self._ready_discard = action
            return words.reach(follower.seat)
        return words.message_for(view, action)

    def _follow(self, message: object) -> None:
        if not isinstance(message, dict) or not isinstance(kind := message.get("type"), str):
            raise SparrowError('an event must be an object with a "type"')
        try:
            if kind in _SCORED and message.get("scores") is not None:
                self._scores = _four_numbers(message["scores"])
            self._follow_game(kind, message)
        except KeyError as missing:
            raise SparrowError(f"{kind} lacks the key {missing}") from None
        except (TypeError, ValueError):
            raise SparrowError(f"{kind} has a value of the wrong type") from None
        self._prompted |= kind in _PROMPTS

    def _follow_game(self, kind: str, message: Message) -> None:
        if kind == "start_game":
            self._seat = self._given_seat if message.get("id") is None else _seat(message["id"])
            self._follower, self._hands, self._scores = None, 0, (self._rules.match.start,) * 4
        elif kind == "start_kyoku":
            self._deal(message)
        elif kind in ("hora", "ryukyoku", "end_kyoku", "end_game"):
            self._follower = None
        elif self._follower:
            self._follow_hand(self._follower, kind, message)
        elif kind in _PROMPTS:
            raise SparrowError(f"{kind} comes before start_kyoku")

    def _deal(self, message: Message) -> None:
        hands = [MJAI.read_all(hand) for hand in message["tehais"]]
        if len(hands) != 4:
            raise SparrowError(f"start_kyoku deals {len(hands)} hands, and we play only with four")
        shown = [seat for seat, hand in enumerate(hands) if hand and HIDDEN not in hand]
        if self._seat is None and len(shown) != 1:
            raise SparrowError('start_game gave no "id", so name the seat with --seat')
        if message["bakaze"] not in list(WINDS):
            raise SparrowError(f"bakaze must be one of {', '.join(WINDS)}")
        seat = shown[0] if self._seat is None else self._seat
        self._hands += 1
        standing = e.Standing(
            hand=self._hands,
            round=WINDS.index(message["bakaze"]),
            dealer=_seat(message["oya"]),
            repeats=_number(message.get("honba", 0)),
            sticks=_number(message.get("kyotaku", 0)),
            scores=self._scores,
        )
        self._follower = Follower(self._rules, seat, standing, hands[seat])
        self._follower.show_indicator(MJAI.read(message["dora_marker"]))
        self._declaring = self._ready_discard = None

    def _follow_hand(self, follower: Follower, kind: str, message: Message) -> None:
        if kind == "tsumo":
            follower.draw(_seat(message["actor"]), MJAI.read(message["pai"]))
        elif kind == "dahai":
            seat, tile = _seat(message["actor"]), MJAI.read(message["pai"])
            follower.discard(seat, tile, just_drawn=bool(message.get("tsumogiri")), ready=seat == self._declaring)
            self._declaring = self._ready_discard = None
        elif kind in words.KINDS_OF_CALL:
            follower.call(_seat(message["actor"]), words.read_call(message))
        elif kind == "reach":
            self._declaring = _seat(message["actor"])
        elif kind == "reach_accepted" and self._rules.ready:
            follower.apply(e.ReadyAccepted(_seat(message["actor"]), self._rules.ready.stake))
        elif kind == "dora":
            follower.show_indicator(MJAI.read(message["dora_marker"]))


def _seat(value: object) -> int:
    if type(value) is not int or not 0 <= value <= 3:
        raise SparrowError(f"a seat is 0, 1, 2 or 3, not {str(value)[:20]}")
    return value


def _number(value: object) -> int:
    if type(value) is not int or abs(value) >= 10**9:
        raise TypeError
    return value


def _four_numbers(values: Sequence[object]) -> tuple[int, ...]:
    if len(values) != 4:
        raise SparrowError(f"there are {len(values)} scores, and we play only with four seats")
    return tuple(map(_number, values))
