"""The whole path to a model: games, examples, supervised learning, then PPO."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ai.arena import export
from ai.arena.fixtures import encoded
from ai.learned.history import Epoch, History, Round, page_of
from ai.learned.models import Card, Model, write_model
from ai.learned.network import policy_shapes, random_weights
from ai.learned.ppo import Course, reinforce
from ai.learned.supervised import teach
from ai.learned.symmetry import Symmetries
from ai.learned.workshop import Workshop
from game import text
from game.errors import SparrowError
from game.rulebook.schema import Rules

CURVES = "curves.html"


@dataclass(frozen=True, kw_only=True)
class Recipe:
    """The options of `sparrow train`, and the `command` that they came in."""

    rules: Rules
    records: Sequence[Path]
    teacher: str
    hands: int
    epochs: int
    rounds: int
    round_hands: int
    near: int
    start: Model | None
    width: int
    blocks: int
    seed: int
    command: str


def train(recipe: Recipe, out: Path, shop: Workshop) -> History:
    """Write the model to `out` once it is finished, and the learning curves into the workshop as they grow."""
    rules, start, seed, history = recipe.rules, recipe.start, recipe.seed, History()
    weights = start.weights if start else random_weights(policy_shapes(recipe.width, recipe.blocks), seed)

    def plot() -> None:
        export.write(shop.folder / CURVES, page_of(f"Learning {rules.name}", recipe.command, history))

    def tell(figures: Epoch | Round) -> None:
        shop.reporter.say(_in_words(figures))
        plot()

    lessons = shop.imported(rules, _files(recipe.records))
    lessons += shop.played(encoded(rules), recipe.teacher, seed, recipe.hands)
    is_taught = bool(recipe.records or recipe.hands)
    if is_taught:
        weights = teach(
            shop,
            shop.examples(lessons),
            weights,
            Symmetries(rules),
            history,
            epochs=recipe.epochs,
            seed=seed,
            is_new=not start,
            on_epoch=lambda: tell(history.epochs[-1]),
        )
    if recipe.rounds:
        course = Course(encoded(rules), recipe.round_hands, recipe.near, seed, is_new=not (start or is_taught))
        weights = reinforce(shop, course, weights, history, recipe.rounds, lambda: tell(history.rounds[-1]))
    commands = (*(start.card.commands if start else ()), recipe.command)
    write_model(out, Model(weights, Card(rules=rules.id, commands=commands)))
    plot()
    return history


def _files(records: Sequence[Path]) -> Iterator[Path]:
    """A folder stands for all the files in it and below it, but for hidden ones."""
    for path in records:
        if not path.is_dir():
            yield path
            continue
        found = (each for each in sorted(path.rglob("*")) if each.is_file())
        files = [each for each in found if not any(part.startswith(".") for part in each.relative_to(path).parts)]
        if not files:
            raise SparrowError(f"{text.plain(str(path))} holds no files")
        yield from files


def _in_words(figures: Epoch | Round) -> str:
    if isinstance(figures, Round):
        return f"round {figures.round}: score {figures.score:+.2f} a hand, {figures.win_rate:.0%} of hands won"
    if figures.agreement is None:
        return f"epoch {figures.epoch}: loss {figures.loss:.3f}"
    return f"epoch {figures.epoch}: loss {figures.loss:.3f}, {figures.agreement:.1%} agreement on games kept apart"
