"""Keeps the rival's table level with the player's, outside the frame loop."""

from collections.abc import Sequence
from functools import partial

from game.engine.events import Step
from game.errors import SparrowError
from game.language import tr
from game.records.challenge import SEAT
from game.records.outline import outcomes
from game.records.rival import Compared, Rival, compare
from game.records.save import Save
from game.text import plain
from game.ui.kit.field import copy_text
from game.ui.lane import Lane
from game.ui.shell import App
from game.words.table import sentence

_Hands = Sequence[Sequence[Step]]


def label_of(app: App, spec: str) -> str:
    return next((tr(entry.label) for entry in app.roster.named if entry.spec == spec), plain(spec, 24))


class Comparison:
    """`rows` are the player's finished hands, out of `length`. `trouble` says why a rival's hand is missing."""

    def __init__(self, app: App, saved: Save) -> None:
        assert saved.challenge
        self.app, self.setup, self.aided = app, saved.setup, saved.aided
        self.rules = saved.setup.rules
        self.code = plain(saved.challenge.code)
        self._rival_spec = saved.challenge.rival
        self.length = min(self.rules.match.max_hands, 4 * self.rules.match.rounds)
        self.rival = Rival(saved.setup, saved.challenge, app.roster, app.between_frames.wait)
        self.rows: list[Compared] = []
        self.trouble = ""
        self._own: _Hands = []
        self._theirs: _Hands = []
        self._lane = Lane[_Hands | str](app)
        self._compiled = app.compiling.start()

    @property
    def rival_name(self) -> str:
        return label_of(self.app, self._rival_spec)

    @property
    def totals(self) -> tuple[int, int]:
        """The player's points and the rival's, over the hands that both have played."""
        both = [(row.own.change, row.rival.change) for row in self.rows if row.rival]
        return sum(own for own, _ in both), sum(rival for _, rival in both)

    @property
    def complete(self) -> bool:
        return len(self.rows) >= self.length

    def follow(self, own: _Hands, ahead: bool = False) -> None:
        """Compare the finished hands of `own`. With `ahead`, the rival then plays the next one in secret."""
        self._own = own
        self.rows = compare(own, self._theirs)
        done = len(outcomes(own, SEAT))
        self._lane.run(partial(self._work, done, shown=True), partial(self._arrived, done + 1 if ahead else 0))

    def copy_code(self) -> None:
        copied = copy_text(self.code)
        self.app.notify(
            tr("The code is on the clipboard.") if copied else tr("The clipboard cannot be reached."),
            warning=not copied,
        )

    def close(self) -> None:
        self._lane.drop()
        self.rival.stop()

    def _work(self, hands: int, shown: bool) -> _Hands | str:
        self._compiled.exception()
        try:
            return self.rival.show(hands) if shown else self.rival.play(hands)
        except SparrowError as error:
            return sentence(str(error))

    def _arrived(self, next_hand: int, theirs: _Hands | str) -> None:
        if isinstance(theirs, str):
            self.trouble = theirs
            return
        self._theirs, self.trouble = theirs, ""
        self.rows = compare(self._own, theirs)
        if len(self.rows) < next_hand <= self.length:
            self._lane.run(partial(self._work, next_hand, shown=False), lambda _: None)
