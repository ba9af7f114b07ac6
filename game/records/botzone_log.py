"""Botzone's JSON match logs, in which the judge's requests alternate with the bots' responses."""

from typing import Any

from msgspec import Struct

from game import text
from game.engine.actions import Action, Seat
from game.engine.events import Piles
from game.errors import RecordError
from game.records import botzone, source, variants
from game.records import transcript as t
from game.records.spellings import BOTZONE
from game.records.transcript import Count, HandRecord, Points, Scores, Transcript

_PART, _DEALT = 34, 13
"""Each seat's share of the wall, and how many of those tiles are its deal."""


class _Fan(Struct):
    name: str
    cnt: Count


class _Display(Struct):
    action: str
    player: Seat = 0
    tile: str = ""
    tilechi: str = ""
    quan: Seat = 0
    hand: list[list[str]] = []
    fan: list[_Fan] | None = None
    fancnt: Count | None = None
    score: Scores | None = None


class _Output(Struct):
    display: _Display
    command: str = ""
    content: dict[str, str | Points] = {}


class _Log(Struct):
    log: list[dict[str, Any]]
    match: str | int = ""
    initdata: dict[str, Any] | str = ""


def is_log(entries: object) -> bool:
    return isinstance(entries, list) and bool(entries) and isinstance(entries[0], dict) and "output" in entries[0]


def read(value: object) -> Transcript:
    """`value` is the log itself, or an object that has it under `log`."""
    record = source.typed({"log": value} if isinstance(value, list) else value, _Log)
    hand = HandRecord(round=0, dealer=0, deal=())
    responses: dict[int, list[str]] = {}
    is_finished = False
    for number, entry in enumerate(record.log, 1):
        with source.reading(f"at entry {number} of a log"):
            if "output" in entry:
                output = source.typed(entry["output"], _Output)
                _follow(hand, output, responses)
                is_finished, responses = output.command.lower() == "finish", {}
            else:
                responses = {seat: _response(entry.get(str(seat))) for seat in range(4)}
    if not is_finished:
        raise source.truncated("the log stops before the judge finishes the hand")
    if not hand.has_result:
        hand.add(t.Flaw("the judge finishes the hand with no result"))
    hand.walls = _walls(hand, record.initdata)
    rules = variants.mcr(hands=1, one_wall=False, flowers=False)
    title = f"match {text.plain(str(record.match), 60)}" if record.match != "" else ""
    return Transcript(rules=(rules,), listing=botzone.listing, hands=[hand], title=title)


def _response(entry: object) -> list[str]:
    """Its words, in lower case; none if the log leaves it out."""
    response = entry.get("response") if isinstance(entry, dict) else None
    return response[:100].lower().split() if isinstance(response, str) else []


def _follow(hand: HandRecord, output: _Output, responses: dict[int, list[str]]) -> None:
    shown = output.display
    action, seat = shown.action.lower(), shown.player
    if action == "init":
        hand.round = shown.quan
    elif action == "deal":
        hand.deal = tuple(map(BOTZONE.read_all, shown.hand))
    elif action == "draw":
        hand.add(t.Draw(seat, BOTZONE.read(shown.tile)))
    elif action in ("play", "chi", "peng", "gang", "bugang"):
        _act(hand, action, shown, responses)
    elif action in ("hu", "huang"):
        _finish(hand, output, responses)
    else:
        fault = text.plain(shown.action, 20)
        hand.add(
            t.Flaw(f"the judge ends the hand for a fault ({fault}) by seat {seat}, and the engine has no penalties")
        )
    told = str(output.content.get(str(seat), shown.tile))
    if action in ("draw", "play", "chi", "peng", "bugang") and told.lower().split()[-1:] != [shown.tile.lower()]:
        hand.add(t.Flaw(f"the judge shows {shown.tile[:20]}, but tells seat {seat} '{told[:40]}'"))


def _act(hand: HandRecord, action: str, shown: _Display, responses: dict[int, list[str]]) -> None:
    """After a chow or a pung, the tile shown is the discard that follows."""
    seat = shown.player
    giver, latest = botzone.latest_tile(hand) or (seat, None)
    if action != "play":
        verb = "angang" if action == "gang" and giver == seat else action
        if action == "chi":
            named = BOTZONE.read(shown.tilechi)
        else:
            named = latest if latest and verb in ("peng", "gang") else BOTZONE.read(shown.tile)
        hand.add(botzone.declared(hand, seat, verb, named, _lost(hand, seat, responses)))
    if action in ("play", "chi", "peng"):
        hand.add(t.Play(seat, BOTZONE.read(shown.tile)))
    said = responses.get(seat)
    if said and (said[0] != action or said[-1] not in (action, shown.tile.lower())):
        hand.add(
            t.Flaw(f"seat {seat} answers '{' '.join(said).upper()}', but the judge shows {shown.action} {shown.tile}")
        )


def _lost(hand: HandRecord, winner: int, responses: dict[int, list[str]]) -> dict[int, Action]:
    """The judge never looks at a claim that is outranked, so one that makes no sense counts as a pass."""
    lost = {}
    latest = botzone.latest_tile(hand)
    for seat, said in responses.items():
        if latest and seat != winner and said and said[0] in ("hu", "gang", "peng", "chi"):
            try:
                named = BOTZONE.read(said[1]) if said[0] == "chi" and said[1:] else latest[1]
            except RecordError:
                continue
            lost[seat] = botzone.losing_claim(hand, said[0], named)
    return lost


def _finish(hand: HandRecord, output: _Output, responses: dict[int, list[str]]) -> None:
    shown, latest = output.display, botzone.latest_tile(hand)
    final = [output.content.get(str(seat)) for seat in range(4)]
    scores = None if None in final else source.typed(final, Scores)
    if shown.action.lower() == "huang":
        hand.add(t.NoVictory(changes=shown.score, scores=scores))
        return
    hand.add(
        t.Victory(
            shown.player,
            latest[0] if latest and latest[0] != shown.player else None,
            patterns=None if shown.fan is None else {botzone.fan_name(fan.name[:100]): fan.cnt for fan in shown.fan},
            total=shown.fancnt,
            changes=shown.score,
            scores=scores,
            lost=_lost(hand, shown.player, responses),
        )
    )


def _walls(hand: HandRecord, initdata: dict[str, Any] | str) -> Piles | None:
    """Each seat takes from the high end of its own part."""
    if isinstance(initdata, str):  # the site stores it as JSON within JSON
        initdata = next((value for _, value in source.json_values(initdata) if isinstance(value, dict)), {})
    if "walltiles" not in initdata:
        return None
    wall = BOTZONE.read_all(source.typed(initdata["walltiles"], str).split())
    if len(wall) != 4 * _PART:
        raise RecordError(f"its wall has {len(wall)} tiles, not {4 * _PART}")
    parts = [wall[start : start + _PART][::-1] for start in range(0, len(wall), _PART)]
    if [sorted(part[:_DEALT]) for part in parts] != [sorted(dealt) for dealt in hand.deal]:
        hand.moves.insert(0, t.Flaw("the deal is not the one that the wall gives"))
        return None
    return tuple(part[_DEALT:] for part in parts)
