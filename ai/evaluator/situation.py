"""A seat's view, and the ways it may act, as the kernels take them."""

from typing import NamedTuple

import numpy as np

from ai.evaluator.catalogue import catalogue_for
from ai.evaluator.listing import group_of
from ai.evaluator.models import Pace
from ai.evaluator.situation_records import FU_STEPS, MAX_TOTAL, MAX_TURNS, SITUATION
from ai.evaluator.tells import CLASS_OF
from ai.players.moves import hand_after
from game.engine.actions import Action, Call, Discard
from game.engine.legal import meld_of
from game.engine.view import View
from game.engine.wins import future_win
from game.jit import new_record
from game.rulebook.schema import Bars, Rules
from game.scoring.scorer import MELD_FLAGS, scorer_for
from game.tiles import TILES, mask_of

_ALL_ALIKE = np.ones((2, 2, MAX_TOTAL + 1, FU_STEPS))
_USUAL_ODDS = 0.8
_CLASS_OF = np.array(CLASS_OF)


class Choice(NamedTuple):
    """The fields of `CHOICE`."""

    taken: int = -1
    dropped: int = -1
    group: int = -1
    flags: int = 0
    grown: int = -1
    ready: int = 0
    ahead: int = 0


class Situation:
    """With `speed`, every legal win is worth 1. The rivals are taken to be harmless until `record` says otherwise.

    A view that is only imagined, such as one after a claim, comes with the `unseen` tiles of the real one.
    """

    def __init__(self, view: View, *, speed: bool, unseen: bytearray | None = None) -> None:
        rules, catalogue, unseen = view.rules, catalogue_for(view.rules), unseen or view.unseen()
        self.rules, self.scorer, self.melds, self.speed = rules, scorer_for(rules), view.own_melds, speed
        self.held, self.unseen = np.frombuffer(view.counts(), np.uint8), np.frombuffer(unseen, np.uint8)
        self.any_wins = speed and not rules.minimum
        self.plans = catalogue.plans(view.wind(view.seat), view.round_wind, by_worth=not speed)
        self.plain = 1.0 if speed else catalogue.plain
        self.incomes = _ALL_ALIKE if speed else catalogue.incomes(dealer=view.seat == view.standing.dealer)
        self.base = self.scorer.pack(future_win(view, (), TILES[0]))
        self.alone = rules.players == 1
        self.is_open = any(meld.is_claimed for meld in self.melds)
        waiting = (view.seat - view.offer.seat - 1) % 4 if view.offer else 0
        draws = (view.left - waiting - 1) // rules.players if view.offer else view.left // rules.players
        self.turns = min(max(draws, 0), MAX_TURNS)

        self.record = new_record(SITUATION)
        record = self.record[0]
        record["held"], record["unseen"], record["pool"] = self.held, self.unseen, max(sum(unseen), 1)
        for tile in view.hand:
            if tile.is_red:
                record["reds"][tile.kind // 9] += 1
        record["sets"], record["shapes"] = self.scorer.shapes.sets, self.scorer.shapes.possible
        record["is_open"], record["any_wins"], record["speed"] = self.is_open, self.any_wins, speed
        record["turns"], record["lead"], record["survival"] = self.turns, waiting / 4, 1
        if rules.players > 1:
            record["chows"] = rules.claims.chows
            record["claim_odds"] = record["win_odds"] = _USUAL_ODDS
        if ready := rules.ready:
            record["declared"], record["stake"] = bool(view.ready[view.seat]), 0 if speed else ready.stake
            affordable = view.scores[view.seat] >= ready.stake or not rules.match.bust
            in_time = view.left >= ready.draws_left + 4 and not ready.first_turn_only
            record["declares"] = affordable and in_time and not (self.is_open or view.ready[view.seat])
        if rules.bars.furiten or rules.bars.own_discards == "all":
            river = mask_of(each.tile for each in view.rivers[view.seat])
            if rules.bars.furiten:
                passed = view.passed_wins if view.ready[view.seat] else 0
                record["has_furiten"], record["furiten"] = True, river | passed
            else:
                record["barred"] = river

    def expect(self, rules: Rules, pace: Pace, *, declines: bool) -> None:
        """Set how often the rivals let tiles go. A seat that `declines` a win may be barred from claiming one."""
        record = self.record[0]
        record["claim_odds"] = np.array(pace.claim_odds)[_CLASS_OF]
        record["win_odds"] = np.array((pace.silent_odds, pace.declared_odds))[:, _CLASS_OF]
        if declines and rules.bars != Bars():
            record["barred"] = -1


def choices_of(view: View, action: Action) -> list[Choice]:
    """One choice, or after a chow or a pung, one for each discard. Any other action leaves the hand as it is."""
    if isinstance(action, Discard):
        return [Choice(dropped=action.tile.kind, ready=action.ready)]
    if not isinstance(action, Call):
        return [Choice(ahead=view.offer is not None)]
    meld = meld_of(view, action)
    group, flags = group_of(meld), MELD_FLAGS[meld.kind]
    if action.kind == "added-kong":
        grown = next(place for place, own in enumerate(view.own_melds) if group_of(own) == group)
        return [Choice(dropped=group, flags=flags, grown=grown, ahead=1)]
    if meld.is_kong:
        return [Choice(dropped=-1 if view.offer else group, group=group, flags=flags, ahead=1)]
    assert view.offer
    counts, _, allowed = hand_after(view, action)
    spare = (kind for kind, count in enumerate(counts) if count and allowed >> kind & 1)
    return [Choice(view.offer.tile.kind, kind, group, flags) for kind in spare]
