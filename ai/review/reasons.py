"""What a decision turned on, and one sentence on why the best action beats the one played.

It reads only what any `Advice` may hold. The terms say whether safety or the hand made the difference, and the
distances, useful tiles, dangers and figures say how.
"""

from game.engine.actions import Abort, Action, Call, DeclareWin, Discard, Pass
from game.engine.advice import Advice, Option
from game.engine.reading import MEDIUM_FROM, term_pairs, useful_count
from game.engine.review import Kind
from game.engine.view import View
from game.language import mark, tr
from game.rulebook.names import words_of
from game.rulebook.schema import Rules
from game.rulebook.wording import listed
from game.tiles import dora_of, format_tiles
from game.words.advice import action_named, distance, percent, roughly
from game.words.table import capital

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
    return tr("About as good as {move}.", move=action_named(rules, best))


def _figure(option: Option, name: str) -> float:
    return next((figure.value for figure in option.figures if figure.name == name), 0.0)


class _Contrast:
    def __init__(self, view: View, advice: Advice, better: Option, worse: Option) -> None:
        self.view, self.advice, self.better, self.worse = view, advice, better, worse
        self.good, self.bad = action_named(view.rules, better.action), action_named(view.rules, worse.action)
        self.gaps = {name: ours - theirs for name, (ours, theirs) in term_pairs(better, worse).items()}
        self.loss = better.value - worse.value
        self.safety = sum(gap for name, gap in self.gaps.items() if any(w in name.lower() for w in _SAFETY_TERMS))
        """How much of the loss is owed to danger. It is below 0 if the worse action is the safer."""

    def told(self) -> tuple[Kind, str]:
        kind, sentence = self._told()
        return kind, capital(sentence)

    def _say(self, marked: str, **values: object) -> str:
        """`{good}` and `{bad}` are the two actions."""
        return tr(marked, good=self.good, bad=self.bad, **values)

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
        loss, unit = roughly(self.loss), tr(self.advice.unit)
        if isinstance(self.better.action, DeclareWin):
            return self._say(
                mark("the win was there to take, and {bad} gives up about {loss} {unit}."), loss=loss, unit=unit
            )
        if isinstance(self.better.action, Abort):
            return tr(
                "this deal is so poor that playing it out costs about {loss} {unit} against calling it off.",
                loss=loss,
                unit=unit,
            )
        return self._say(
            mark("{bad} ends a hand that is worth about {loss} {unit} more after {good}."), loss=loss, unit=unit
        )

    def _declaring(self) -> str:
        """Nothing, unless declaring is the difference: the same tile goes, or both actions leave the hand ready."""
        better, worse = self.better.action, self.worse.action
        if not isinstance(better, Discard) or not isinstance(worse, Discard) or better.ready == worse.ready:
            return ""
        if better.tile != worse.tile and (self.better.shanten, self.better.useful) != (0, self.worse.useful):
            return ""
        word, waits = words_of(self.view.rules).ready, format_tiles(self.better.useful)
        if better.ready:
            with_it, without = _figure(self.better, _VALUE), _figure(self.worse, _VALUE)
            if with_it > _NOTICEABLE * without > 0:
                low, high = roughly(without), roughly(with_it)
                return tr(
                    "{word} lifts a win on {waits} from about {low} points to {high}.",
                    word=word,
                    waits=waits,
                    low=low,
                    high=high,
                )
            return tr(
                "{word} is worth its risks here: staying silent makes less of the wait on {waits}.",
                word=word,
                waits=waits,
            )
        if self.safety > self.loss / 2:
            return tr(
                "{word} gives up all defence, and a win on {waits} does not gain enough by it.", word=word, waits=waits
            )
        return tr(
            "staying silent is worth more than {word}, which adds too little to this wait on {waits}.",
            word=word,
            waits=waits,
        )

    def _too_bold(self) -> str:
        better, worse = self.better, self.worse
        if worse.risk <= _NOTICEABLE * better.risk or not worse.dangers:
            if self._cost(worse) > _NOTICEABLE * self._cost(better) > 0:
                return self._say(mark("{bad} is dangerous against a costlier hand than {good} is."))
            return self._say(mark("{bad} leaves the hand more exposed than {good}, and gains too little for it."))
        if isinstance(worse.action, Call) and self.advice.calibrated:
            return self._say(
                mark("{bad} forces a discard that deals in {chance} of the time, for too little gain."),
                chance=percent(worse.risk),
            )
        if worse.shanten and worse.shanten > 1 and self.advice.calibrated:
            far, risk = distance(worse.shanten), percent(worse.risk)
            return self._say(
                mark("{bad} deals in {risk} of the time, too often for a hand {far}; {good} is safer."),
                risk=risk,
                far=far,
            )
        if not self.advice.calibrated:
            return self._say(mark("{bad} risks dealing in more than this hand repays; {good} is safer."))
        risk, cost = percent(worse.risk), roughly(self._cost(worse) / worse.risk)
        if not better.risk:
            return self._say(
                mark("{bad} deals in {risk} of the time, for about {cost} points, while {good} is safe."),
                risk=risk,
                cost=cost,
            )
        other = percent(better.risk)
        return self._say(
            mark("{bad} deals in {risk} of the time, for about {cost} points, against {other} for {good}."),
            risk=risk,
            cost=cost,
            other=other,
        )

    @staticmethod
    def _cost(option: Option) -> float:
        return sum(danger.chance * danger.cost for danger in option.dangers)

    def _is_too_careful(self) -> bool:
        return self.safety < 0 and self.better.risk >= max(MEDIUM_FROM / 2, 2 * self.worse.risk)

    def _too_careful(self) -> str:
        state = distance(self.better.shanten or 0).lower()
        if self.advice.calibrated:
            risk = percent(self.better.risk)
            return self._say(
                mark("{bad} is too careful: a hand that is {state} is worth the {risk} risk of {good}."),
                state=state,
                risk=risk,
            )
        return self._say(mark("{bad} is too careful: a hand that is {state} is worth the risk of {good}."), state=state)

    def _slower(self) -> str:
        better, worse = self.better, self.worse
        if better.shanten is None or worse.shanten is None or better.shanten > worse.shanten:
            return ""
        more, fewer = useful_count(better), useful_count(worse)
        if better.shanten < worse.shanten:
            if better.shanten == 0 and better.useful:
                waits = format_tiles(better.useful)
                if isinstance(better.action, Call):
                    return self._say(
                        mark("{good} makes the hand ready, waiting on {waits} with {more} unseen."),
                        waits=waits,
                        more=more,
                    )
                return self._say(
                    mark("{bad} gives up a ready hand: {good} waits on {waits} with {more} unseen."),
                    waits=waits,
                    more=more,
                )
            behind, ahead = distance(worse.shanten), distance(better.shanten).lower()
            return self._say(
                mark("{bad} leaves the hand {behind}, where {good} leaves it {ahead}."), behind=behind, ahead=ahead
            )
        if more < _NOTICEABLE * fewer or more == fewer:
            return ""
        if better.shanten == 0 and worse.useful:
            wide, narrow = format_tiles(better.useful), format_tiles(worse.useful)
            return self._say(
                mark("{good} leaves a wait on {wide} with {more} unseen, against {fewer} for the wait on {narrow}."),
                wide=wide,
                more=more,
                fewer=fewer,
                narrow=narrow,
            )
        lost = [tile for tile, copies in better.useful.items() if copies and tile not in worse.useful]
        if 0 < len(lost) <= _MOST_TILES:
            tiles = listed(list(map(str, lost)), "or")
            return self._say(
                mark("{good} keeps {more} useful tiles against {fewer}: after {bad}, drawing {tiles} is no help."),
                more=more,
                fewer=fewer,
                tiles=tiles,
            )
        return self._say(mark("{good} keeps {more} useful tiles, against {fewer} after {bad}."), more=more, fewer=fewer)

    def _calling(self) -> str:
        better, worse = self.better, self.worse
        if isinstance(worse.action, Call) and _figure(worse, _CHANCE) < _figure(better, _CHANCE) / 4:
            return self._say(mark("{bad} leaves few ways to a hand that may win, where {good} keeps them open."))
        is_claim = isinstance(better.action, Pass) and worse.shanten is not None
        if is_claim and worse.shanten == better.shanten and useful_count(worse) <= useful_count(better):
            return self._say(mark("{bad} shows a set without bringing the hand any nearer to ready."))
        if self.gaps.get(_KONG, 0) > self.loss / 2 > 0:
            if isinstance(better.action, Call):
                return self._say(mark("{good} gains more than it risks, and brings a replacement draw."))
            return self._say(mark("{bad} may do more for the other players than for this hand."))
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
        dora = {tile.kind for tile in dora_of(self.view.indicators)}
        if isinstance(action, Discard) and (action.tile.is_red or action.tile.kind in dora):
            return self._say(
                mark("{tile} is dora: without it a win is worth about {low} points, and {high} after {good}."),
                tile=action.tile,
                low=low,
                high=high,
            )
        return self._say(
            mark("{good} plays for a win of about {high} points, against {low} after {bad}."), high=high, low=low
        )

    def _less_likely(self) -> str:
        more, less = _figure(self.better, _CHANCE), _figure(self.worse, _CHANCE)
        if more <= less:
            return ""
        if self.advice.calibrated and (high := percent(more)) != (low := percent(less)):
            return self._say(
                mark("the hand wins {high} of the time after {good}, and {low} after {bad}."), high=high, low=low
            )
        return self._say(mark("{good} leaves a hand that is likelier to win than {bad} does."))

    def _by_the_terms(self) -> str:
        name = max(self.gaps, key=self.gaps.__getitem__, default="")
        if not name or self.gaps[name] <= 0:
            return self._say(mark("{good} is valued no lower than {bad}."))
        return self._say(mark("{bad} falls behind {good}, mainly on one count: “{name}”."), name=tr(name))
