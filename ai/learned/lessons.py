"""Games to learn from, and the examples that are made of them. This is what a worker runs for supervised training.

A *lesson* is some games in our save format, with a teacher's values of every option where a bot of ours played them.
It holds no features, so it stays good when they change.
"""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ai.arena.bout import decoded_rules
from ai.arena.fixtures import derived_seed
from ai.learned import arrays
from ai.learned.deals import dealt_game
from ai.learned.features import Positions, joined, position_of
from ai.players.bot import Bot
from ai.players.evaluator import Evaluator
from ai.players.moves import steady_moves
from ai.roster import make_bot
from game.engine.actions import Action
from game.engine.events import Dealt
from game.engine.players import Setup
from game.engine.view import View
from game.jit import Array
from game.records import save
from game.records.timeline import Timeline

LESSON = arrays.Note("sparrow-lesson", 1)
EXAMPLES = arrays.Note("sparrow-examples", 1)
_HELD_OUT = 10
"""One game in so many is kept for validation."""


class Assignment(NamedTuple):
    """`teacher` is to play the hands of these `numbers` against itself. `rules` are encoded."""

    rules: bytes
    teacher: str
    seed: int
    numbers: range


class Examples(NamedTuple):
    """`regrets` say for each move how much worse the teacher finds it than the best, and which are `held_out`.

    In a record the move that was played has no regret, and every other an infinite one.
    """

    positions: Positions
    regrets: Array
    held_out: Array

    def take(self, rows: Array) -> "Examples":
        positions, moves = self.positions.take(rows)
        return Examples(positions, self.regrets[moves], self.held_out[rows])


def gathered(parts: Sequence[Examples]) -> Examples:
    regrets = np.concatenate([np.zeros(0, np.float32), *(part.regrets for part in parts)])
    held_out = np.concatenate([np.zeros(0, bool), *(part.held_out for part in parts)])
    return Examples(joined([part.positions for part in parts]), regrets, held_out)


def play_lesson(assignment: Assignment) -> bytes:
    rules, games, judged = decoded_rules(assignment.rules), [], []
    for place, number in enumerate(assignment.numbers):
        game = dealt_game(rules, derived_seed("lesson", assignment.seed, number))
        bots = [make_bot(assignment.teacher, rules, derived_seed(game.seed, "players"), seat) for seat in range(4)]
        while decision := game.decision:
            bot, view, legal = bots[decision.seat], game.view(decision.seat), decision.legal
            values = _values(bot, view, legal) if len(legal) > 1 else [0.0]
            judged += [(place, len(game.steps), value) for value in values]
            gambles = bot.random.random() < bot.epsilon
            game.act(bot.random.choice(steady_moves(view, legal, bot.shapes)) if gambles else legal[np.argmax(values)])
        games.append(save.Save(Setup(rules=rules, seed=game.seed, players=(assignment.teacher,) * 4), game.steps))
    return lesson_of(games, judged)


def _values(bot: Bot, view: View, legal: Sequence[Action]) -> list[float]:
    if isinstance(bot, Evaluator):  # its sentences would take longer than its judgement
        return [line.value for line in bot.judge(view, legal).lines]
    values = {option.action: option.value for option in bot.weigh(view, legal).options}
    return [values[action] for action in legal]


def lesson_of(games: Iterable[save.Save], judged: Sequence[tuple[int, int, float]] = ()) -> bytes:
    """`judged` has a game's place, a step and a value for each legal action of that step, in their order."""
    saves = np.frombuffer(b"".join(map(save.encode, games)), np.uint8)
    return arrays.pack(LESSON, {"saves": saves, "judged": np.array(judged, float).reshape(-1, 3)})


def make_examples(lesson: dict[str, Array]) -> bytes:
    """Every decision that had a choice, packed for `examples_in`."""
    values: dict[int, dict[int, list[float]]] = {}
    for place, step, value in lesson["judged"].tolist():
        values.setdefault(int(place), {}).setdefault(int(step), []).append(value)
    parts = []
    for place, game in enumerate(save.parse(lesson["saves"].tobytes())):
        held_out = np.array([is_held_out(game)])
        for view, legal, regrets in _decisions(game, values.get(place, {})):
            parts.append(Examples(position_of(view, legal), regrets.astype(np.float32), held_out))
    positions, regrets, held_out = gathered(parts)
    return arrays.pack(EXAMPLES, {**positions.compact()._asdict(), "regrets": regrets, "held_out": held_out})


def examples_in(stored: dict[str, Array]) -> Examples:
    return Examples(Positions(*(stored[name] for name in Positions._fields)), stored["regrets"], stored["held_out"])


def _decisions(game: save.Save, values: dict[int, list[float]]) -> Iterator[tuple[View, Sequence[Action], Array]]:
    for choice in Timeline(game).choices():
        legal, judged = choice.decision.legal, values.get(choice.step, [])
        if choice.forced or choice.assumed:
            continue
        if len(judged) == len(legal):
            yield choice.view, legal, max(judged) - np.array(judged)
        else:
            yield choice.view, legal, np.where([action == choice.played for action in legal], 0.0, np.inf)


def is_held_out(game: save.Save) -> bool:
    """It goes by the first deal, so the games of a duplicate wall all fall on one side."""
    hands = sorted(sorted(event.tiles) for event in game.steps[0].events if isinstance(event, Dealt))
    return zlib.crc32(bytes(tile for hand in hands for tile in hand)) % _HELD_OUT == 0
