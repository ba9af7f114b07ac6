"""Actions as mjai answers, and back."""

from game.engine.actions import ABORT, PASS, WIN, Abort, Action, Call, DeclareWin, Discard
from game.engine.legal import meld_of
from game.engine.view import View
from game.errors import SparrowError
from game.records.mjai_messages import CALLS, REASONS, Message, meld_message
from game.records.spellings import MJAI
from game.tiles import in_order

KINDS_OF_CALL = {name: kind for kind, name in CALLS.items()}
NONE: Message = {"type": "none"}
_WITHOUT_TILES: dict[str, Action] = {"hora": WIN, "none": PASS, "ryukyoku": ABORT}


def reach(seat: int) -> Message:
    return {"type": "reach", "actor": seat}


def message_for(view: View, action: Action) -> Message:
    """For a ready declaration this is the discard, which follows the echo of `reach`."""
    match action:
        case Discard(tile=tile):
            return {"type": "dahai", "actor": view.seat, "pai": MJAI.write(tile), "tsumogiri": tile == view.drawn}
        case Call():
            return meld_message(view.seat, meld_of(view, action))
        case DeclareWin():
            source, won_on = (view.offer.seat, view.offer.tile) if view.offer else (view.seat, view.drawn)
            assert won_on
            return {"type": "hora", "actor": view.seat, "target": source, "pai": MJAI.write(won_on)}
        case Abort():
            return {"type": "ryukyoku", "actor": view.seat, "reason": REASONS["nine-terminals"]}
    return NONE


def read_call(message: Message) -> Call:
    kind = KINDS_OF_CALL[message["type"]]
    tiles = [message["pai"]] if kind == "added-kong" else message["consumed"]
    return Call(kind, in_order(MJAI.read_all(tiles)))


def read_action(view: View, answer: Message) -> Action | None:
    """What `answer` asks for, legal or not; `None` if it is no action, or an answer to some other event."""
    try:
        kind = answer["type"]
        if kind == "dahai":
            action: Action = Discard(MJAI.read(answer["pai"]))
        else:
            action = read_call(answer) if kind in KINDS_OF_CALL else _WITHOUT_TILES[kind]
        return action if answer.get("actor", view.seat) == view.seat and _fits(view, answer) else None
    except (SparrowError, KeyError, TypeError):
        return None


def _fits(view: View, answer: Message) -> bool:
    if view.offer is None or answer["type"] == "none":
        return True
    named = MJAI.read(answer["pai"]) if "pai" in answer else view.offer.tile
    return answer.get("target", view.offer.seat) == view.offer.seat and named.kind == view.offer.tile.kind
