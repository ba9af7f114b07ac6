"""A new game that starts where a record stood at some moment."""

import random
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from game.engine import events as e
from game.engine.players import Setup
from game.errors import RecordError
from game.language import tr
from game.records.save import RECORDED, Save
from game.records.soundness import Stock, tiles_of
from game.records.timeline import Hand, Timeline
from game.rulebook.schema import Rules
from game.tiles import HIDDEN, MAX_INDICATORS, Tile


class Branch(NamedTuple):
    """`unknown` is how many tiles of the wall the record did not show, which were dealt from those not seen."""

    saved: Save
    unknown: int


def branch(timeline: Timeline, position: int, players: Sequence[str], seed: int) -> Branch:
    """The hand in progress at `position`, up to its next decision, for `players` to go on with.

    Every tile that the record knows keeps its place in the wall. `seed` shuffles the rest, and the later hands of
    another program's record or a challenge; any other save's are dealt as they were. This may load the kernels.
    """
    hand, setup = timeline.hand_at(position), timeline.saved.setup
    steps = list(timeline.steps[hand.steps.start : timeline.step_at(position - 1) + 1])
    if any(isinstance(event, e.MatchEnded) for event in steps[-1].events):
        raise RecordError(tr("the match is over here; step back to a decision to play from it"))
    seed = seed if RECORDED in setup.players or timeline.saved.challenge else setup.seed
    setup = Setup(rules=setup.rules, seed=seed, wall=setup.wall, players=tuple(players))
    wall = steps[0].events[0]
    assert isinstance(wall, e.WallBuilt)
    unseen = _unseen(setup.rules, wall.layout)
    if unseen or wall.layout.kind == "scripted":
        random.Random(seed).shuffle(unseen)
        steps = _played_again(setup, _completed(timeline, hand, wall.layout, unseen), hand.standing, steps)
    return Branch(Save(setup, steps, aided=True, branched=len(steps)), len(unseen))


def _unseen(rules: Rules, layout: e.Layout) -> list[Tile]:
    stock = Stock(rules)
    stock.take_all(tile for tile in tiles_of(layout) if tile is not HIDDEN)
    return sorted(stock.left.elements())


def _completed(timeline: Timeline, hand: Hand, layout: e.Layout, unseen: list[Tile]) -> e.Layout:
    """A whole wall that gives the recorded draws, if play goes as it went."""
    rules, spare = timeline.rules, iter(unseen)
    if rules.indicators:
        layout = replace(
            layout,
            indicators=_filled(layout.indicators, spare),
            hidden_indicators=_filled(layout.hidden_indicators, spare),
        )
    if layout.kind != "scripted":
        fronts = tuple(tuple(next(spare) if tile is HIDDEN else tile for tile in front) for front in layout.fronts)
        return replace(layout, fronts=fronts)
    head: list[Tile] = []
    tail: list[Tile] = []
    undrawn = [list(front) for front in layout.fronts]
    for event in timeline.events[hand.events.start : hand.events.stop]:
        if isinstance(event, e.Drew):
            from_back = event.source != "wall" and rules.wall.replacements == "back"
            (tail if from_back else head).append(undrawn[event.seat].pop(0))
    middle = [*(tile for front in undrawn for tile in front), *spare]
    return replace(layout, kind="plain", fronts=((*head, *middle, *reversed(tail)),))


def _filled(indicators: tuple[Tile, ...], spare: Iterator[Tile]) -> tuple[Tile, ...]:
    return (*indicators, *islice(spare, MAX_INDICATORS - len(indicators)))


def _played_again(setup: Setup, layout: e.Layout, standing: e.Standing, steps: Sequence[e.Step]) -> list[e.Step]:
    from game.engine.game import Game  # loads the kernels

    game = Game(setup.rules, setup.seed, setup.wall)
    game.next_hand(layout, standing)
    for step in steps[1:]:
        assert step.action
        game.act(step.action)
    return game.steps
