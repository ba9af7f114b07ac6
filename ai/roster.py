"""Every bot, by name. Listing and checking names is quick: a bot's code is imported only when one is made."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ai.learned.shelf import has_model, model_path
from ai.players.options import Choice, File, Number, Value, read_options
from ai.protocols.outside import TIMEOUTS as OUTSIDE
from ai.protocols.outside import Outside, is_outside
from game import folders
from game.engine.players import HUMAN, Entry, Player
from game.errors import SparrowError
from game.language import mark
from game.rulebook.schema import Rules
from game.text import find_name, suggestion

if TYPE_CHECKING:
    from ai.players.bot import Bot
    from ai.review.reviewer import GameReviewer


@dataclass(frozen=True)
class Listing:
    """Where a bot's class is, as `module:Class`, and the keywords that it takes besides `epsilon`."""

    place: str
    options: Mapping[str, Number | Choice | File] = field(default_factory=dict)


BOTS = {
    "random": Listing("ai.players.random:RandomBot"),
    "greedy": Listing("ai.players.greedy:Greedy"),
    "heuristic": Listing("ai.players.heuristic:Heuristic"),
    "evaluator": Listing(
        "ai.players.evaluator:Evaluator", {"goal": Choice(("value", "speed")), "effort": Number(0.1, 16)}
    ),
    "mdp-fold": Listing("ai.players.mdp_fold:MdpFold", {"effort": Number(0.1, 16)}),
    "mdp": Listing("ai.players.mdp:Mdp", {"effort": Number(0.1, 8)}),
    "csp": Listing("ai.players.csp:Csp"),
    "shaping": Listing("ai.players.shaping:Shaping", {"weight": Number(0, 10)}),
    "simcat": Listing("ai.players.simcat:Simcat", {"simulations": Number(2, 1_000_000, whole=True)}),
    "learned": Listing("ai.players.learned:Learned", {"model": File()}),
}

LEVELS = (
    Entry("greedy:epsilon=0.5", mark("Beginner"), mark("Heads for a complete hand, and often takes the slow way.")),
    Entry("greedy", mark("Casual"), mark("Races for the quickest hand, whatever it is worth, and never defends.")),
    Entry("heuristic", mark("Club"), mark("Plays for a hand that may win, and folds against a clear threat.")),
    Entry(
        "evaluator", mark("Expert"), mark("Weighs what each hand may be worth against what your discards give away.")
    ),
    Entry(
        "mdp", mark("Master"), mark("Plans the hand to its end, pushes or folds by the odds, and plays for its place.")
    ),
)
_LEARNED = Entry("learned", mark("Learned"), mark("A neural network that learnt to play from example games."))
DEFAULT = "evaluator"
JUDGE = "mdp"
"""The advisor that reviews games, unless another is named."""

ADVISORS = (
    Entry(
        "mdp", mark("MDP"), mark("Expected score by the four ways that a hand can end, with your place in the match.")
    ),
    Entry(
        "evaluator",
        mark("Evaluator"),
        mark("Expected score: what the hand may become, against what the rivals may hold."),
    ),
    Entry("learned", mark("Learned"), mark("How strongly a trained network prefers each move.")),
    Entry("heuristic", mark("Heuristic"), mark("The tiles missing to a legal win, then the number of useful tiles.")),
    Entry("simcat", mark("SIMCAT"), mark("How often simulated draws complete the hand, if every one is kept.")),
    Entry("greedy", mark("Greedy"), mark("Shanten, then the number of useful tiles.")),
    Entry("csp", mark("CSP"), mark("Loh's method: the tiles that fit each hand type, found by swaps and reshuffles.")),
    Entry("shaping", mark("Shaping"), mark("The ShangTing score and its bonus, one draw ahead.")),
)

_EPSILON = {"epsilon": Number(0, 1)}


