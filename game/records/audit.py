"""What judging a save and judging another program's record have in common: the order of hands, and the problems."""

from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from game import text
from game.engine.events import Layout, Standing
from game.engine.match import first_standing
from game.engine.players import Setup
from game.records.save import Save
from game.tiles import WIND_NAMES


@dataclass(frozen=True)
class Verdict:
    """A game as the engine played it. Where a move is illegal, `save` breaks off and goes on with the next hand."""

    save: Save
    hands: int
    wins: int
    scores: tuple[int, ...]
    problems: tuple[str, ...]
    title: str = ""


class Audit:
    """Plays a record's hands on `game`, one after another, and collects what differs."""

    def __init__(self, setup: Setup) -> None:
        from game.engine.game import Game  # loads the kernels, which a file that is refused need not wait for

        self.setup = setup
        self.game = Game(setup.rules, setup.seed, setup.wall)
        self.problems: list[str] = []
        self.hand = 0
        self._lead: tuple[int, ...] = (0, 0, 0, 0)
        """How far the record's scores were from the engine's at the last deal, so that one error is reported once."""
        self._later_lead: tuple[int, ...] = self._lead
        """The same, after the payments that the record has since got wrong."""
        self._skipped = False

    @property
    def due(self) -> Standing | None:
        """The standing that the engine expects next, if it could play the last hand to its end."""
        return None if self._skipped else self.game.table.next_standing

    def report(self, where: str, what: str) -> None:
        self.problems.append(text.plain(f"hand {self.hand}, {where}: {what}", 600))

    def compare(self, where: str, what: str, recorded: object, found: object) -> bool:
        """Whether they agree. `recorded` is `None` where the record is silent."""
        if recorded is None or recorded == found:
            return True
        self.report(where, f"the record has {what} {_shown(recorded)}, but the rules give {_shown(found)}")
        return False

    def compare_scores(self, where: str, what: str, recorded: Sequence[int] | None, found: Sequence[int]) -> bool:
        """True only if they are the same; a difference that was reported before is not reported again."""
        if recorded is None or tuple(recorded) == tuple(found):
            return True
        if _minus(recorded, found) not in (self._lead, self._later_lead):
            self.compare(where, what, tuple(recorded), tuple(found))
        return False

    def compare_payments(self, where: str, recorded: tuple[int, ...] | None, found: tuple[int, ...]) -> None:
        if recorded and not self.compare(where, "the payments", recorded, found):
            self._later_lead = _minus(self._later_lead, _minus(found, recorded))

    def skip(self, where: str, why: str) -> None:
        """Count a hand that cannot even be dealt."""
        self.hand += 1
        self._skipped = True
        self.report(where, why)

    def deal(self, layout: Layout, recorded: Standing, *, whole: bool) -> None:
        """A `whole` game must start as a match does. The engine's own scores carry on wherever they can."""
        self.hand += 1
        due = self.due if self.hand > 1 else first_standing(self.game.rules) if whole else None
        standing = recorded
        if self.hand > 1 and self.game.finished and not self._skipped:
            self.report("the deal", "the match is already over")
        elif due and self.compare("the deal", "the hand", _title(recorded), _title(due)):
            self.compare("the deal", "the number and streak", (recorded.hand, recorded.streak), (due.hand, due.streak))
            self.compare_scores("the deal", "the scores", recorded.scores, due.scores)
            standing = replace(recorded, scores=due.scores)
        self._lead = self._later_lead = _minus(recorded.scores, standing.scores)
        self._skipped = False
        self.game.next_hand(layout, standing)

    def verdict(self, title: str = "") -> Verdict:
        save = Save(self.setup, self.game.steps)
        return Verdict(save, self.hand, save.wins, self.game.scores, tuple(self.problems), title)


def _minus(first: Sequence[int], second: Sequence[int]) -> tuple[int, ...]:
    return tuple(a - b for a, b in zip(first, second, strict=True))


def _title(standing: Standing) -> str:
    wind = WIND_NAMES[standing.round % 4] + " again" * (standing.round >= 4)
    return f"{wind} {standing.dealer + 1} (counters {standing.repeats}, stakes {standing.sticks})"


def _shown(value: object) -> str:
    if isinstance(value, dict):
        value = [f"{name} {figure}" for name, figure in value.items()]
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(str, value))}]"
    return "none" if value in (None, "") else str(value)
