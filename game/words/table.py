"""What the table says: the players' names, and each event as a sentence."""

from collections.abc import Sequence
from functools import partial

from game.engine import events as e
from game.engine.players import HUMAN, Entry, Setup
from game.language import mark, tr, tr_count, tr_in
from game.rulebook.names import local, words_of
from game.rulebook.schema import Rules
from game.rulebook.wording import commas, listed
from game.scoring.results import Score, Scored
from game.text import plain
from game.tiles import WIND_NAMES, MeldKind, Tile, in_order, indicated_by
from game.words.retelling import retold

DRAW_REASONS: dict[e.DrawReason, str] = {
    "exhausted": mark("The wall has run out"),
    "orphan-discards": mark("Nothing but terminals and honours were discarded"),
    "nine-terminals": mark("Nine different terminals and honours were dealt"),
    "four-winds": mark("All four first discards were the same wind"),
    "four-ready": mark("All four players have declared ready"),
    "four-kongs": mark("Four kongs have been made"),
    "three-winners": mark("Three players won on the same tile"),
}
PAID_FOR = {
    "kong": (mark("a kong"), mark("Kong")),
    "concealed-kong": (mark("a concealed kong"), mark("Concealed kong")),
    "bite": (mark("a bite"), mark("Bite")),
    "dealt-bite": (mark("a dealt bite"), mark("Dealt bite")),
    "bonus-set": (mark("a full set of bonus tiles"), mark("Full set of bonus tiles")),
}
"""Each cause of a payment, in a sentence and on a banner."""
_BIRDS = (mark("Robin"), mark("Wren"), mark("Heron"), mark("Finch"))


def signed(change: float) -> str:
    return f"{change:+,}".replace("-", "−") if change else "±0"


def number(value: float) -> str:
    return f"{value:,}".replace("-", "−")


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentence(text: str) -> str:
    return tr("{sentence}.", sentence=capital(text).rstrip(".。"))


def ordinal(place: int) -> str:
    """`place` counts from 0."""
    return (tr("1st"), tr("2nd"), tr("3rd"), tr("4th"))[place]


def wind_letter(wind: int) -> str:
    return (tr_in("wind", "E"), tr_in("wind", "S"), tr_in("wind", "W"), tr_in("wind", "N"))[wind]


def pattern_name(rules: Rules, pattern: Scored) -> str:
    return capital(local(rules, pattern.name)) + (f" ×{pattern.times}" if pattern.times > 1 else "")


def pattern_names(rules: Rules, score: Score) -> list[str]:
    return [local(rules, pattern.name) for pattern in score.patterns]


def fu_line(rules: Rules, score: Score) -> list[str]:
    """The parts of the fu, where they count."""
    names = [(retold(rules, name), value) for name, value in score.fu_parts]
    parts = " + ".join(f"{value} {name[:1].lower()}{name[1:]}" for name, value in names)
    return [tr("Fu: {parts}", parts=parts)] if parts and not score.limits else []


def call_name(rules: Rules, kind: MeldKind) -> str:
    words = words_of(rules)
    return {"chow": words.chow, "pung": words.pung}.get(kind, words.kong)


def hand_count(count: int) -> str:
    return tr_count("{count:,} hand", "{count:,} hands", count)


def hand_title(rules: Rules, standing: e.Standing) -> str:
    """Its name, with its counters."""
    name, word = hand_name(rules, standing), words_of(rules).repeats.lower()
    return tr("{hand}, {word} {count}", hand=name, word=word, count=standing.repeats) if standing.repeats else name


def hand_name(rules: Rules, standing: e.Standing) -> str:
    if rules.players == 1:
        return tr("Hand {hand}", hand=standing.hand)
    return tr("{wind} {hand}", wind=tr(WIND_NAMES[standing.round % 4]), hand=standing.dealer + 1)


