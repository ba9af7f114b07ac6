"""The other table of a challenge, where a bot has the challenger's seat, and the comparison of the two."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from game import text
from game.engine.actions import Action
from game.engine.events import Discarded, HandStarted, Standing, Step
from game.engine.players import Roster, Setup
from game.engine.review import as_listed
from game.engine.view import View
from game.errors import RecordError
from game.files import write_whole
from game.records import places, save
from game.records.challenge import SEAT
from game.records.challenge_code import short_hash
from game.records.outline import Outcome, digest_of, outcomes
from game.records.save import ChallengeMark, Save


class FixedBot:
    """A bot whose move follows from the hand in play alone, so that it is the same at both tables and after a break.

    It is made anew for each decision, with a seed of that decision's own, and is shown no earlier hand's points.
    """

    def __init__(self, roster: Roster, spec: str, seed: int) -> None:
        self._roster, self._spec, self._seed = roster, spec, seed

    def choose(self, view: View, legal: Sequence[Action]) -> Action:
        start, standing = view.rules.match.start, view.standing
        scores = tuple(start + now - before for now, before in zip(view.scores, standing.scores, strict=True))
        level = replace(view, scores=scores, standing=replace(standing, scores=(start,) * 4))
        moment = f"{self._seed}/{standing.hand}/{len(view.rivers[view.seat])}/{view.turn}/{len(view.own_melds)}"
        return self._roster.player(self._spec, view.rules, short_hash(moment, 48), view.seat).choose(level, legal)


@dataclass(frozen=True)
class Parting:
    """The first decision that went differently, on the seat's `turn`: its step and its action at each table."""

    turn: int
    own_step: int
    rival_step: int
    own: Action
    rival: Action


@dataclass(frozen=True)
class Compared:
    """A hand that the challenger has finished. It has no `parting` if both played it move for move alike."""

    standing: Standing
    own: Outcome
    rival: Outcome | None = None
    parting: Parting | None = None


class Rival:
    """Its methods are for any thread but the window's, and may raise `SparrowError`.

    The file at `path` never holds a hand that has not been asked for with `show`, so it gives no wall away.
    """

    def __init__(
        self, setup: Setup, mark: ChallengeMark, roster: Roster, give_way: Callable[[], object] = lambda: None
    ) -> None:
        self._setup = replace(setup, players=(mark.rival, *setup.players[1:]))
        self._bots = [FixedBot(roster, spec, setup.seed) for spec in self._setup.players]
        self._mark, self._give_way = mark, give_way
        self._hands: list[list[Step]] | None = None
        self._stored = 0
        self._busy = threading.Lock()
        self._stopped = False
        self.path: Path = places.rivals() / f"{digest_of(repr((mark.code, mark.rival)).encode())}{save.SUFFIX}"

    def stop(self) -> None:
        """Any thread may call this. Work in hand ends after its present decision, with fewer hands than were asked."""
        self._stopped = True

    def play(self, hands: int) -> list[list[Step]]:
        """The steps of each of the first `hands`."""
        from game.engine.game import Game  # loads the kernels, which a stored game does without

        with self._busy:
            self._hands = played = self._read() if self._hands is None else self._hands
            if len(played) < hands:
                game = Game(self._setup.rules, self._setup.seed, self._setup.wall)
                game.restore(step for steps in played for step in steps)
                while len(played) < hands and not game.finished:
                    first = len(game.steps)
                    game.next_hand()
                    while decision := game.decision:
                        if self._stopped:
                            return played[:hands]
                        self._give_way()
                        game.act(self._bots[decision.seat].choose(game.view(decision.seat), decision.legal))
                    played.append(game.steps[first:])
            return played[:hands]

    def show(self, hands: int) -> list[list[Step]]:
        """As `play`, and the hands are then in the file."""
        played = self.play(hands)
        with self._busy:
            if len(played) > self._stored:
                game = Save(self._setup, [step for steps in played for step in steps], challenge=self._mark)
                try:
                    self.path.parent.mkdir(parents=True, exist_ok=True)
                    write_whole(self.path, save.encode(game))
                except OSError as error:
                    raise RecordError(f"the rival's game cannot be saved: {text.cause_of(error)}") from None
                self._stored = len(played)
        return played

    def _read(self) -> list[list[Step]]:
        """A file that is missing or damaged is played again."""
        try:
            stored = save.load(self.path)
        except RecordError:
            return []
        hands = stored.by_hand()
        self._stored = len(outcomes(hands, SEAT)) if stored.setup.seed == self._setup.seed else 0
        return hands[: self._stored]


def compare(own: Sequence[Sequence[Step]], rival: Sequence[Sequence[Step]]) -> list[Compared]:
    """A row for each finished hand of `own`. Both are lists of each hand's steps."""
    rows, theirs = [], outcomes(rival, SEAT)
    own_first = rival_first = 0
    for number, outcome in enumerate(outcomes(own, SEAT)):
        standing = next(event.standing for event in own[number][0].events if isinstance(event, HandStarted))
        if number >= len(theirs):
            rows.append(Compared(standing, outcome))
            continue
        rows.append(
            Compared(standing, outcome, theirs[number], _parting(own[number], rival[number], own_first, rival_first))
        )
        own_first, rival_first = own_first + len(own[number]), rival_first + len(rival[number])
    return rows


def _parting(own: Sequence[Step], rival: Sequence[Step], own_first: int, rival_first: int) -> Parting | None:
    turn = 1
    for place, (mine, theirs) in enumerate(zip(own, rival, strict=False)):
        if mine.action is not None and theirs.action is not None and as_listed(mine.action) != as_listed(theirs.action):
            return Parting(
                turn, own_first + place, rival_first + place, as_listed(mine.action), as_listed(theirs.action)
            )
        turn += sum(isinstance(event, Discarded) and event.seat == SEAT for event in mine.events)
    return None
