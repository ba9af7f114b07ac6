"""How long a review takes, and whether it tells worse play from better.

python -m benchmarks.review speed [--peer-seconds 46]
python -m benchmarks.review grades
"""

import contextlib
import os
import tempfile
import time
from collections.abc import Iterator
from unittest import mock

import typer

from ai.roster import JUDGE, Bots, make_bot
from game.engine.game import Game, play, play_hand
from game.estimates import Ratio
from game.rulebook.loader import load_rules
from tests.review import planted

TARGET = 1 / 50
EPSILONS = (0, 0.1, 0.3, 0.6, 1)

app = typer.Typer(add_completion=False)


@contextlib.contextmanager
def empty_cache() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder, mock.patch.dict(os.environ, SPARROW_HOME=folder):
        yield


@app.command()
def speed(by: str = JUDGE, peer_seconds: float = 46.0, matches: int = 2, seed: int = 0) -> None:
    """Processor time to review one seat of East-South Riichi matches, per hand, against a peer's seconds."""
    rules, hands, decisions = load_rules("riichi"), 0, 0
    assert rules.match.rounds == 2
    seconds = dict.fromkeys(("review", "skill and luck", "from the cache"), 0.0)
    with empty_cache():
        reviewer = Bots().reviewer(by)
        for match in range(matches + 1):  # the first is a single hand, which loads the kernels
            game = Game(rules, seed + match)
            (play if match else play_hand)(game, [make_bot("heuristic", rules, match, seat) for seat in range(4)])
            times = [time.process_time()]
            review = reviewer.analyse(rules, game.steps, 0).run()
            times.append(time.process_time())
            reviewer.skill_and_luck(rules, game.steps, 0)
            times.append(time.process_time())
            assert reviewer.cached(rules, game.steps, 0).complete
            times.append(time.process_time())
            if match:
                hands, decisions = hands + review.hands, decisions + len(review.decisions)
                for name, start, end in zip(seconds, times, times[1:], strict=False):
                    seconds[name] += end - start
    print(f"{reviewer.by}: {hands} hands, {decisions} decisions")
    for name, taken in seconds.items():
        print(f"{name:15} {taken / hands:7.3f} s a hand")
    share = (seconds["review"] + seconds["skill and luck"]) / hands / peer_seconds
    print(f"1/{1 / share:.0f} of the peer's {peer_seconds:g} s; the target is 1/{1 / TARGET:.0f}")
    raise typer.Exit(share >= TARGET)


@app.command()
def grades(
    by: str = JUDGE, player: str = "heuristic", rules: str = "riichi", hands: int = 20, seed: int = 1000
) -> None:
    """The planted blunders, then the mean loss of `player` at each epsilon, on the same walls."""
    loaded = load_rules(rules)
    with empty_cache():
        reviewer = Bots().reviewer(by)
        for plant in planted.RIICHI:
            game = plant()
            last = reviewer.analyse(game.rules, game.steps, 0).run().decisions[-1]
            print(f"{plant.__name__:32} loss {last.loss:8,.1f}  {last.grade}")
        for epsilon in EPSILONS:
            loss, agreement = Ratio(), Ratio()
            for wall in range(seed, seed + hands):
                game, seat = Game(loaded, wall), wall % loaded.players
                specs = [f"{player}:epsilon={epsilon * (each == seat)}" for each in range(4)]
                play_hand(game, [make_bot(spec, loaded, wall, each) for each, spec in enumerate(specs)])
                summary = reviewer.analyse(loaded, game.steps, seat).run().summary
                loss.add(summary.loss, summary.decisions)
                agreement.add(summary.agreed, summary.decisions)
            mean = f"{loss.mean:7.2f} ± {loss.estimate.ci or 0:.2f}"
            print(
                f"epsilon {epsilon:<4} mean loss {mean}  agreement {agreement.mean:.0%}  ({loss.units:.0f} decisions)"
            )


if __name__ == "__main__":
    app()
