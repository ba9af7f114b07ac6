"""Splits a seat's result into what the tiles gave and what the play did."""

import threading
from collections.abc import Sequence

from ai.arena.luck.adjustment import game_luck
from ai.arena.luck.models import Traits, nearest_model
from ai.players.greedy import Greedy
from game.engine.events import Step
from game.engine.game import Game, play_hand
from game.engine.players import Setup
from game.engine.review import Share, SkillAndLuck
from game.errors import RecordError
from game.language import mark, tr
from game.records.save import Save
from game.records.timeline import Timeline
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules

_ROUGH = mark("The estimate catches only part of the luck, so in a single game some of “play” is luck too.")
_BORROWED = mark("The luck model was fitted to other rules and catches less here, so much of “play” may be luck too.")
_NO_MODEL = mark("Luck cannot be told from play here: no luck model is for this many players and tiles.")
_NO_HAND = mark("Luck is measured over finished hands, and there is none yet.")
_HIDDEN = mark("Luck cannot be told from play here: that needs every hand, and this record hides some tiles.")

_one_at_a_time = threading.Lock()
"""The judge of some rules is shared, and fills its tables as it goes."""


def skill_and_luck(rules: Rules, steps: Sequence[Step], seat: int) -> SkillAndLuck:
    wanted, fitted = Traits.of(rules), nearest_model(rules).traits
    if (wanted.players, wanted.hand) != (fitted.players, fitted.hand):
        return SkillAndLuck(note=tr(_NO_MODEL))
    timeline, shares = Timeline(Save(Setup(rules=rules, players=()), list(steps))), {}
    for hand in timeline.hands:
        table = timeline.table(hand.events.stop)
        if table.phase != "over":
            continue
        try:
            with _one_at_a_time:
                (luck,) = game_luck(rules, timeline.steps[hand.steps.start : hand.steps.stop])
        except RecordError:
            return SkillAndLuck(note=tr(_HIDDEN))
        result = table.scores[seat] - hand.standing.scores[seat]
        shares[hand.number] = Share(result, luck.deal[seat], luck.total[seat] - luck.deal[seat])
    return SkillAndLuck(hands=shares, note=tr((_ROUGH if wanted == fitted else _BORROWED) if shares else _NO_HAND))


def warm_up() -> None:
    rules = load_rules("riichi")
    game = Game(rules)
    play_hand(game, [Greedy(rules)] * rules.players)
    skill_and_luck(rules, game.steps, 0)
