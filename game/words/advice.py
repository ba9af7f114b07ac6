"""The numbers and choices of an `Advice`, as a player reads them."""

from collections.abc import Iterable, Sequence

from game.engine.actions import Action, Call, DeclareWin, Discard, Pass
from game.engine.advice import Danger, Figure, Option, Rival, Target
from game.engine.reading import band, useful_count
from game.engine.view import View
from game.tiles import Tile, format_tiles
from game.words.table import call_name

_BOUNDS = {"exact": "", "at most": "≤ ", "at least": "≥ ", "about": "≈ "}
_SUITS = ("characters", "dots", "bamboo")
_GRADES = ("Low", "Medium", "High")
_READINESS = ("Probably not ready", "May be ready", "Probably ready")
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
        return percent(figure.value) if calibrated else _GRADES[_grade(figure.value)]
    if figure.unit:
        return f"{roughly(figure.value)} {figure.unit}"
    return amount(figure.value, 0 if figure.value == round(figure.value) else 2)


def fit_text(target: Target) -> str:
    return f"{_BOUNDS[target.bound]}{target.fit}"


def action_name(view: View, action: Action) -> str:
    words = view.rules.words
    match action:
        case Discard(ready=ready):
            return words.ready if ready else "Discard"
        case Call(kind):
            return call_name(view.rules, kind)
        case DeclareWin():
            return words.win if view.offer else words.self_draw
    return "Pass" if isinstance(action, Pass) else "Call it off"


def action_tiles(action: Action) -> tuple[Tile, ...]:
    """The tiles that tell an action from others of its name."""
    if isinstance(action, Call):
        return action.tiles if action.kind in ("chow", "pung") else action.tiles[:1]
    return (action.tile,) if isinstance(action, Discard) else ()


def action_text(view: View, action: Action) -> str:
    return f"{action_name(view, action)} {format_tiles(action_tiles(action))}".strip()


def distance(shanten: int) -> str:
    return "Complete" if shanten < 0 else f"{shanten} from ready" if shanten else "Ready"


def progress(option: Option) -> str:
    if option.shanten is None:
        return ""
    return distance(option.shanten) + (f" · {useful_count(option)} useful" if option.useful else "")


def fresh_reasons(option: Option) -> list[str]:
    """The reasons, without one that only gives the distance and lists the useful tiles: those are pictured."""
    opening, listing = distance(option.shanten or 0), format_tiles(option.useful)
    repeats = [each for each in option.reasons if each.startswith((f"{opening};", f"{opening},")) and listing in each]
    return [reason for reason in option.reasons if not (listing and reason in repeats)]


def risk_text(dangers: Sequence[Danger], chance: float, calibrated: bool) -> str:
    level = band(dangers, chance)
    return percent(max(chance, 1e-9)) if calibrated and level != "safe" else level.title()


def readiness(view: View, rival: Rival, calibrated: bool) -> str:
    if view.ready[rival.seat]:
        return view.rules.words.ready
    if calibrated:
        return f"{percent(rival.ready)} ready"
    return _READINESS[_grade(rival.ready)]


def collected(rival: Rival) -> str:
    """The suit that `rival` most likely collects, if any stands out."""
    return next((name for name, chance in zip(_SUITS, rival.suits, strict=False) if chance >= _LIKELY), "")
