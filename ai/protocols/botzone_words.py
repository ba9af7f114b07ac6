"""Botzone's requests and responses, as text. Its seats count from the dealer, and a chow is named by its middle."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from game.engine import events as e
from game.engine.actions import Action, Call, DeclareWin, Discard
from game.engine.view import FACE_DOWN, View
from game.engine.wins import without
from game.records.spellings import BOTZONE
from game.tiles import TILES, Meld, Tile, in_order

KEEP_RUNNING = ">>>BOTZONE_REQUEST_KEEP_RUNNING<<<"
PASS = "PASS"


@dataclass
class Turn:
    request: str
    response: str = PASS


def history(view: View) -> list[Turn]:
    """The hand so far. Each response is what the seat went on to do, and the last is still open.

    A chow or a pung is announced together with the discard that follows it, so one that awaits it is left out.
    """
    events = [
        event for event in view.events if isinstance(event, e.Dealt | e.Drew | e.SetAside | e.Discarded | e.Melded)
    ]
    moves = next((n for n, event in enumerate(events) if isinstance(event, e.Discarded | e.Melded)), len(events))
    turns = [Turn(request) for request in _opening(view, events[:moves])]
    for n in range(moves, len(events)):
        before, event, after = events[n - 1], events[n], events[n + 1 : n + 2]
        actor = view.wind(event.seat)
        if isinstance(event, e.Drew):
            if not (after and isinstance(after[0], e.SetAside)):
                turns.append(Turn(_draw(view, event)))
        elif isinstance(event, e.SetAside):
            turns.append(Turn(f"3 {actor} BUHUA {BOTZONE.write(event.tile)}"))
        elif words := _move(before, event):
            if event.seat == view.seat:
                turns[-1].response = words
            turns.append(Turn(f"3 {actor} {'GANG' if words.startswith('GANG') else words}"))
    return turns


def responses(view: View, legal: Sequence[Action]) -> dict[str, tuple[Action, Discard | None]]:
    """Every response that is allowed, with its action and the discard that follows a chow or a pung."""
    allowed: dict[str, tuple[Action, Discard | None]] = {}
    for action in legal:
        if isinstance(action, Call) and needs_discard(action):
            for tile in without(view.hand, *action.tiles):
                allowed[response(view, action, tile)] = (action, Discard(tile))
        else:
            allowed[response(view, action)] = (action, None)
    return allowed


def needs_discard(call: Call) -> bool:
    return call.kind in ("chow", "pung")


def response(view: View, action: Action, then: Tile | None = None) -> str:
    """`then` is the discard after a chow or a pung."""
    if isinstance(action, Discard):
        return f"PLAY {BOTZONE.write(action.tile)}"
    if isinstance(action, Call):
        return _call(Meld(action.kind, action.tiles + ((view.offer.tile,) if view.offer else ())), then)
    return "HU" if isinstance(action, DeclareWin) else PASS


def _call(meld: Meld, then: Tile | None = None) -> str:
    if meld.kind == "kong":
        return "GANG"
    if then is None:
        return f"{'BUGANG' if meld.kind == 'added-kong' else 'GANG'} {BOTZONE.write(meld.tiles[0])}"
    claim = "PENG" if meld.kind == "pung" else f"CHI {BOTZONE.write(TILES[meld.lowest + 1])}"
    return f"{claim} {BOTZONE.write(then)}"


def _move(before: e.Event, event: e.Event) -> str:
    if isinstance(event, e.Discarded):
        return _call(before.meld, event.tile) if isinstance(before, e.Melded) else f"PLAY {BOTZONE.write(event.tile)}"
    if isinstance(event, e.Melded) and event.meld.is_kong:
        return "GANG" if event.meld == FACE_DOWN else _call(event.meld)
    return ""


def _draw(view: View, event: e.Drew) -> str:
    return f"2 {BOTZONE.write(event.tile)}" if event.seat == view.seat else f"3 {view.wind(event.seat)} DRAW"


def _opening(view: View, events: Sequence[e.Event]) -> Iterator[str]:
    """Botzone deals hands whose flowers have been replaced, and then the dealer draws."""
    yield f"0 {view.wind(view.seat)} {view.round_wind}"
    first = [event for event in events if isinstance(event, e.Drew) and event.seat == view.east][-1]
    hand: list[Tile] = []
    flowers: list[list[Tile]] = [[], [], [], []]
    for event in events:
        if isinstance(event, e.SetAside):
            flowers[view.wind(event.seat)].append(event.tile)
        elif isinstance(event, e.Dealt) and event.seat == view.seat:
            hand += event.tiles
        elif isinstance(event, e.Drew) and event.seat == view.seat and event is not first:
            hand.append(event.tile)
    tiles = [*in_order(tile for tile in hand if not tile.is_bonus), *(tile for own in flowers for tile in own)]
    yield " ".join(["1", *(str(len(own)) for own in flowers), *BOTZONE.write_all(tiles)])
    yield _draw(view, first)
