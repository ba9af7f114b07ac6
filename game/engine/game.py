"""A match: the log of its steps, and the decision that is open."""

from collections.abc import Iterable, Sequence
from typing import get_args

from game.engine.actions import Action, Call, Decision, Discard
from game.engine.events import Event, Layout, Standing, Step, WallBuilt
from game.engine.players import Player, is_guest
from game.engine.referee import Referee
from game.engine.table import Table
from game.engine.view import View
from game.engine.walls import Wall, shuffled_layout, wall_for
from game.errors import IllegalActionError, SparrowError
from game.rulebook.schema import Rules, WallKind
from game.scoring.scorer import scorer_for
from game.text import plain, suggestion
from game.tiles import in_order


class Game:
    """A match under `rules`. The same seed and actions give the same events.

    Call `next_hand` whenever `decision` is `None` and the match is not `finished`; otherwise answer with `act`.
    """

    def __init__(self, rules: Rules, seed: int = 0, wall: WallKind | None = None) -> None:
        if wall and wall not in (kinds := get_args(WallKind)):
            raise SparrowError(f"there is no wall {plain(wall, 40)!r}; {suggestion(wall, kinds)}")
        self.rules = rules
        self.seed = seed
        self.wall_kind = wall or rules.wall.kind
        self.steps: list[Step] = []
        self.table = Table(rules)
        self._scorer = scorer_for(rules)
        self._referee: Referee | None = None

    @property
    def decision(self) -> Decision | None:
        return self._referee.pending[0] if self._referee and self._referee.pending else None

    @property
    def pending(self) -> tuple[Decision, ...]:
        """`decision`, then those of the other seats that have a claim on the same tile."""
        return tuple(self._referee.pending) if self._referee else ()

    @property
    def finished(self) -> bool:
        return self.table.match_end is not None

    @property
    def scores(self) -> tuple[int, ...]:
        return self.table.scores

    @property
    def wall(self) -> Wall | None:
        return self._referee.wall if self._referee else None

    def view(self, seat: int) -> View:
        if not 0 <= seat < 4:
            raise SparrowError(f"there is no seat {seat}; seats are 0 to 3")
        return self._referee.view(seat) if self._referee else self.table.view(seat)

    def next_hand(self, layout: Layout | None = None, standing: Standing | None = None) -> tuple[Event, ...]:
        """Deal. A record gives its own `layout`, and an excerpt the `standing` from which it starts."""
        if standing is None and (self.finished or self.table.next_standing is None):
            raise IllegalActionError("the match is over" if self.finished else "the hand is not over")
        standing = standing or self.table.next_standing
        assert standing
        if layout is None:
            layout = shuffled_layout(self.rules, self.wall_kind, f"{self.seed}/{standing.hand}", standing.dealer)
        self._referee = Referee(self.table, self._scorer, wall_for(self.rules, layout))
        events = self._referee.deal(standing)
        self.steps.append(Step(events))
        return events

    def act(self, action: Action) -> tuple[Event, ...]:
        """Answer `decision`, and return what followed. An illegal action raises, and changes nothing."""
        decision = self.decision
        if decision is None or self._referee is None:
            raise IllegalActionError(f"cannot {action}: no decision is open")
        action = _accepted(action, decision)
        events = self._referee.act(action)
        self.steps.append(Step(events, decision.seat, action))
        return events

    def restore(self, steps: Iterable[Step]) -> None:
        """Go to the position that `steps` add up to, without judging them. To undo, pass the first of `self.steps`."""
        self.steps = list(steps)
        self.table = Table(self.rules)
        wall = None
        for step in self.steps:
            for event in step.events:
                self.table.apply(event)
                if isinstance(event, WallBuilt):
                    wall = wall_for(self.rules, event.layout)
                elif wall:
                    wall.follow(event)
        self._referee = Referee(self.table, self._scorer, wall) if wall else None
        if self._referee:
            self._referee.take_over()


def _accepted(action: Action, decision: Decision) -> Action:
    """The legal action that `action` spells."""
    if action in decision.legal:
        return decision.legal[decision.legal.index(action)]  # a plain number equals a tile, but is not one
    if isinstance(action, Discard) and Discard(action.tile, action.ready) in decision.legal:
        return action
    if isinstance(action, Call) and (call := Call(action.kind, in_order(action.tiles))) in decision.legal:
        return call
    why = f" ({decision.refusal})" if decision.refusal and str(action) == "win" else ""
    raise IllegalActionError(f"seat {decision.seat} cannot {action}{why}; it can {', '.join(map(str, decision.legal))}")


def play_hand(game: Game, players: Sequence[Player]) -> None:
    """Play to the end of the hand, dealing it first if need be."""
    if game.decision is None:
        game.next_hand()
    while decision := game.decision:
        game.act(players[decision.seat].choose(game.view(decision.seat), decision.legal))
    for seat, player in enumerate(players):
        if is_guest(player):
            player.hand_ended(game.view(seat))


def play(game: Game, players: Sequence[Player]) -> None:
    """Play to the end of the match. `players` are by seat."""
    if len(players) < game.rules.players:
        raise SparrowError(f"{game.rules.name} has {game.rules.players} seats, and each needs a player")
    while not game.finished:
        play_hand(game, players)