class Cast:
    """Who sits at the table. `names` and `roles` are by seat; `people` are the seats played at this screen."""

    def __init__(self, setup: Setup, levels: Sequence[Entry]) -> None:
        self.rules, players = setup.rules, setup.players
        self.people = tuple(seat for seat, spec in enumerate(players) if spec == HUMAN)
        self._humans = self.people
        """Names go by these, so they stay put when a replay gives `people` another seat."""
        self._setup, self._labels = setup, {level.spec: level.label for level in levels} | {HUMAN: ""}

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(map(self._name, range(len(self._setup.players))))

    @property
    def roles(self) -> tuple[str, ...]:
        return tuple(
            tr(self._labels[spec]) if spec in self._labels else plain(spec, 60) for spec in self._setup.players
        )

    def _given_name(self, seat: int) -> str:
        return plain(self._setup.names[seat], 40) if seat < len(self._setup.names) else ""

    def _is_you(self, seat: int) -> bool:
        return self._humans == (seat,) and not self._given_name(seat)

    def _name(self, seat: int) -> str:
        if given := self._given_name(seat):
            return given
        if seat not in self._humans:
            return tr(_BIRDS[seat])
        return tr("You") if self._is_you(seat) else tr("Player {number}", number=self._humans.index(seat) + 1)

    def says(self, seat: int, of_you: str, of_another: str, **values: object) -> str:
        """The one of two marked sentences that suits `seat`. The second has a `{name}`."""
        return tr(of_you if self._is_you(seat) else of_another, name=self._name(seat), **values)

    def whose(self, seat: int) -> str:
        return self.says(seat, mark("your"), mark("{name}’s"))

    def how_won(self, won: e.Won) -> str:
        if won.discarder is None:
            return tr("with flowers") if won.win.tile.is_bonus else tr("by self-draw")
        whose = self.whose(won.discarder)
        if won.win.tile.is_bonus:
            return tr("on {whose} flower", whose=whose)
        return (
            tr("on {whose} kong", whose=whose)
            if "robbed-kong" in won.win.facts
            else tr("on {whose} discard", whose=whose)
        )

    def draws(self, seat: int, tile: Tile) -> str:
        return self.says(seat, mark("You draw {tile}."), mark("{name} draws {tile}."), tile=tr(tile.name))

    def discards(self, seat: int, tile: Tile) -> str:
        return self.says(seat, mark("You discard {tile}."), mark("{name} discards {tile}."), tile=tr(tile.name))

    def changes(self, changes: Sequence[int]) -> str:
        return commas(f"{name} {signed(change)}" for name, change in zip(self.names, changes, strict=False) if change)

    def tell(self, event: e.Event) -> str:
        """`event` for the log, or nothing. Secrets are told only to a person who plays alone against bots."""
        rules, words = self.rules, words_of(self.rules)
        match event:
            case e.HandStarted(standing):
                title = hand_title(rules, standing)
                deals = self.says(standing.dealer, mark("You deal."), mark("{name} deals."))
                return f"{sentence(title)} {deals}" if rules.players > 1 else sentence(title)
            case e.Dealt(seat, tiles) if self.people == (seat,):
                held = commas(tr(tile.name) for tile in in_order(tiles))
                return self.says(seat, mark("You hold {tiles}."), mark("{name} holds {tiles}."), tiles=held)
            case e.Drew(seat, tile) if self.people == (seat,):
                return self.draws(seat, tile)
            case e.Refused(seat, tile, reason) if self.people == (seat,):
                name, reason = self._name(seat), retold(rules, reason).rstrip(".")
                return tr("{name} cannot win on {tile}: {reason}.", name=name, tile=tr(tile.name), reason=reason)
            case e.SetAside(seat, tile):
                return self.says(seat, mark("You show {tile}."), mark("{name} shows {tile}."), tile=tr(tile.name))
            case e.Discarded(seat, tile, ready=False):
                return self.discards(seat, tile)
            case e.Discarded(seat, tile):
                told = mark("You discard {tile} with {ready}."), mark("{name} discards {tile} with {ready}.")
                return self.says(seat, *told, tile=tr(tile.name), ready=words.ready)
            case e.Melded():
                return self._tell_meld(event)
            case e.IndicatorShown(tile) if not tile.is_bonus:  # a flower points to no dora
                dora = tr(indicated_by(tile).name)
                return tr("The indicator is {tile}, so {dora} is dora.", tile=tr(tile.name), dora=dora)
            case e.Paid(seat, reason, changes):
                told = mark("You are paid for {cause}: {changes}."), mark("{name} is paid for {cause}: {changes}.")
                return self.says(seat, *told, cause=tr(PAID_FOR[reason][0]), changes=self.changes(changes))
            case e.BecameLiable(seat, claimer, case):
                return tr(
                    "{name} may have to pay for {whose} win ({case}).",
                    name=self._name(seat),
                    whose=self.whose(claimer),
                    case=local(rules, case),
                )
        return self._tell_ending(event)

    def _tell_meld(self, event: e.Melded) -> str:
        meld, says = event.meld, partial(self.says, event.seat, call=call_name(self.rules, event.meld.kind))
        if meld.kind == "added-kong":
            return says(
                mark("You add {tile} for {call}."), mark("{name} adds {tile} for {call}."), tile=tr(meld.tiles[-1].name)
            )
        if meld.called is None or meld.source is None:
            if self.rules.claims.face_down_kongs:
                return says(mark("You declare a concealed {call}."), mark("{name} declares a concealed {call}."))
            told = (
                mark("You declare a concealed {call} of {tile}."),
                mark("{name} declares a concealed {call} of {tile}."),
            )
            return says(*told, tile=tr(meld.tiles[0].name))
        told = mark("You call {call} on {whose} {tile}."), mark("{name} calls {call} on {whose} {tile}.")
        if meld.kind == "chow":
            told = (
                mark("You call {call} on {whose} {tile}, making {run}."),
                mark("{name} calls {call} on {whose} {tile}, making {run}."),
            )
        run = "-".join(str(meld.lowest % 9 + step) for step in (1, 2, 3))
        return says(*told, whose=self.whose(meld.source), tile=tr(meld.called.name), run=run)

    def _tell_ending(self, event: e.Event) -> str:
        match event:
            case e.Won(seat=seat, score=score):
                patterns = f" ({listed(pattern_names(self.rules, score))})" if score.patterns else ""
                worth = f"{score.total} {words_of(self.rules).unit}{patterns}"
                told = mark("You win {how}: {worth}. {changes}."), mark("{name} wins {how}: {worth}. {changes}.")
                return self.says(seat, *told, how=self.how_won(event), worth=worth, changes=self.changes(event.changes))
            case e.NoWinner(reason, changes):
                return " ".join(map(sentence, (tr(DRAW_REASONS[reason]), self.changes(changes) or tr("Nobody pays"))))
            case e.MatchEnded(scores, order):
                places = (f"{self.names[seat]} {number(scores[seat])}" for seat in order if seat < len(self.names))
                return tr("The match is over: {items}.", items=commas(places))
        return ""
