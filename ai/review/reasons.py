"""What a decision turned on, and one sentence on why the best action beats the one played.

It reads only what any `Advice` may hold. The terms say whether safety or the hand made the difference, and the
distances, useful tiles, dangers and figures say how.
"""

from game.engine.actions import Abort, Action, Call, DeclareWin, Discard, Pass
from game.engine.advice import Advice, Option
from game.engine.reading import MEDIUM_FROM, term_pairs, useful_count
from game.engine.review import Kind
from game.engine.view import View
from game.rulebook.schema import Rules
from game.tiles import format_tiles, indicated_by
from game.words.advice import distance, percent, roughly
from game.words.table import call_name, capital

_SAFETY_TERMS = ("dealing in", "danger", "exposes")
_KONG, _CHANCE, _VALUE = "Kong", "Chance to win", "Likely value"
_NOTICEABLE = 1.1
"""One figure is said to beat another from this ratio on."""
_MOST_TILES = 3


def explain(view: View, advice: Advice, played: Option) -> tuple[Kind, str]:
    """Where the best action was played, it is set against the second, or the advisor's own first reason is given."""
    best = advice.options[0]
    if played is not best:
        return _Contrast(view, advice, best, played).told()
    kind, against_the_second = _Contrast(view, advice, best, advice.options[1]).told()
    return kind, best.reasons[0] if best.reasons and not isinstance(best.action, Call) else against_the_second


def about_as_good(rules: Rules, best: Action) -> str:
    return f"About as good as {_named(rules, best)}."


def _named(rules: Rules, action: Action) -> str:
    """As the subject of a sentence."""
    match action:
        case Discard(tile, ready):
            return f"{rules.words.ready} with {tile}" if ready else f"discarding {tile}"
        case Call(kind, tiles):
            return f"{call_name(rules, kind)} with {format_tiles(tiles)}"
        case Abort():
            return "calling the hand off"
    return "passing" if isinstance(action, Pass) else "taking the win"


def _figure(option: Option, name: str) -> float:
    return next((figure.value for figure in option.figures if figure.name == name), 0.0)


