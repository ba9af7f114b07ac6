"""Tenhou's mjlog: XML, with one empty element for each event. A tile is an id from 0 to 135, four to a kind."""

import re
from collections.abc import Iterator
from urllib.parse import unquote
from xml.parsers import expat

from game import text
from game.engine.actions import Call
from game.engine.events import DrawReason
from game.errors import RecordError
from game.records import source, variants, yaku
from game.records import transcript as t
from game.records.transcript import HandRecord, Transcript
from game.tiles import FIRST_RED, TILES, MeldKind, Tile, in_order

_NO_RED_FIVES, _NO_OPEN_TANYAO, _EAST_AND_SOUTH, _THREE_PLAYERS = 0x02, 0x04, 0x08, 0x10
_RED_IDS = (16, 52, 88)
_DRAWS, _DISCARDS = "tuvw", "defg"
_TILE_EVENT = re.compile(r"([t-wd-g])([0-9]{1,3})")
_END = re.compile(r"</mjloggm\s*>|\Z", re.IGNORECASE)
_CUT_SHORT = {
    expat.errors.codes[name] for name in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)
}
_REASONS: dict[str, DrawReason] = {
    "": "exhausted",
    "nm": "orphan-discards",
    "yao9": "nine-terminals",
    "kaze4": "four-winds",
    "reach4": "four-ready",
    "kan4": "four-kongs",
    "ron3": "three-winners",
}


class _Element:
    def __init__(self, tag: str, attributes: dict[str, str]) -> None:
        self.tag = tag.lower()
        self.attributes = {key.lower(): value.strip() for key, value in attributes.items()}

    def numbers(self, key: str, count: int = 0, *, low: int = 0, high: int = 10_000) -> list[int]:
        """The list under `key`, which must have at least `count` entries."""
        value = self.attributes.get(key, "")
        try:
            numbers = [int(word[:20]) for word in value.split(",")] if value else []
        except ValueError:
            raise RecordError(f"'{key}' holds '{text.plain(value, 40)}', where numbers belong") from None
        if len(numbers) < count:
            raise RecordError(f"'{key}' has {len(numbers)} of its {count} numbers" if value else f"'{key}' is missing")
        if any(not low <= number <= high for number in numbers):
            raise RecordError(f"'{key}' holds a number that is not from {low} to {high}")
        return numbers

    def seat(self, key: str) -> int:
        return self.numbers(key, 1, high=3)[0]

    def ids(self, key: str, count: int = 0) -> list[int]:
        return self.numbers(key, count, high=135)

    def points(self, key: str, count: int) -> tuple[int, ...]:
        """Scores are written in hundreds."""
        return tuple(100 * each for each in self.numbers(key, count, low=-(10**7), high=10**7)[:count])


def read(whole: str) -> Iterator[Transcript]:
    """Several documents may follow each other."""
    place = 0
    while (place := source.after_space(whole, place)) < len(whole):
        end = _END.search(whole, place)
        assert end
        if end.start() - place > source.MAX_GAME_BYTES:
            raise source.game_too_large()
        game = _Game()
        for number, element in enumerate(_elements(whole[place : end.end()]), 1):
            with source.reading(f"at element {number}, <{text.plain(element.tag.upper(), 20)}>"):
                game.follow(element)
        yield game.transcript()
        place = end.end()


