"""The MDP player's time for a decision, and how it compares with another program on the same positions.

python -m benchmarks.mdp speed
python -m benchmarks.mdp peer 'akochan:COMMAND {seat}' [--positions 300] [--show]
"""

import itertools
import statistics
import time
from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

import psutil
import typer

from ai.roster import Bots, make_bot
from benchmarks.evaluator import VARIANTS, times_of
from game.engine.actions import Action, Discard
from game.engine.game import Game, play_hand
from game.engine.players import close_all, faults_of
from game.engine.position import format_position
from game.engine.view import View
from game.estimates import Ratio
from game.rulebook.loader import load_rules

_ASKED = 0.12
"""The share of the decisions that the peer is asked about, so that they come from many hands."""

app = typer.Typer(add_completion=False)


class Shared(NamedTuple):
    """A position, and each program's move with its seconds of CPU."""

    wall: int
    view: View
    legal: Sequence[Action]
    ours: Action
    theirs: Action
    our_time: float
    their_time: float


def shared_positions(peer: str, seed: int) -> Iterator[Shared]:
    """Four `mdp` play Riichi, and the peer is asked what it would do. A discard after a claim is left out."""
    rules, roster, chance = load_rules("riichi"), Bots().trusting([peer]), Random(seed)
    bot = make_bot("mdp", rules)
    play_hand(Game(rules, seed - 1), [bot] * 4)
    for wall in itertools.count(seed):
        game, guests = Game(rules, wall), [roster.player(peer, rules, wall, seat) for seat in range(4)]
        game.next_hand()
        try:
            while decision := game.decision:
                view, start = game.view(decision.seat), time.process_time()
                ours = bot.choose(view, decision.legal)
                taken = time.process_time() - start
                if len(decision.legal) > 1 and (view.drawn or view.offer) and chance.random() < _ASKED:
                    guest, start = guests[decision.seat], _time_of_children()
                    theirs = guest.choose(view, decision.legal)
                    if faults := faults_of(guest):
                        raise SystemExit(f"the peer failed at {format_position(view)}: {faults[0]}")
                    yield Shared(wall, view, decision.legal, ours, theirs, taken, _time_of_children() - start)
                game.act(ours)
        finally:
            close_all(guests)


def _time_of_children() -> float:
    return sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children(recursive=True))


def _spread(milliseconds: Sequence[float]) -> str:
    worst = statistics.quantiles(milliseconds, n=100, method="inclusive")[-1]
    return f"{len(milliseconds):5} decisions  median {statistics.median(milliseconds):7.1f} ms  99% {worst:7.1f} ms"


def _agreement(positions: Sequence[Shared]) -> str:
    agreed = Ratio()
    for _, hand in itertools.groupby(positions, key=lambda each: each.wall):
        same = [each.ours == each.theirs for each in hand]
        agreed.add(sum(same), len(same))
    return f"{agreed.mean:.1%} ± {100 * (agreed.estimate.ci or 0):.1f} of {len(positions)}"


@app.command()
def speed(hands: int = 8) -> None:
    """CPU time in each variant, beside the evaluator's in the same games."""
    for name in VARIANTS:
        times = times_of(load_rules(name), ("mdp", "evaluator", "mdp", "mdp-fold"), hands)
        for spec, taken in times.items():
            ratio = statistics.median(taken) / statistics.median(times["evaluator"])
            print(f"{name:10} {spec:10} {_spread(taken)}  {ratio:.2f} times the evaluator's median")


@app.command()
def peer(command: str, positions: int = 300, seed: int = 0, show: bool = False) -> None:
    """Agreement and CPU time. --show prints each position on which the two differ, as the lab takes it."""
    found = []
    for each in itertools.islice(shared_positions(command, seed), positions):
        found.append(each)
        if show and each.ours != each.theirs:
            print(f"{each.ours} / {each.theirs}: {format_position(each.view)}", flush=True)
    print("agreement  ", _agreement(found))
    print("  on turn  ", _agreement([each for each in found if not each.view.offer]))
    print("  on claims", _agreement([each for each in found if each.view.offer]))
    print("  on a discard against a declared rival", _agreement([each for each in found if _defends(each)]))
    ours, theirs = [1000 * each.our_time for each in found], [1000 * each.their_time for each in found]
    print(f"mdp  {_spread(ours)}\npeer {_spread(theirs)}")
    print(f"ratio of medians {statistics.median(theirs) / statistics.median(ours):.0f}")


def _defends(each: Shared) -> bool:
    return isinstance(each.ours, Discard) and any(each.view.ready) and not each.view.ready[each.view.seat]


if __name__ == "__main__":
    app()