class _Contrast:
    def __init__(self, view: View, advice: Advice, better: Option, worse: Option) -> None:
        self.view, self.advice, self.better, self.worse = view, advice, better, worse
        self.good, self.bad = _named(view.rules, better.action), _named(view.rules, worse.action)
        self.gaps = {name: ours - theirs for name, (ours, theirs) in term_pairs(better, worse).items()}
        self.loss = better.value - worse.value
        self.safety = sum(gap for name, gap in self.gaps.items() if any(w in name.lower() for w in _SAFETY_TERMS))
        """How much of the loss is owed to danger. It is below 0 if the worse action is the safer."""

    def told(self) -> tuple[Kind, str]:
        kind, sentence = self._told()
        return kind, capital(sentence)

    def _told(self) -> tuple[Kind, str]:
        actions = self.better.action, self.worse.action
        if any(isinstance(action, DeclareWin | Abort) for action in actions):
            return "win", self._ending()
        is_call = any(isinstance(action, Call | Pass) for action in actions)
        if not is_call and (sentence := self._declaring()):
            return "ready", sentence
        if self.safety > self.loss / 2 > 0:
            return "call" if is_call else "defence", self._too_bold()
        if not is_call and self._is_too_careful():
            return "defence", self._too_careful()
        if is_call:
            return "call", self._calling() or self._by_the_terms()
        cheaper = self._cheaper()
        if not (cheaper and self._loses_more_worth_than_chance()) and (slower := self._slower()):
            return "speed", slower
        return ("value", cheaper) if cheaper else ("speed", self._less_likely() or self._by_the_terms())

    def _ending(self) -> str:
        loss, unit = roughly(self.loss), self.advice.unit
        if isinstance(self.better.action, DeclareWin):
            return f"the win was there to take, and {self.bad} gives up about {loss} {unit}."
        if isinstance(self.better.action, Abort):
            return f"this deal is so poor that playing it out costs about {loss} {unit} against calling it off."
        return f"{self.bad} ends a hand that is worth about {loss} {unit} more after {self.good}."

    def _declaring(self) -> str:
        """Nothing, unless declaring is the difference: the same tile goes, or both actions leave the hand ready."""
        better, worse = self.better.action, self.worse.action
        if not isinstance(better, Discard) or not isinstance(worse, Discard) or better.ready == worse.ready:
            return ""
        if better.tile != worse.tile and (self.better.shanten, self.better.useful) != (0, self.worse.useful):
            return ""
        word, waits = self.view.rules.words.ready, format_tiles(self.better.useful)
        if better.ready:
            with_it, without = _figure(self.better, _VALUE), _figure(self.worse, _VALUE)
            if with_it > _NOTICEABLE * without > 0:
                return f"{word} lifts a win on {waits} from about {roughly(without)} points to {roughly(with_it)}."
            return f"{word} is worth its risks here: staying silent makes less of the wait on {waits}."
        if self.safety > self.loss / 2:
            return f"{word} gives up all defence, and a win on {waits} does not gain enough by it."
        return f"staying silent is worth more than {word}, which adds too little to this wait on {waits}."

    def _too_bold(self) -> str:
        better, worse = self.better, self.worse
        if worse.risk <= _NOTICEABLE * better.risk or not worse.dangers:
            if self._cost(worse) > _NOTICEABLE * self._cost(better) > 0:
                return f"{self.bad} is dangerous against a costlier hand than {self.good} is."
            return f"{self.bad} leaves the hand more exposed than {self.good}, and gains too little for it."
        if isinstance(worse.action, Call) and self.advice.calibrated:
            return f"{self.bad} forces a discard that deals in {percent(worse.risk)} of the time, for too little gain."
        if worse.shanten and worse.shanten > 1 and self.advice.calibrated:
            far, risk = distance(worse.shanten), percent(worse.risk)
            return f"{self.bad} deals in {risk} of the time, too often for a hand {far}; {self.good} is safer."
        if not self.advice.calibrated:
            return f"{self.bad} risks dealing in more than this hand repays; {self.good} is safer."
        risk, cost = percent(worse.risk), roughly(self._cost(worse) / worse.risk)
        if not better.risk:
            return f"{self.bad} deals in {risk} of the time, for about {cost} points, while {self.good} is safe."
        other = percent(better.risk)
        return f"{self.bad} deals in {risk} of the time, for about {cost} points, against {other} for {self.good}."

    @staticmethod
    def _cost(option: Option) -> float:
        return sum(danger.chance * danger.cost for danger in option.dangers)

    def _is_too_careful(self) -> bool:
        return self.safety < 0 and self.better.risk >= max(MEDIUM_FROM / 2, 2 * self.worse.risk)

    def _too_careful(self) -> str:
        state = distance(self.better.shanten or 0).lower()
        if self.advice.calibrated:
            risk = percent(self.better.risk)
            return f"{self.bad} is too careful: a hand that is {state} is worth the {risk} risk of {self.good}."
        return f"{self.bad} is too careful: a hand that is {state} is worth the risk of {self.good}."

    def _slower(self) -> str:
        better, worse = self.better, self.worse
        if better.shanten is None or worse.shanten is None or better.shanten > worse.shanten:
            return ""
        more, fewer = useful_count(better), useful_count(worse)
        if better.shanten < worse.shanten:
            if better.shanten == 0 and better.useful:
                waits = format_tiles(better.useful)
                if isinstance(better.action, Call):
                    return f"{self.good} makes the hand ready, waiting on {waits} with {more} unseen."
                return f"{self.bad} gives up a ready hand: {self.good} waits on {waits} with {more} unseen."
            behind, ahead = distance(worse.shanten), distance(better.shanten).lower()
            return f"{self.bad} leaves the hand {behind}, where {self.good} leaves it {ahead}."
        if more < _NOTICEABLE * fewer or more == fewer:
            return ""
        if better.shanten == 0 and worse.useful:
            wide, narrow = format_tiles(better.useful), format_tiles(worse.useful)
            return f"{self.good} leaves a wait on {wide} with {more} unseen, against {fewer} for the wait on {narrow}."
        lost = [tile for tile, copies in better.useful.items() if copies and tile not in worse.useful]
        if 0 < len(lost) <= _MOST_TILES:
            tiles = " or ".join(map(str, lost))
            return (
                f"{self.good} keeps {more} useful tiles against {fewer}: after {self.bad}, drawing {tiles} is no help."
            )
        return f"{self.good} keeps {more} useful tiles, against {fewer} after {self.bad}."

    def _calling(self) -> str:
        better, worse = self.better, self.worse
        if isinstance(worse.action, Call) and _figure(worse, _CHANCE) < _figure(better, _CHANCE) / 4:
            return f"{self.bad} leaves few ways to a hand that may win, where {self.good} keeps them open."
        is_claim = isinstance(better.action, Pass) and worse.shanten is not None
        if is_claim and worse.shanten == better.shanten and useful_count(worse) <= useful_count(better):
            return f"{self.bad} shows a set without bringing the hand any nearer to ready."
        if self.gaps.get(_KONG, 0) > self.loss / 2 > 0:
            if isinstance(better.action, Call):
                return f"{self.good} gains more than it risks, and brings a replacement draw."
            return f"{self.bad} may do more for the other players than for this hand."
        return self._slower() or self._cheaper() or self._less_likely()

    def _loses_more_worth_than_chance(self) -> bool:
        worths = _figure(self.better, _VALUE), _figure(self.worse, _VALUE)
        chances = _figure(self.better, _CHANCE), _figure(self.worse, _CHANCE)
        return worths[0] * chances[1] > chances[0] * worths[1]

    def _cheaper(self) -> str:
        more, less = _figure(self.better, _VALUE), _figure(self.worse, _VALUE)
        if not more > _NOTICEABLE * less > 0 or roughly(more) == roughly(less):
            return ""
        high, low, action = roughly(more), roughly(less), self.worse.action
        dora = {indicated_by(tile).kind for tile in self.view.indicators}
        if isinstance(action, Discard) and (action.tile.is_red or action.tile.kind in dora):
            return f"{action.tile} is dora: without it a win is worth about {low} points, and {high} after {self.good}."
        return f"{self.good} plays for a win of about {high} points, against {low} after {self.bad}."

    def _less_likely(self) -> str:
        more, less = _figure(self.better, _CHANCE), _figure(self.worse, _CHANCE)
        if more <= less:
            return ""
        if self.advice.calibrated and percent(more) != percent(less):
            return f"the hand wins {percent(more)} of the time after {self.good}, and {percent(less)} after {self.bad}."
        return f"{self.good} leaves a hand that is likelier to win than {self.bad} does."

    def _by_the_terms(self) -> str:
        name = max(self.gaps, key=self.gaps.__getitem__, default="")
        if not name or self.gaps[name] <= 0:
            return f"{self.good} is valued no lower than {self.bad}."
        return f"{self.bad} falls behind {self.good}, mainly on one count: “{name}”."