def _elements(document: str) -> list[_Element]:
    elements: list[_Element] = []
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > source.MAX_DEPTH:
            raise source.too_deep()
        if not elements and tag.lower() != "mjloggm":
            raise RecordError("is XML, but not an mjlog record")
        elements.append(_Element(tag, attributes))

    def end(_tag: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse(*_declaration: object) -> None:
        raise RecordError("has a DOCTYPE, which could define XML entities; a record has none, and the limit is 0")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler, parser.StartDoctypeDeclHandler = start, end, refuse
    try:
        parser.Parse(document, True)
    except expat.ExpatError as error:
        if error.code in _CUT_SHORT:
            raise source.truncated("it ends before </mjloggm>") from None
        raise RecordError(f"is damaged XML: {error}") from None
    return elements


class _Game:
    def __init__(self) -> None:
        self.flags: int | None = None
        self.names: list[str] = []
        self.hands: list[HandRecord] = []
        self.ending: tuple[tuple[int, ...], tuple[float, ...]] | None = None
        self.held: list[list[int]] = []
        self.drawn = self.discarded = -1
        self.declaring: int | None = None

    def tile(self, number: int) -> Tile:
        if number in _RED_IDS and not (self.flags or 0) & _NO_RED_FIVES:
            return TILES[FIRST_RED + _RED_IDS.index(number)]
        return TILES[number // 4]

    def tiles(self, numbers: list[int]) -> tuple[Tile, ...]:
        return tuple(map(self.tile, numbers))

    def follow(self, element: _Element) -> None:
        tag = element.tag
        if tag == "go":
            self.flags = element.numbers("type", 1, high=1 << 32)[0]
            if self.flags & _THREE_PLAYERS:
                raise source.three_players()
        elif tag == "un" and not self.names:  # a later one is a reconnection
            self.names = [unquote(element.attributes.get(f"n{seat}", "")[:2000]) for seat in range(4)]
        elif tag == "init":
            self._deal(element)
        elif tag in ("n", "reach", "dora", "agari", "ryuukyoku") or _TILE_EVENT.fullmatch(tag):
            if not self.hands:
                raise RecordError("it comes before the first deal")
            self._event(element, self.hands[-1])

    def _deal(self, element: _Element) -> None:
        if element.attributes.get("hai3") == "":
            raise source.three_players()
        index, repeats, sticks, _, _, indicator = element.numbers("seed", 6)[:6]
        self.held = [element.ids(f"hai{seat}", 1) for seat in range(4)]
        self.declaring = None
        if indicator > 135:
            raise RecordError(f"{indicator} is not a tile")
        hand = HandRecord(
            round=index // 4,
            dealer=element.seat("oya"),
            repeats=repeats,
            sticks=sticks,
            scores=element.points("ten", 4),
            deal=tuple(map(self.tiles, self.held)),
            indicators=[self.tile(indicator)],
        )
        if hand.dealer != index % 4:
            hand.add(t.Flaw(f"seat {hand.dealer} deals, but this hand of the round is seat {index % 4}'s"))
        t.add_hand(self.hands, hand)

    def _event(self, element: _Element, hand: HandRecord) -> None:
        tag = element.tag
        if tag == "dora":
            hand.indicators.append(self.tile(element.ids("hai", 1)[0]))
            return
        declaring, self.declaring = self.declaring, None
        if declaring is not None and not (tag[0] == _DISCARDS[declaring] and tag[1:].isdigit()):
            hand.add(t.Flaw(f"seat {declaring} declares ready, but does not discard"))
        if tag == "reach" and element.numbers("step", 1)[0] == 1:
            self.declaring = element.seat("who")
        elif tag == "reach":
            hand.add(t.Stake(element.seat("who"), element.points("ten", 4) if "ten" in element.attributes else None))
        elif tag == "n":
            hand.add(self._meld(element.seat("who"), element.numbers("m", 1, high=0xFFFF)[0]))
        elif tag in ("agari", "ryuukyoku"):
            hand.add(self._victory(element, hand) if tag == "agari" else _no_victory(element))
            if flaw := self._table_flaw(element, hand):
                hand.add(flaw)
            if "owari" in element.attributes:
                self.ending = _ending(element.attributes["owari"])
        else:
            hand.add(self._draw_or_discard(tag[0], int(tag[1:]), ready=declaring is not None))

    def _table_flaw(self, element: _Element, hand: HandRecord) -> t.Flaw | None:
        """A result repeats the counters and the indicators."""
        if element.numbers("ba")[:1] not in ([], [hand.repeats]):
            return t.Flaw("the result has other counters than the deal")
        if list(self.tiles(element.ids("dorahai"))) not in ([], hand.indicators):
            return t.Flaw("the result has other indicators than those that were turned up")
        return None

    def _draw_or_discard(self, letter: str, number: int, *, ready: bool) -> t.Move:
        if number > 135:
            raise RecordError(f"{number} is not a tile")
        if letter in _DRAWS:
            self.drawn = number
            self.held[_DRAWS.index(letter)].append(number)
            return t.Draw(_DRAWS.index(letter), self.tile(number))
        seat, drawn = _DISCARDS.index(letter), self.drawn
        self.drawn, self.discarded = -1, number
        return self._from_hand(seat, [number], t.Play(seat, self.tile(number), number == drawn, ready))

    def _from_hand(self, seat: int, numbers: list[int], move: t.Move) -> t.Move:
        """The engine knows only kinds, so the very copies are followed here."""
        for number in numbers:
            if number not in self.held[seat]:
                return t.Flaw(f"{move}: illegal, since it does not hold {self.tile(number)} (id {number})")
            self.held[seat].remove(number)
        return move

    def _meld(self, seat: int, code: int) -> t.Move:
        kind, own, called = _unpacked(code)
        call = Call(kind, in_order(self.tiles(own)))
        if called is None:
            return self._from_hand(seat, own, t.Claim(seat, call))
        claim = t.Claim(seat, call, self.tile(called), (seat + (code & 3)) % 4)
        if called != self.discarded:
            return t.Flaw(f"{claim}: illegal, since id {called} is not the last discard")
        return self._from_hand(seat, own, claim)

    def _victory(self, element: _Element, hand: HandRecord) -> t.Victory:
        seat, discarder = element.seat("who"), element.seat("fromwho")
        fu, points, limit = element.numbers("ten", 3, high=10**9)[:3]
        listed = element.numbers("yaku")
        patterns: t.Listing = {}
        for number, han in zip(listed[::2], listed[1::2], strict=False):
            yaku.add_to(patterns, _yaku_name(number), han)
        patterns |= {_yaku_name(number): yaku.YAKUMAN for number in element.numbers("yakuman")}
        hand.hidden_indicators = max(hand.hidden_indicators, self.tiles(element.ids("dorahaiura")), key=len)
        changes, scores = _payments(element)
        return t.Victory(
            seat,
            None if discarder == seat else discarder,
            tile=next(iter(self.tiles(element.ids("machi"))), None),
            concealed=self.tiles(element.ids("hai")) or None,
            patterns=patterns,
            fu=fu,
            limit=("", *yaku.LIMITS)[min(limit, len(yaku.LIMITS))],
            points=points,
            liable=element.seat("paowho") if "paowho" in element.attributes else None,
            changes=changes,
            scores=scores,
        )

    def transcript(self) -> Transcript:
        if not (self.hands and self.hands[-1].has_result):
            raise source.truncated(
                f"it stops in the middle of hand {len(self.hands)}" if self.hands else "it has no hand"
            )
        flags = self.flags or 0
        rules = variants.riichi(
            self.hands,
            east_only=None if self.flags is None else not flags & _EAST_AND_SOUTH,
            red_fives=not flags & _NO_RED_FIVES,
            open_tanyao=not flags & _NO_OPEN_TANYAO,
            options={},
        )
        scores, results = self.ending or (None, None)
        return Transcript(
            rules=rules,
            listing=yaku.tenhou_listing,
            hands=self.hands,
            names=source.player_names(self.names),
            whole=True,
            ending="final" if self.ending else "missing",
            scores=scores,
            results=results,
        )


def _unpacked(code: int) -> tuple[MeldKind, list[int], int | None]:
    """A meld's kind, the ids that come from the hand, and the id that is claimed."""
    kind: MeldKind
    if code & 0x04:
        run, place = divmod(code >> 10, 3)
        low = run // 7 * 9 + run % 7
        kind, ids = "chow", [4 * (low + step) + (code >> 3 + 2 * step & 3) for step in range(3)]
    elif code & 0x18:
        alike, place = divmod(code >> 9, 3)
        kind, ids = "pung", [4 * alike + copy for copy in range(4)]
        left_out = ids.pop(code >> 5 & 3)
        if not code & 0x08:
            kind, ids = "added-kong", [left_out]
    elif code & 0x20:
        raise source.three_players()
    else:
        alike, place = divmod(code >> 8, 4)
        kind, ids = "kong" if code & 3 else "concealed-kong", [4 * alike + copy for copy in range(4)]
    if max(ids) > 135:
        raise RecordError(f"{code} is not a meld")
    called = None if kind in ("added-kong", "concealed-kong") else ids.pop(place)
    return kind, ids, called


def _yaku_name(number: int) -> str:
    return yaku.BY_ID[number].name if number < len(yaku.BY_ID) else f"yaku {number}"


def _payments(element: _Element) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The changes, and the scores that result."""
    listed = element.points("sc", 8)
    return listed[1::2], tuple(before + change for before, change in zip(listed[::2], listed[1::2], strict=True))


def _no_victory(element: _Element) -> t.NoVictory:
    word = element.attributes.get("type", "").lower()
    if word not in _REASONS:
        raise RecordError(f"'{text.plain(word, 20)}' is not a kind of drawn hand")
    shown = tuple(seat for seat in range(4) if f"hai{seat}" in element.attributes)
    return t.NoVictory(_REASONS[word], shown, *_payments(element))


def _ending(listed: str) -> tuple[tuple[int, ...], tuple[float, ...]]:
    words = listed.split(",")[:8]
    try:
        scores, results = tuple(100 * int(word[:20]) for word in words[::2]), tuple(map(float, words[1::2]))
    except ValueError:
        results = ()
    if len(results) != 4:
        raise RecordError("'owari' needs a score and a result for each seat")
    return scores, results
