"""How a training run went, as figures and as a page with its learning curves."""

from collections.abc import Sequence

from msgspec import Struct

from ai.arena import plots, report
from game.estimates import Estimate


class Epoch(Struct, frozen=True, kw_only=True):
    """One pass over the examples. `loss` is that of training, and the rest are on the games kept apart, if any are.

    `agreement` is the share of decisions in which the network's move is one of the teacher's best. `regret` is what
    its moves lose, per decision and in the teacher's unit; records have none.
    """

    epoch: int
    loss: float
    held_out_loss: float | None = None
    agreement: float | None = None
    regret: float | None = None


class Round(Struct, frozen=True, kw_only=True):
    """One round of PPO. `score` and `win_rate` are per seat and hand, against the network that PPO started from."""

    round: int
    hands: int
    score: float
    score_ci: float | None
    win_rate: float
    win_rate_ci: float | None
    entropy: float


class History(Struct, kw_only=True):
    """`examples` were trained on, and `held_out` ones were not."""

    examples: int = 0
    held_out: int = 0
    epochs: list[Epoch] = []
    rounds: list[Round] = []


def page_of(title: str, command: str, history: History) -> str:
    epochs, rounds = history.epochs, history.rounds
    checked = [each for each in epochs if each.agreement is not None]
    losses = [
        [(each.epoch, Estimate(each.loss, None)) for each in epochs],
        [(each.epoch, Estimate(each.held_out_loss, None)) for each in checked],
    ]
    agreement = [(each.epoch, report.percent(each.agreement, None)) for each in checked]
    regret = [(each.epoch, Estimate(each.regret, None)) for each in checked if each.regret is not None]
    score = [(each.hands, Estimate(each.score, each.score_ci)) for each in rounds]
    wins = [(each.hands, report.percent(each.win_rate, each.win_rate_ci)) for each in rounds]
    parts = [
        _plot("Loss", "Epochs", losses, ("Training", "Games kept apart")),
        _plot("Moves that agree with the teacher's, in percent", "Epochs", [agreement]),
        _plot("What a decision loses, by the teacher's values", "Epochs", [regret]),
        _plot("PPO: score per hand", "Hands played", [score]),
        _plot("PPO: hands won, in percent", "Hands played", [wins]),
    ]
    return report.page(title, command, parts, of="training")


def _plot(title: str, along: str, lines: Sequence[Sequence[tuple[float, Estimate]]], names: Sequence[str] = ()) -> str:
    curves = [plots.Curve(colour, points) for colour, points in enumerate(lines) if points]
    return report.section(title, plots.curves(title, along, curves), report.legend(names)) if curves else ""
