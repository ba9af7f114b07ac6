"""From a moment of a replay to a seat at the table."""

import secrets

from game.engine.players import HUMAN, Roster
from game.errors import SparrowError
from game.language import tr, tr_in
from game.records.branch import Branch, branch
from game.records.journal import Journal
from game.records.save import Save
from game.ui import crash
from game.ui.background import in_background
from game.ui.kit.gui import Run
from game.ui.replay.reel import Reel
from game.ui.screens.dialogs import Menu
from game.ui.shell import App
from game.words.table import sentence


def offer_branch(app: App, reel: Reel, agreed: Run) -> None:
    """Says what the new game will be, and if the player agrees calls `agreed` and starts it."""
    timeline, position, seat, asker = reel.timeline, reel.stop.position, reel.seat, app.screen

    def make() -> Branch | str:
        try:
            return branch(timeline, position, _players(app.roster, timeline.saved, seat), secrets.randbelow(10**9))
        except Exception as error:
            return sentence(crash.explain(error))

    def start(saved: Save) -> None:
        agreed()
        _sit_down(app, saved)

    def ask(made: Branch | str) -> None:
        if isinstance(made, str):
            app.notify(made, warning=True)
        elif app.screen is asker:
            entries = [
                (tr_in("start a game", "Play"), lambda: start(made.saved)),
                (tr("Cancel"), lambda: None),
            ]
            app.push(Menu(app, tr("Play from here"), _about(made), entries))

    app.when_done(in_background(make), ask)


def _about(made: Branch) -> str:
    if made.unknown:
        wall = tr(
            "The record does not show {unknown} tiles of this wall, so they are dealt from the unseen tiles.",
            unknown=made.unknown,
        )
    else:
        wall = tr("The wall stays as it was.")
    return tr("You take this seat against bots, in a new game. The original is not changed.") + "\n" + wall


def _players(roster: Roster, saved: Save, seat: int) -> list[str]:
    """Our own bots keep their seats."""
    players = list(saved.setup.players[: saved.setup.rules.players])
    for other, spec in enumerate(players):
        try:
            roster.check(spec, saved.setup.rules)
        except SparrowError:
            players[other] = roster.default
    players[seat] = HUMAN
    return players


def _sit_down(app: App, saved: Save) -> None:
    from game.ui.table.screen import TableScreen  # whose match result opens replays

    app.go_home()
    app.push(TableScreen(app, Journal.adopt(saved), saved.setup.players))
