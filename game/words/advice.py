"""The numbers and choices of an `Advice`, as a player reads them."""

from collections.abc import Iterable, Mapping, Sequence

from game.engine.actions import Action, Call, DeclareWin, Discard, Pass
from game.engine.advice import Danger, Figure, Option, Rival, Target
from game.engine.reading import band, useful_count
from game.engine.view import View
from game.language import mark, tr, tr_count
from game.rulebook.names import local, words_of
from game.rulebook.schema import Rules
from game.tiles import TILES, Tile, format_tiles
from game.words.table import call_name, capital

_BOUNDS = {"exact": "", "at most": "≤ ", "at least": "≥ ", "about": "≈ "}
SUITS = (mark("characters"), mark("dots"), mark("bamboo"))
_BANDS = {"safe": mark("Safe"), "low": mark("Low"), "medium": mark("Medium"), "high": mark("High")}
_GRADES = (mark("Low"), mark("Medium"), mark("High"))
_READINESS = (mark("Probably not ready"), mark("May be ready"), mark("Probably ready"))
_LIKELY, _POSSIBLE = 0.5, 0.2


def places_for(values: Iterable[float]) -> int:
    """The decimals that suit numbers which are shown together."""
    largest = max(map(abs, values), default=0)
    return 0 if largest >= 100 else 2 if largest >= 10 else 3 if largest >= 0.1 else 4


def amount(value: float, places: int, *, sign: bool = False) -> str:
    return f"{value:{'+' if sign and round(value, places) else ''}z,.{places}f}".replace("-", "−")


def roughly(value: float) -> str:
    """An estimate, to two significant digits."""
    return amount(float(f"{value:.2g}"), int(abs(value) < 10 and round(value, 1) != round(value)))


def percent(chance: float) -> str:
    return "<1%" if 0 < chance < 0.005 else ">99%" if 0.995 <= chance < 1 else f"{chance:.0%}"


def duration(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds >= 1 else f"{1000 * seconds:.{int(seconds < 0.01)}f} ms"


def _grade(chance: float) -> int:
    return (chance >= _POSSIBLE) + (chance >= _LIKELY)


def figure_text(figure: Figure, calibrated: bool) -> str:
    if figure.unit == "chance":
        return percent(figure.value) if calibrated else tr(_GRADES[_grade(figure.value)])
    if figure.unit:
        return f"{roughly(figure.value)} {tr(figure.unit)}"
    return amount(figure.value, 0 if figure.value == round(figure.value) else 2)


def fit_text(target: Target) -> str:
    return f"{_BOUNDS[target.bound]}{target.fit}"


def action_name(view: View, action: Action) -> str:
    words = words_of(view.rules)
    match action:
        case Discard(ready=ready):
            return words.ready if ready else tr("Discard")
        case Call(kind):
            return call_name(view.rules, kind)
        case DeclareWin():
            return words.win if view.offer else words.self_draw
    return tr("Pass") if isinstance(action, Pass) else tr("Call it off")


def action_tiles(action: Action) -> tuple[Tile, ...]:
    """The tiles that tell an action from others of its name."""
    if isinstance(action, Call):
        return action.tiles if action.kind in ("chow", "pung") else action.tiles[:1]
    return (action.tile,) if isinstance(action, Discard) else ()


def action_text(view: View, action: Action) -> str:
    return f"{action_name(view, action)} {format_tiles(action_tiles(action))}".strip()


def action_named(rules: Rules, action: Action) -> str:
    """As the subject of a sentence."""
    match action:
        case Discard(tile, ready):
            return (
                tr("{ready} with {tile}", ready=words_of(rules).ready, tile=tile)
                if ready
                else tr("discarding {tile}", tile=tile)
            )
        case Call(kind, tiles):
            return tr("{call} with {tiles}", call=call_name(rules, kind), tiles=format_tiles(tiles))
        case DeclareWin():
            return tr("taking the win")
    return tr("passing") if isinstance(action, Pass) else tr("calling the hand off")


def target_name(rules: Rules, name: str) -> str:
    return capital(local(rules, name) if name in rules.patterns else tr(name))


def distance(shanten: int) -> str:
    return tr("Complete") if shanten < 0 else tr("{shanten} from ready", shanten=shanten) if shanten else tr("Ready")


def progress(option: Option) -> str:
    if option.shanten is None:
        return ""
    useful = tr("{useful_count} useful", useful_count=useful_count(option)) if option.useful else ""
    return " · ".join(filter(None, (distance(option.shanten), useful)))


def progress_sentence(shanten: int, useful: Mapping[Tile, int]) -> str:
    """How far a hand is, and what helps it."""
    copies, tiles = sum(useful.values()), format_tiles(useful)
    if shanten <= 0:
        return (
            tr("Ready, waiting on {tiles}: {copies} unseen.", tiles=tiles, copies=copies)
            if useful
            else tr("Ready, with no tile to wait on.")
        )
    return tr_count(
        "{shanten} from ready; {count} unseen tile helps: {tiles}.",
        "{shanten} from ready; {count} unseen tiles help: {tiles}.",
        copies,
        shanten=shanten,
        tiles=tiles,
    )


def then_discard(kind: int | None) -> list[str]:
    return [] if kind is None else [tr("Then discard {tile}.", tile=TILES[kind])]


def fresh_reasons(option: Option) -> list[str]:
    """The reasons, without one that only gives the distance and lists the useful tiles: those are pictured."""
    pictured = progress_sentence(option.shanten or 0, option.useful) if option.useful else None
    return [reason for reason in option.reasons if reason != pictured]


def risk_text(dangers: Sequence[Danger], chance: float, calibrated: bool) -> str:
    level = band(dangers, chance)
    return percent(max(chance, 1e-9)) if calibrated and level != "safe" else tr(_BANDS[level])


def readiness(view: View, rival: Rival, calibrated: bool) -> str:
    if view.ready[rival.seat]:
        return words_of(view.rules).ready
    if calibrated:
        return tr("{chance} ready", chance=percent(rival.ready))
    return tr(_READINESS[_grade(rival.ready)])


def collected(rival: Rival) -> str:
    """The suit that `rival` most likely collects, if any stands out."""
    return next((tr(name) for name, chance in zip(SUITS, rival.suits, strict=False) if chance >= _LIKELY), "")
