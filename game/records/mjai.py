"""mjai records: JSON lines, one event a line, in the short dialect or the original."""

import json
from collections.abc import Iterable, Iterator
from typing import Annotated, Any

from msgspec import Meta, Struct

from game import text
from game.engine.actions import Call, Seat
from game.engine.events import DrawReason
from game.errors import RecordError
from game.records import source, variants, yaku
from game.records import transcript as t
from game.records.mjai_messages import CALLS, REASONS, Translator, start_game
from game.records.save import Save
from game.records.spellings import MJAI
from game.records.transcript import Count, HandRecord, Points, Scores, Transcript
from game.tiles import HIDDEN, WINDS, Tile, in_order

_KINDS = {word: kind for kind, word in CALLS.items()}
_REASONS: dict[str, DrawReason] = {word: reason for reason, word in REASONS.items()}
_YAKU = {each.mjai for each in yaku.BY_ID}
_YAKUMAN_FAN = 100
"""What the original dialect counts for each yakuman."""
_IN_A_HAND = {"tsumo", "dahai", "reach", "reach_accepted", "dora", "hora", "ryukyoku", "end_kyoku", *_KINDS}


class _StartGame(Struct):
    names: list[str] = []
    kyoku_first: int | None = None
    aka_flag: bool | None = None
    sparrow_options: dict[str, str] = {}


class _StartHand(Struct):
    bakaze: str
    kyoku: Annotated[int, Meta(ge=1, le=4)]
    honba: Count
    oya: Seat
    dora_marker: str
    tehais: list[list[str]]
    kyotaku: Count | None = None
    scores: Scores | None = None


class _Act(Struct):
    actor: Seat
    scores: Scores | None = None


class _TileAct(Struct):
    actor: Seat
    pai: str
    tsumogiri: bool | None = None


class _OwnKong(Struct):
    actor: Seat
    consumed: list[str]


class _Claim(_OwnKong):
    pai: str
    target: Seat


class _Indicator(Struct):
    dora_marker: str


class _Hora(Struct):
    actor: Seat
    target: Seat
    pai: str | None = None
    deltas: Scores | None = None
    scores: Scores | None = None
    ura_markers: list[str] = []
    uradora_markers: list[str] = []
    yakus: list[tuple[str, Count]] | None = None
    fu: Count | None = None
    fan: Count | None = None
    hora_points: Points | None = None


class _Ryukyoku(Struct):
    reason: str = ""
    deltas: Scores | None = None
    scores: Scores | None = None
    tenpais: list[bool] | None = None


class _EndGame(Struct):
    scores: Scores | None = None
    unfinished: bool = False


def read(values: Iterable[tuple[int, Any]]) -> Iterator[Transcript]:
    """`values` are events, or arrays of events, each with its line."""
    game = None
    for line, value in values:
        for message in value if isinstance(value, list) else [value]:
            with source.reading(f"at line {line}"):
                kind = _type_of(message)
                if game and kind == "start_game":
                    yield game.transcript(None)
                if kind == "start_game" or (game is None and kind == "start_kyoku"):
                    game = _Game(source.typed(message if kind == "start_game" else {}, _StartGame))
                if game and kind == "end_game":
                    yield game.transcript(source.typed(message, _EndGame))
                    game = None
                elif game and kind == "start_kyoku":
                    game.deal(message)
                elif kind in _IN_A_HAND:
                    if game is None or not game.hands:
                        raise RecordError(f"'{kind}' comes outside any hand")
                    game.follow(kind, message, line)
    if game:
        with source.reading("at its end"):
            yield game.transcript(None)


def _type_of(message: object) -> str:
    if not isinstance(message, dict) or not isinstance(message.get("type"), str):
        raise RecordError("an mjai event is an object with a 'type'")
    kind: str = message["type"].strip().lower()
    if kind in ("nukidora", "kita"):
        raise source.three_players()
    return kind


def _tiles(words: Iterable[str]) -> tuple[Tile, ...]:
    tiles = MJAI.read_all(words)
    if HIDDEN in tiles:
        raise source.RefusalError("is one seat's view of a game, with the other hands hidden, so it cannot be replayed")
    return tiles


def _tile(word: str) -> Tile:
    return _tiles([word])[0]