class Bots:
    """The `Roster` that the front end and the commands are given."""

    levels: Sequence[Entry] = LEVELS
    default: str = DEFAULT
    advisors: Sequence[Entry] = ADVISORS

    def __init__(self, trusted: Iterable[str] = ()) -> None:
        self._trusted = frozenset(trusted)

    def trusting(self, specs: Iterable[str]) -> "Bots":
        return Bots(self._trusted.union(specs))

    @property
    def named(self) -> Sequence[Entry]:
        levels = {entry.spec for entry in self.levels}
        return [*self.levels, *(entry for entry in self.advisors if entry.spec not in levels)]

    def opponents_for(self, rules: Rules) -> Sequence[Entry]:
        return [*self.levels, _LEARNED] if has_model(rules) else self.levels

    def advisors_for(self, rules: Rules) -> Sequence[Entry]:
        return [entry for entry in self.advisors if entry.spec != "learned" or has_model(rules)]

    def check(self, spec: str, rules: Rules | None = None) -> None:
        if is_outside(spec):
            self._outside(spec).check(rules)
            return
        name, options = parse(spec)
        if name == "learned" and rules:
            model_path(rules, str(options.get("model", "")))

    def player(self, spec: str, rules: Rules, seed: int, seat: int) -> Player:
        if is_outside(spec):
            return self._outside(spec).player(rules, seed, seat)
        return make_bot(spec, rules, seed, seat)

    def advisor(self, spec: str, rules: Rules) -> "Bot":
        if is_outside(spec):
            raise SparrowError(f"an outside program cannot explain its choices; {suggestion('', BOTS)}")
        return make_bot(spec, rules, 0, 0)

    def reviewer(self, by: str = "", strictness: float = 1.0) -> "GameReviewer":
        from ai.review.reviewer import GameReviewer

        if is_outside(by):
            raise SparrowError(f"an outside program cannot explain its choices; {suggestion('', BOTS)}")
        name, options = parse(by or JUDGE)
        settings = ",".join(f"{key}={value}" for key, value in sorted(options.items()) if key not in _EPSILON)
        spec = f"{name}:{settings}" if settings else name
        source = folders.ROOT.joinpath(*BOTS[name].place.partition(":")[0].split(".")).with_suffix(".py")
        files = [Path(str(value)) for key, value in options.items() if isinstance(BOTS[name].options.get(key), File)]
        return GameReviewer(spec, partial(make_bot, spec), source, strictness, files)

    def _outside(self, spec: str) -> Outside:
        if spec not in self._trusted:
            raise SparrowError(f"'{spec[:200]}' is an outside program, which runs only when you name it with -p")
        return Outside.parse(spec)


def parse(spec: str) -> tuple[str, dict[str, Value]]:
    """A bot's name and its options.

    >>> parse("Greedy: epsilon=0.2")
    ('greedy', {'epsilon': 0.2})
    """
    typed, _, options = spec.partition(":")
    name = find_name(typed, BOTS)
    if name is None:
        if find_name(typed, [HUMAN]):
            raise SparrowError(f"{HUMAN} can only sit at the table, and this needs a bot; {suggestion('', BOTS)}")
        raise SparrowError(f"there is no player {typed[:60]!r}; {suggestion(typed, [*BOTS, *OUTSIDE])}")
    return name, read_options(name, options, {**BOTS[name].options, **_EPSILON})


def warm_up_stages() -> list[Callable[[], object]]:
    """Calls that between them compile every kernel: the engine's first, then each bot's, then those of luck."""
    return [_warm_up_shapes, *(partial(_warm_up_bot, name) for name in BOTS), _warm_up_luck]


def make_bot(spec: str, rules: Rules, seed: int = 0, seat: int = 0) -> "Bot":
    """One of our own bots, such as `greedy:epsilon=0.2`. Its random choices follow from `seed` and `seat`."""
    name, options = parse(spec)
    return _class_of(name)(rules, seed, seat, **options)  # type: ignore[arg-type]


def _class_of(name: str) -> "type[Bot]":
    module, _, attribute = BOTS[name].place.partition(":")
    found: type[Bot] = getattr(import_module(module), attribute)
    return found


def _warm_up_shapes() -> None:
    import numpy as np

    from game.shapes.distance import Shapes
    from game.tiles import KINDS

    shapes, counts = Shapes(), bytearray(KINDS)
    shapes.shanten(counts)
    shapes.useful(counts)
    shapes.after_each_discard(counts)
    shapes.shanten_batch(np.zeros((1, KINDS), np.uint8))


def _warm_up_bot(name: str) -> None:
    _class_of(name).warm_up()


def _warm_up_luck() -> None:
    from ai.review.luck import warm_up

    warm_up()
