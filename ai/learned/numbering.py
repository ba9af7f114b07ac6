"""One number for every action of every variant. docs/python.md has the table, which programs rely on."""

from game.engine.actions import Abort, Action, Call, DeclareWin, Discard
from game.engine.view import View
from game.tiles import FIRST_BONUS, KINDS

_DISCARD, _READY, _OWN_KONG = 0, FIRST_BONUS, 2 * FIRST_BONUS
_CHOW = _OWN_KONG + KINDS
_PUNG = _CHOW + 6
_KONG, _WIN, _PASS, _ABORT, ACTIONS = range(_PUNG + 3, _PUNG + 8)


def number_of(view: View, action: Action) -> int:
    """No two actions that are legal together have the same."""
    if isinstance(action, Discard):
        return (_READY if action.ready else _DISCARD) + action.tile
    if not isinstance(action, Call):
        return _WIN if isinstance(action, DeclareWin) else _ABORT if isinstance(action, Abort) else _PASS
    if view.offer is None:
        return _OWN_KONG + action.tiles[0].kind
    reds = sum(tile.is_red for tile in action.tiles)
    if action.kind == "chow":
        return _CHOW + 3 * reds + sum(tile.kind < view.offer.tile.kind for tile in action.tiles)
    return _PUNG + reds if action.kind == "pung" else _KONG
