"""Botzone's text records of Chinese Official. Each `Match` is one hand, and players are numbered from East."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from msgspec.structs import replace

from game import text
from game.engine import events as e
from game.engine.actions import WIN, Action, Call, DeclareWin
from game.errors import RecordError
from game.records import source, variants
from game.records import transcript as t
from game.records.save import Save
from game.records.spellings import BOTZONE
from game.records.transcript import HandRecord, Transcript
from game.rulebook.schema import Rules
from game.tiles import CHOW_STARTS, TILES, MeldKind, Tile

_VERBS: dict[MeldKind, str] = {
    "chow": "Chi",
    "pung": "Peng",
    "kong": "Gang",
    "concealed-kong": "AnGang",
    "added-kong": "BuGang",
}
_KINDS = {verb.lower(): kind for kind, verb in _VERBS.items()}
_FROM_HAND = {"pung": 2, "kong": 3, "concealed-kong": 4, "added-kong": 1}
_OTHER_SPELLINGS = {"单钓": "单钓将", "单调将": "单钓将"}
_OWN_ID = re.compile(r"(game[0-9]+)-hand([0-9]{1,3})of([0-9]{1,4})(-one-wall)?")
"""The ids that we write say which hands make up a match, since the format itself knows only single hands."""
_LINES = re.compile(r"[^\n]+")
_FLOWER = re.compile(r"\bflower\s+h[1-8]", re.IGNORECASE)
_MAX_LINE = 2000


def fits(rules: Rules) -> bool:
    """Whether the format has words for all that can happen under `rules`."""
    tiles = rules.tiles
    extras = tiles.animals or tiles.red_fives or rules.ready or rules.indicators or rules.instant_payments
    return (rules.players, tiles.hand, rules.scoring.combine) == (4, 13, "account-once") and not extras


def listing(rules: Rules, won: e.Won) -> t.Listing:
    """How many times each fan counts."""
    return {pattern.name: pattern.times for pattern in won.score.patterns}


def fan_name(word: str) -> str:
    """Our name for a fan, or `word` if there is none."""
    native = word.removeprefix("独听").lstrip("・·")
    return variants.fan_names().get(text.folded(_OTHER_SPELLINGS.get(native, native)), word)


def call_of(kind: MeldKind, named: Tile, called: Tile | None) -> Call:
    """A chow is named by its middle tile."""
    if kind != "chow":
        return Call(kind, (named,) * _FROM_HAND[kind])
    if not (named and CHOW_STARTS << 1 >> named & 1):
        return Call(kind, (named,))
    return Call(kind, tuple(tile for tile in TILES[named - 1 : named + 2] if tile != called))


def latest_tile(hand: HandRecord) -> tuple[int, Tile] | None:
    """The tile last drawn, discarded or added to a pung, and by whom, unless something has happened since."""
    match hand.moves[-1:]:
        case [t.Draw(seat, tile) | t.Play(seat, tile)]:
            return seat, tile
        case [t.Claim(seat, Call("added-kong", tiles))]:
            return seat, tiles[0]
    return None


def declared(hand: HandRecord, seat: int, verb: str, tile: Tile, lost: dict[int, Action], line: int = 0) -> t.Move:
    """The move for a verb that makes a set or wins."""
    giver, called = latest_tile(hand) or (seat, tile)
    if verb == "hu":
        return t.Victory(seat, None if giver == seat else giver, tile=tile, lost=lost, line=line)
    kind = _KINDS[verb]
    if kind in ("concealed-kong", "added-kong"):
        return t.Claim(seat, call_of(kind, tile, None), line=line)
    return t.Claim(seat, call_of(kind, tile, called), called if kind == "chow" else tile, giver, lost, line=line)


def losing_claim(hand: HandRecord, verb: str, tile: Tile) -> Action:
    _, called = latest_tile(hand) or (0, None)
    return WIN if verb == "hu" else call_of(_KINDS[verb], tile, called)


@dataclass
class _Match:
    """One `Match` block. `game` is the match of several hands that it belongs to, where its id says so."""

    title: str
    game: str = ""
    number: int = 1
    length: int = 1
    one_wall: bool = False
    wind: int | None = None
    deal: dict[int, tuple[Tile, ...]] = field(default_factory=dict)
    hand: HandRecord | None = None
    is_closed: bool = False

    def seat(self, word: str) -> int:
        if word not in ("0", "1", "2", "3"):
            raise RecordError(f"there is no player '{text.plain(word, 20)}'")
        return (int(word) + self.number - 1) % 4

    def dealt(self) -> HandRecord:
        if self.hand is None:
            if self.wind is None or len(self.deal) < 4:
                raise RecordError("a match needs its 'Wind' and four 'Deal' lines before anything else")
            deal = tuple(self.deal[seat] for seat in range(4))
            self.hand = HandRecord(round=self.wind, dealer=self.seat("0"), deal=deal)
        return self.hand


def read(whole: str) -> Iterator[Transcript]:
    has_flowers = _FLOWER.search(whole) is not None
    first, hands = None, list[HandRecord]()
    for match in _matches(whole):
        if first and not (match.game and match.game == first.game and match.number > first.number):
            yield _transcript(first, hands, has_flowers)
            first, hands = None, []
        first = first or match
        with source.reading(f"in match {match.title}"):
            t.add_hand(hands, match.dealt())
    if first:
        yield _transcript(first, hands, has_flowers)


def _transcript(first: _Match, hands: list[HandRecord], file_has_flowers: bool) -> Transcript:
    """The table game shows by its flowers, but a short hand may bring none to light."""
    table = variants.mcr(hands=first.length, one_wall=True, flowers=True)
    if any(tile.is_bonus for hand in hands for _, tile in hand.tiles()):
        rules = [table]
    else:
        rules = [variants.mcr(hands=first.length, one_wall=first.one_wall, flowers=False)]
        rules += [table] * (first.one_wall or file_has_flowers)
    return Transcript(rules=tuple(rules), listing=listing, hands=hands, title=f"match {first.game or first.title}")


def _matches(whole: str) -> Iterator[_Match]:
    match = None
    number, counted = 1, 0
    for found in _LINES.finditer(whole):
        number, counted = number + whole.count("\n", counted, found.start()), found.start()
        words = found[0][:_MAX_LINE].replace("\ufeff", "").split()
        if not words:
            continue
        try:
            with source.reading(f"at line {number}"):
                if words[0].lower() != "match":
                    if match is None or match.is_closed:
                        raise RecordError("a 'Match' line is due")
                    _follow(match, words, number)
                elif match and not match.is_closed:
                    raise source.truncated(f"match {match.title} stops before its 'Score' line")
                else:
                    match = _opened(text.plain(" ".join(words[1:]), 60))
        except RecordError:
            if (match and match.is_closed) or whole[found.end() :].strip():
                raise
            break  # the last line is cut short
        if match and match.is_closed:
            yield match
    if not (match and match.is_closed):
        raise source.truncated(f"match {match.title if match else ''} stops before its 'Score' line")


def _opened(title: str) -> _Match:
    own = _OWN_ID.fullmatch(title.lower())
    return _Match(title, own[1], int(own[2]), int(own[3]), bool(own[4])) if own else _Match(title)


def _follow(match: _Match, words: list[str], line: int) -> None:
    match [word.lower() for word in words]:
        case ["wind", "0" | "1" | "2" | "3" as wind]:
            match.wind = int(wind)
        case ["player", player, "deal", *tiles] if match.hand is None:
            match.deal[match.seat(player)] = BOTZONE.read_all(words[3 : 3 + len(tiles)])
        case ["player", player, "draw" | "play" | "flower" as verb, _]:
            move = {"draw": t.Draw, "play": t.Play, "flower": t.Flower}[verb]
            match.dealt().add(move(match.seat(player), BOTZONE.read(words[3]), line=line))
        case ["player", player, verb, _, *ignored] if verb == "hu" or verb in _KINDS:
            hand = match.dealt()
            hand.add(declared(hand, match.seat(player), verb, BOTZONE.read(words[3]), _lost(match, ignored), line))
        case ["fan", total, *_]:
            _amend(match.dealt(), t.Victory, total=_number(total), patterns=_fans(" ".join(words[2:])))
        case ["huang"]:
            match.dealt().add(t.NoVictory(line=line))
        case ["score", *scores] if len(scores) == 4:
            by_seat = {match.seat(str(player)): _number(score) for player, score in enumerate(scores)}
            _amend(match.dealt(), t.Victory, t.NoVictory, changes=tuple(by_seat[seat] for seat in range(4)))
            match.is_closed = True
        case _:
            raise RecordError(f"'{text.plain(' '.join(words), 60)}' is not a line of a Botzone record")


def _lost(match: _Match, words: list[str]) -> dict[int, Action]:
    lost = {}
    for start in range(0, len(words), 5):
        match words[start : start + 5]:
            case ["ignore", "player", player, "hu" | "chi" | "peng" | "gang" as verb, tile]:
                lost[match.seat(player)] = losing_claim(match.dealt(), verb, BOTZONE.read(tile))
            case _:
                raise RecordError("only claims that lost may follow, such as 'Ignore Player 3 Chi W8'")
    return lost


def _amend(hand: HandRecord, *kinds: type[t.Victory | t.NoVictory], **figures: object) -> None:
    if hand.moves and isinstance(hand.moves[-1], kinds):
        hand.moves[-1] = replace(hand.moves[-1], **figures)
    else:
        hand.add(t.Flaw("a result is given, but nobody has won and the hand is not drawn"))


def _number(word: str) -> int:
    if not re.fullmatch(r"[-+]?[0-9]{1,9}", word):
        raise RecordError(f"'{text.plain(word, 20)}' is not a number")
    return int(word)


def _fans(listed: str) -> t.Listing | None:
    """Some copies have lost their fan names to question marks."""
    if not listed or "?" in listed or "\ufffd" in listed:
        return None
    entries = (entry.partition("*") for entry in listed.split("+"))
    return {fan_name(name.strip()): _number(times.strip() or "1") for name, _, times in entries}


def write(save: Save, number: int) -> str:
    """The format cannot hold a hand that is not over, so that is left out."""
    rules = save.setup.rules
    blocks = []
    for steps in save.by_hand():
        events = [event for step in steps for event in step.events]
        match events:
            case [e.WallBuilt(layout), e.HandStarted(now, east), *_] if any(type(x) is e.HandEnded for x in events):
                length = min(rules.match.max_hands, 4 * rules.match.rounds)
                title = f"game{number}-hand{now.hand}of{length}" + "-one-wall" * (layout.kind != "duplicate")
                lines = [f"Match {title}", f"Wind {now.round % 4}", *_lines(rules, events, east)]
                blocks.append("\n".join(lines) + "\n\n")
    if not blocks:
        raise RecordError("none of its hands is over, and Botzone text holds only whole hands")
    return "".join(blocks)


def _lines(rules: Rules, events: list[e.Event], east: int) -> Iterator[str]:
    def line(seat: int, verb: str, *tiles: Tile) -> str:
        return " ".join([f"Player {(seat - east) % 4} {verb}", *BOTZONE.write_all(tiles)])

    def with_lost(seat: int, verb: str, tile: Tile) -> str:
        lost = [line(other, *_named(answers[other], offered)) for other in sorted(answers) if other != seat]
        return " Ignore ".join([line(seat, verb, tile), *lost])

    def score(changes: tuple[int, ...]) -> str:
        return "Score " + " ".join(map(str, changes[east:] + changes[:east]))

    answers: dict[int, Call | DeclareWin] = {}
    offered = TILES[0]
    for event in events:
        match event:
            case e.Dealt():
                yield line(event.seat, "Deal", *event.tiles)
            case e.Drew():
                answers.clear()
                yield line(event.seat, "Draw", event.tile)
            case e.SetAside():
                yield line(event.seat, "Flower", event.tile)
            case e.Discarded():
                offered = event.tile
                yield line(event.seat, "Play", event.tile)
            case e.Answered(seat, Call() | DeclareWin() as action):
                answers[seat] = action
            case e.Melded():
                offered = event.meld.tiles[1]
                yield with_lost(event.seat, _VERBS[event.meld.kind], offered)
                answers.clear()
            case e.Won():
                yield with_lost(event.seat, "Hu", event.win.tile)
                fans = (f"{rules.patterns[x.name].native or x.name}*{x.times}" for x in event.score.patterns)
                yield f"Fan {event.score.total} {'+'.join(fans)}"
                yield score(event.changes)
            case e.NoWinner():
                yield "Huang"
                yield score(event.changes)


def _named(action: Call | DeclareWin, offered: Tile) -> tuple[str, Tile]:
    if isinstance(action, DeclareWin):
        return "Hu", offered
    return _VERBS[action.kind], sorted((*action.tiles, offered))[1]
