"""What fills the window while a game is made ready."""

from pygame import FRect

from game.language import tr
from game.ui.art import emblem
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Run
from game.ui.shell import App


def draw_waiting(app: App, title: str, cancel: Run, words: str = "", share: float | None = None) -> None:
    """While the kernels are compiled, that is shown in place of `title`, `words` and the `share` that is done."""
    gui = app.gui
    x, y = gui.bounds.center
    if not app.compiling.done and (compiled := app.compiling.share) is not None:
        title = tr("Getting ready")
        words = tr("The first start fits the bots and the scorer to this computer. It happens only once.")
        # Stages take many seconds each, so the bar creeps on between them.
        share = max(compiled, gui.ease("compiling", compiled + (1 - compiled) * 0.25, 12, start=0))
    gui.image(emblem(gui.real(112)), (x, y - 70))
    gui.text(title, (x, y + 24), theme.HEADING, bold=True, align="centre", width=880)
    gui.text(words, (x, y + 62), colour=theme.QUIET, align="centre", width=880)
    if share is not None:
        widgets.progress_bar(gui, FRect(x - 200, y + 92, 400, 10), share)
    widgets.button(gui, FRect(x - 70, y + 132, 140, 44), tr("Cancel"), cancel, look="quiet", size=theme.BODY)
