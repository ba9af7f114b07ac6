"""Reads Tenhou's tenhou6: JSON that lists what each seat took and gave, but not the order of turns."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

import msgspec
from msgspec import Struct

from game import text
from game.engine.actions import Call, Seat
from game.engine.events import DrawReason
from game.errors import RecordError
from game.records import source, variants, yaku
from game.records import transcript as t
from game.records.spellings import TENHOU6
from game.records.transcript import Count, HandRecord, Scores, Transcript
from game.tiles import MeldKind, in_order

JUST_DRAWN, NO_DISCARD = 60, 0
WIN, UNFINISHED, ALL_READY, NONE_READY = "和了", "不明", "全員聴牌", "全員不聴"
LETTERS: dict[MeldKind, str] = {"chow": "c", "pung": "p", "kong": "m", "added-kong": "k", "concealed-kong": "a"}
REASONS: dict[DrawReason, str] = {
    "exhausted": "流局",
    "orphan-discards": "流し満貫",
    "nine-terminals": "九種九牌",
    "four-winds": "四風連打",
    "four-ready": "四家立直",
    "four-kongs": "四槓散了",
    "three-winners": "三家和了",
}

_KINDS = {letter: kind for kind, letter in LETTERS.items()}
_REASONS = {word: reason for reason, word in REASONS.items()}
_YAKU = {text.folded(each.tenhou): each.name for each in yaku.BY_ID}
_MELD = re.compile(r"((?:[0-9]{2}){0,3})([cpmka])((?:[0-9]{2}){1,4})")
_VALUE = re.compile(r"(?:([0-9]{1,3})符([0-9]{1,3})飜|([^0-9]*))([0-9]{1,9})(?:-([0-9]{1,9}))?点(∀?)")
_PATTERN = re.compile(r"(.*)\((?:([0-9]{1,3})飜|役満)\)")
_MAX_TURNS = 100
_MAX_TRIES = 2000

_Turn: TypeAlias = list[t.Move]
"""What a seat took, and then what it gave, if anything."""


class _Rule(Struct):
    disp: str = ""
    aka: int | None = None
    aka51: int | None = None
    aka52: int | None = None
    aka53: int | None = None
    sparrow_options: dict[str, str] = {}


class _Game(Struct):
    log: list[list[Any]]
    name: list[str] = []
    rule: _Rule = msgspec.field(default_factory=_Rule)
    ratingc: str = ""
    sc: list[float] = []


def read(value: object) -> Transcript:
    game = source.typed(value, _Game)
    label = game.rule.disp
    if label.startswith("三") or game.ratingc.upper() == "PF3" or any(hand[13:16] == [[], [], []] for hand in game.log):
        raise source.three_players()
    if not game.log:
        raise RecordError("its 'log' has no hand")
    hands: list[HandRecord] = []
    for number, listed in enumerate(game.log, 1):
        with source.reading(f"in hand {number}"):
            t.add_hand(hands, _hand(listed))
    if game.sc and not hands[-1].has_result:
        hands[-1].add(t.Flaw("the game ends, but this hand has no result"))
    if game.sc and (len(game.sc) < 8 or not all(abs(number) <= 10**9 for number in game.sc)):
        raise RecordError("'sc' needs a score and a result for each seat")
    reds = [count for count in (game.rule.aka, game.rule.aka51, game.rule.aka52, game.rule.aka53) if count is not None]
    is_tenhou_label = re.search("[東南]", label) is not None
    rules = variants.riichi(
        hands,
        east_only="南" not in label if is_tenhou_label else None,
        red_fives=any(reds) if reds else None,
        open_tanyao="喰" in label or not is_tenhou_label,
        options=game.rule.sparrow_options,
    )
    return Transcript(
        rules=rules,
        listing=yaku.tenhou_listing,
        hands=hands,
        names=source.player_names(game.name),
        whole=bool(game.sc),
        ending="final" if game.sc else "open",
        scores=tuple(map(round, game.sc[0:8:2])) or None,
        results=tuple(game.sc[1:8:2]) or None,
    )


def _hand(listed: list[Any]) -> HandRecord:
    if len(listed) != 17:
        raise RecordError(f"it has {len(listed)} of the 17 parts of a hand")
    index, repeats, sticks = source.typed(listed[0], tuple[Count, Count, Count])
    indicators, hidden, *seats = source.typed(listed[2:16], list[list[int | str]])
    hand = HandRecord(
        round=index // 4,
        dealer=index % 4,
        repeats=repeats,
        sticks=sticks,
        scores=source.typed(listed[1], Scores),
        deal=tuple(TENHOU6.read_all(seats[3 * seat]) for seat in range(4)),
        indicators=list(TENHOU6.read_all(indicators)),
        hidden_indicators=TENHOU6.read_all(hidden),
    )
    results = _results(source.typed(listed[16], list[Any]))
    turns = [_turns(seat, seats[3 * seat + 1], seats[3 * seat + 2]) for seat in range(4)]
    last = next((r.seat if r.discarder is None else r.discarder for r in results if isinstance(r, t.Victory)), None)
    for move in (*_in_order_of_play(turns, hand.dealer, last), *results):
        hand.add(move)
    return hand


def _turns(seat: int, takes: list[int | str], gives: list[int | str]) -> list[_Turn]:
    if len(takes) > _MAX_TURNS:
        raise RecordError(f"seat {seat} passes the limit of {_MAX_TURNS} turns")
    turns: list[_Turn] = [[_meld(seat, take, "cpm") or t.Draw(seat, TENHOU6.read(take))] for take in takes]
    for turn, give in zip(turns, gives, strict=False):
        if str(give) != str(NO_DISCARD):
            turn.append(_meld(seat, give, "ka") or _discard(seat, give, turn[0]))
    if len(gives) > len(takes):
        turns.append([t.Flaw(f"seat {seat} gives more tiles than it takes")])
    return turns


def _discard(seat: int, give: int | str, take: t.Move) -> t.Move:
    word = str(give).strip().lower()
    ready, word = word.startswith("r"), word.removeprefix("r")
    if word != str(JUST_DRAWN):
        return t.Play(seat, TENHOU6.read(word), False, ready)
    if isinstance(take, t.Draw):
        return t.Play(seat, take.tile, True, ready)
    return t.Flaw(f"seat {seat} discards the tile just drawn, but has not drawn one")


def _meld(seat: int, word: int | str, letters: str) -> t.Claim | None:
    """The letter stands before the tile that is called or added, and its place tells who gave the tile."""
    found = _MELD.fullmatch(word.strip().lower()) if isinstance(word, str) else None
    if found is None or found[2] not in letters:
        return None
    kind, place = _KINDS[found[2]], len(found[1]) // 2
    tiles = list(TENHOU6.read_all(re.findall("..", found[1] + found[3])))
    if kind == "concealed-kong":
        return t.Claim(seat, Call(kind, in_order(tiles)))
    marked = tiles.pop(place)
    if kind == "added-kong":
        return t.Claim(seat, Call(kind, (marked,)))
    return t.Claim(seat, Call(kind, in_order(tiles)), marked, (seat + 3 - min(place, 2)) % 4)


def _in_order_of_play(turns: list[list[_Turn]], dealer: int, last: int | None) -> list[t.Move]:
    """Search for an order that uses every turn and ends with seat `last`; failing that, take the longest.

    A claim is tried on the first tile that fits, but the seat may have let that copy go and claimed a later one.
    """
    total = sum(map(len, turns))
    best: tuple[int, ...] = ()
    stack: list[tuple[int, ...]] = [(dealer,)] if turns[dealer] else []
    for _ in range(_MAX_TRIES):
        if not stack:
            break
        order = stack.pop()
        if len(order) == total and last in (None, order[-1]):
            best = order
            break
        best = max(best, order, key=len)
        stack += [(*order, seat) for seat in _next_seats(turns, order)]
    unplayed = [iter(own) for own in turns]
    moves = [move for seat in best for move in next(unplayed[seat])]
    if left := next((turn for own in unplayed for turn in own), None):
        moves.append(t.Flaw(f"no order of play leads on to the next move that the record has: {left[0]}"))
    return moves


def _next_seats(turns: list[list[_Turn]], order: tuple[int, ...]) -> Iterator[int]:
    """The seats whose next turn could follow, the likeliest last."""
    seat = order[-1]
    end = turns[seat][order.count(seat) - 1][-1]
    takes = {each: own[order.count(each)][0] for each, own in enumerate(turns) if order.count(each) < len(own)}
    if isinstance(end, t.Claim) and len(end.call.tiles) != 2 and isinstance(takes.get(seat), t.Draw):
        yield seat
    if isinstance(end, t.Play):
        if isinstance(takes.get((seat + 1) % 4), t.Draw):
            yield (seat + 1) % 4
        claims = [take for take in takes.values() if isinstance(take, t.Claim)]
        fitting = [claim for claim in claims if (claim.source, claim.called) == (seat, end.tile)]
        yield from (claim.seat for claim in sorted(fitting, key=lambda claim: claim.call.kind != "chow"))


def _results(listed: list[Any]) -> list[t.Move]:
    word = listed[0] if listed else UNFINISHED
    if word == UNFINISHED:
        return []
    if word == WIN and len(listed) in (3, 5, 7):
        return [_victory(changes, detail) for changes, detail in zip(listed[1::2], listed[2::2], strict=True)]
    changes = source.typed(listed[1], Scores) if len(listed) > 1 else (0, 0, 0, 0)
    if word in (ALL_READY, NONE_READY):
        return [t.NoVictory("exhausted", (0, 1, 2, 3) if word == ALL_READY else (), changes)]
    if not isinstance(word, str) or word not in _REASONS:
        lost = "; its Japanese text may have been lost to a legacy code page" * ("?" in str(word))
        raise RecordError(f"'{text.plain(str(word), 20)}' is not a result, or lacks its details{lost}")
    return [t.NoVictory(_REASONS[word], None, changes)]


def _victory(changes: object, detail: object) -> t.Victory:
    parts = source.typed(detail, list[Any])
    seat, discarder, liable = source.typed(parts[:3], tuple[Seat, Seat, Seat])
    value, *patterns = source.typed(parts[3:], list[str]) or [""]
    victory = t.Victory(
        seat,
        None if discarder == seat else discarder,
        patterns=_listing(patterns),
        liable=None if liable == seat else liable,
        changes=source.typed(changes, Scores),
    )
    found = _VALUE.fullmatch(value[:100])
    if found is None:  # some programs write the value in English
        return victory
    fu, han, title, first, second, from_each = found.groups()
    return msgspec.structs.replace(
        victory,
        fu=int(fu) if fu else None,
        total=int(han) if han else None,
        limit="" if fu else next((name for name, sign in yaku.LIMITS.items() if sign == title), None),
        points=2 * int(first) + int(second) if second else int(first) * (3 if from_each else 1),
    )


def _listing(entries: Iterable[str]) -> t.Listing | None:
    listing: t.Listing = {}
    for entry in entries:
        found = _PATTERN.fullmatch(entry[:200])
        if found is None:
            return None
        yaku.add_to(listing, _YAKU.get(text.folded(found[1]), found[1]), int(found[2]) if found[2] else yaku.YAKUMAN)
    return listing or None
