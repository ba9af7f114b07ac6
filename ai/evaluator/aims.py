"""The hand that an action leaves, and the complete hand that it aims at, in a player's words."""

from typing import NamedTuple

from msgspec.structs import replace

from ai.evaluator.listing import group_of, groups_of, split_of
from ai.evaluator.targets import wins_of
from ai.players.moves import copies_of, melds_after
from game.engine.actions import Action, Call, Discard
from game.engine.advice import Split
from game.engine.view import View
from game.engine.wins import without
from game.jit import Record
from game.language import tr
from game.rulebook.names import local, words_of
from game.rulebook.wording import commas
from game.scoring.scorer import scorer_for
from game.tiles import Tile, format_tiles, in_order

_NAMED = 3


class Aim(NamedTuple):
    split: Split
    sentence: str


def view_after(view: View, action: Action, then: int | None = None) -> View:
    """The seat's own tiles once `action` is made, and a tile of the kind `then` is discarded too."""
    given = (action.tile,) if isinstance(action, Discard) else action.tiles if isinstance(action, Call) else ()
    hand, melds = without(view.hand, *given), melds_after(view, action)
    if then is not None:
        hand = without(hand, min(tile for tile in hand if tile.kind == then))
    return replace(view, hand=hand, melds=(*view.melds[: view.seat], melds, *view.melds[view.seat + 1 :]))


def progress_of(after: View, unseen: bytearray) -> tuple[int, dict[Tile, int]]:
    """Shanten, and the unseen copies of each tile that lowers it."""
    shapes, counts, melds = scorer_for(after.rules).shapes, after.counts(), len(after.own_melds)
    return shapes.shanten(counts, melds), copies_of(shapes.useful(counts, melds), unseen)


def aim_of(view: View, after: View, found: Record) -> Aim | None:
    """`found` was listed for `view`. There is no aim if its groups are split across a set that has since been made."""
    groups = groups_of(found)
    for meld in after.own_melds[len(view.own_melds) :]:
        if group_of(meld) not in groups:
            return None
        groups.remove(group_of(meld))
    split = split_of(groups, after.hand, after.own_melds)
    hand, tiles = _scoring(after, split), format_tiles(in_order(split.missing))
    return Aim(
        split,
        tr("Aims at {hand}, which needs {tiles}.", hand=hand, tiles=tiles)
        if tiles
        else tr("Aims at {hand}.", hand=hand),
    )


def _scoring(view: View, split: Split) -> str:
    """What the hand scores if it is won on a discard, or where it cannot be, on a draw."""
    rules, is_open = view.rules, any(meld.is_claimed for meld in view.own_melds)
    declares = rules.ready and not (rules.ready.first_turn_only or is_open or view.ready[view.seat])
    wins = wins_of(view, split, "riichi") if declares else wins_of(view, split)
    scores = ((scorer_for(rules).score(win), "self-draw" in win.facts) for win in wins)
    best, _ = max(scores, key=lambda each: (each[0].valid, not each[1], each[0].total))
    if not best.valid:
        return tr("a complete shape that cannot win")
    if not best.patterns:
        return tr("a plain win")
    names = [local(rules, each.name) for each in sorted(best.patterns, key=lambda each: -each.value)]
    patterns = commas(names[:_NAMED])
    patterns = tr("{patterns} and more", patterns=patterns) if len(names) > _NAMED else patterns
    return f"{patterns} ({best.total} {words_of(rules).unit})"