class _Game:
    def __init__(self, start: _StartGame) -> None:
        if len(start.names) == 3:
            raise source.three_players()
        self.start = start
        self.hands: list[HandRecord] = []
        self.declaring: int | None = None

    def deal(self, message: dict[str, Any]) -> None:
        dealt = message.get("tehais")
        if isinstance(dealt, list) and (len(dealt) == 3 or dealt[3:] == [[]]):
            raise source.three_players()
        start = source.typed(message, _StartHand)
        wind = start.bakaze.strip().upper()
        if wind not in tuple(WINDS):
            raise RecordError(f"'{text.plain(start.bakaze, 20)}' is not a wind")
        hand = HandRecord(
            round=WINDS.index(wind),
            dealer=start.oya,
            repeats=start.honba,
            sticks=start.kyotaku,
            scores=start.scores,
            deal=tuple(map(_tiles, start.tehais)),
            indicators=[_tile(start.dora_marker)],
        )
        if self.hands:
            before = self.hands[-1]
            hand.round += 4 * (before.round >= 3 and hand.round == 0)  # an extra round after North is East again
            hand.scores = hand.scores or (getattr(before.moves[-1], "scores", None) if before.moves else None)
        if start.oya != start.kyoku - 1:
            hand.add(t.Flaw(f"seat {start.oya} deals, but hand {start.kyoku} of a round is seat {start.kyoku - 1}'s"))
        t.add_hand(self.hands, hand)
        self.declaring = None

    def follow(self, kind: str, message: dict[str, Any], line: int) -> None:
        hand = self.hands[-1]
        if kind == "dora":
            hand.indicators.append(_tile(source.typed(message, _Indicator).dora_marker))
            return
        declaring, self.declaring = self.declaring, None
        if declaring is not None and (kind != "dahai" or source.typed(message, _Act).actor != declaring):
            hand.add(t.Flaw(f"seat {declaring} declares ready, but does not discard", line=line))
        if kind == "reach":
            self.declaring = source.typed(message, _Act).actor
        elif kind == "hora":
            hora = source.typed(message, _Hora)
            hidden = _tiles(hora.ura_markers or hora.uradora_markers)
            hand.hidden_indicators = max(hand.hidden_indicators, hidden, key=len)
            hand.add(_victory(hora, line))
        elif kind != "end_kyoku":
            hand.add(_move(kind, message, line, ready=declaring is not None))

    def transcript(self, end: _EndGame | None) -> Transcript:
        hands, start = self.hands, self.start
        if end is None and not (hands and hands[-1].has_result):
            raise source.truncated(f"it stops in the middle of hand {len(hands)}" if hands else "it has no hand")
        if not hands:
            raise RecordError("a game has no hand")
        if end and not end.unfinished and not hands[-1].has_result:
            hands[-1].add(t.Flaw("the game ends, but this hand has no result"))
        east_only = None if start.kyoku_first is None else start.kyoku_first == 4
        rules = variants.riichi(hands, east_only=east_only, red_fives=start.aka_flag, options=start.sparrow_options)
        first = hands[0]
        whole = (first.round, first.dealer, first.repeats) == (0, 0, 0) and len(hands) > 1
        return Transcript(
            rules=rules,
            listing=yaku.mjai_listing,
            hands=hands,
            names=source.player_names(start.names),
            ending="missing" if end is None else "final" if whole and not end.unfinished else "open",
            scores=end.scores if end else None,
        )


def _move(kind: str, message: dict[str, Any], line: int, *, ready: bool) -> t.Move:
    if kind == "reach_accepted":
        accepted = source.typed(message, _Act)
        return t.Stake(accepted.actor, accepted.scores, line=line)
    if kind == "ryukyoku":
        draw = source.typed(message, _Ryukyoku)
        seats = None if draw.tenpais is None else tuple(seat for seat, tenpai in enumerate(draw.tenpais) if tenpai)
        return t.NoVictory(_REASONS.get(draw.reason.lower()), seats, draw.deltas, draw.scores, line=line)
    if kind == "ankan":
        kong = source.typed(message, _OwnKong)
        return t.Claim(kong.actor, Call(_KINDS[kind], in_order(_tiles(kong.consumed))), line=line)
    if kind in ("chi", "pon", "daiminkan"):
        claim = source.typed(message, _Claim)
        call = Call(_KINDS[kind], in_order(_tiles(claim.consumed)))
        return t.Claim(claim.actor, call, _tile(claim.pai), claim.target, line=line)
    act = source.typed(message, _TileAct)
    if kind == "kakan":
        return t.Claim(act.actor, Call(_KINDS[kind], (_tile(act.pai),)), line=line)
    if kind == "tsumo":
        return t.Draw(act.actor, _tile(act.pai), line=line)
    return t.Play(act.actor, _tile(act.pai), act.tsumogiri, ready, line=line)


def _victory(hora: _Hora, line: int) -> t.Victory:
    """Writers differ in their names for yaku, so these are compared only if they are the original's."""
    patterns: t.Listing | None = None
    if hora.yakus and all(name.lower() in _YAKU for name, _ in hora.yakus):
        patterns = {}
        for name, fan in hora.yakus:
            yaku.add_to(patterns, name.lower(), yaku.YAKUMAN if fan >= 13 else fan)
    total = hora.fan if hora.fan is None or hora.fan < _YAKUMAN_FAN else hora.fan // _YAKUMAN_FAN * 13
    return t.Victory(
        hora.actor,
        None if hora.target == hora.actor else hora.target,
        tile=None if hora.pai is None else _tile(hora.pai),
        patterns=patterns,
        total=total,
        fu=hora.fu,
        points=hora.hora_points,
        changes=hora.deltas,
        scores=hora.scores,
        line=line,
    )


def write(save: Save, _number: int) -> str:
    rules = save.setup.rules
    messages = [start_game(rules, save.names) | variants.riichi_options(rules)]
    messages += Translator().translate(event for step in save.steps for event in step.events)
    for message in messages:  # readers differ in their words for a reason, and can work out all but this one
        if message.get("reason") != REASONS["three-winners"]:
            message.pop("reason", None)
    if messages[-1]["type"] != "end_game":
        messages.append({"type": "end_game", "unfinished": True})
    return "".join(json.dumps(message, ensure_ascii=False, separators=(",", ":")) + "\n" for message in messages)
