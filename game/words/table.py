"""What the table says: the players' names, and each event as a sentence."""

from collections.abc import Sequence

from game.engine import events as e
from game.engine.players import HUMAN, Entry, Setup
from game.rulebook.schema import Rules
from game.rulebook.wording import listed
from game.text import plain
from game.tiles import WIND_NAMES, MeldKind, indicated_by

DRAW_REASONS: dict[e.DrawReason, str] = {
    "exhausted": "The wall has run out",
    "orphan-discards": "Nothing but terminals and honours were discarded",
    "nine-terminals": "Nine different terminals and honours were dealt",
    "four-winds": "All four first discards were the same wind",
    "four-ready": "All four players have declared ready",
    "four-kongs": "Four kongs have been made",
    "three-winners": "Three players won on the same tile",
}
PAID_FOR = {
    "kong": "a kong",
    "concealed-kong": "a concealed kong",
    "bite": "a bite",
    "dealt-bite": "a dealt bite",
    "bonus-set": "a full set of bonus tiles",
}
_BIRDS = ("Robin", "Wren", "Heron", "Finch")
_YOU = "You"


def signed(change: float) -> str:
    return f"{change:+,}".replace("-", "−") if change else "±0"


def number(value: float) -> str:
    return f"{value:,}".replace("-", "−")


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def sentence(text: str) -> str:
    return capital(text).rstrip(".") + "."


def ordinal(place: int) -> str:
    """`place` counts from 0."""
    return ("1st", "2nd", "3rd", "4th")[place]


def call_name(rules: Rules, kind: MeldKind) -> str:
    return {"chow": rules.words.chow, "pung": rules.words.pung}.get(kind, rules.words.kong)


def hand_name(rules: Rules, standing: e.Standing) -> str:
    if rules.players == 1:
        return f"Hand {standing.hand}"
    return f"{WIND_NAMES[standing.round % 4]} {standing.dealer + 1}"


class Cast:
    """Who sits at the table. `names` and `roles` are by seat; `people` are the seats played at this screen."""

    def __init__(self, setup: Setup, levels: Sequence[Entry]) -> None:
        self.rules, players = setup.rules, setup.players
        self.people = tuple(seat for seat, spec in enumerate(players) if spec == HUMAN)
        labels = {entry.spec: entry.label for entry in levels} | {HUMAN: ""}
        self.roles = tuple(plain(labels.get(spec, spec), 60) for spec in players)
        self.names = tuple(self._name(setup, seat) for seat in range(len(players)))

    def _name(self, setup: Setup, seat: int) -> str:
        if seat < len(setup.names) and setup.names[seat]:
            return plain(setup.names[seat], 40)
        if seat not in self.people:
            return _BIRDS[seat]
        return _YOU if len(self.people) == 1 else f"Player {self.people.index(seat) + 1}"

    def does(self, seat: int, verb: str, third_person: str = "") -> str:
        """ "You win", or "Wren wins"."""
        name = self.names[seat]
        return f"{name} {verb if name == _YOU else third_person or verb + 's'}"

    def whose(self, seat: int) -> str:
        return "your" if self.names[seat] == _YOU else f"{self.names[seat]}’s"

    def how_won(self, won: e.Won) -> str:
        if won.discarder is None:
            return "with flowers" if won.win.tile.is_bonus else "by self-draw"
        source = "flower" if won.win.tile.is_bonus else "kong" if "robbed-kong" in won.win.facts else "discard"
        return f"on {self.whose(won.discarder)} {source}"

    def changes(self, changes: Sequence[int]) -> str:
        return ", ".join(
            f"{name} {signed(change)}" for name, change in zip(self.names, changes, strict=False) if change
        )

    def tell(self, event: e.Event) -> str:
        """`event` for the log, or nothing. Secrets are told only to a person who plays alone against bots."""
        words = self.rules.words
        match event:
            case e.HandStarted(standing):
                repeats = f", {words.repeats.lower()} {standing.repeats}" if standing.repeats else ""
                deals = f" {self.does(standing.dealer, 'deal')}." if self.rules.players > 1 else ""
                return f"{hand_name(self.rules, standing)}{repeats}.{deals}"
            case e.Dealt(seat, tiles) if self.people == (seat,):
                ordered = sorted(tiles, key=lambda tile: tile.order)
                return f"{self.does(seat, 'hold')} {', '.join(tile.name for tile in ordered)}."
            case e.Drew(seat, tile) if self.people == (seat,):
                return f"{self.does(seat, 'draw')} {tile.name}."
            case e.Refused(seat, tile, reason) if self.people == (seat,):
                return f"{self.names[seat]} cannot win on {tile.name}: {reason.rstrip('.')}."
            case e.SetAside(seat, tile):
                return f"{self.does(seat, 'show')} {tile.name}."
            case e.Discarded(seat, tile, _, ready):
                return f"{self.does(seat, 'discard')} {tile.name}{f' with {words.ready}' if ready else ''}."
            case e.Melded():
                return self._tell_meld(event)
            case e.IndicatorShown(tile):
                return f"The indicator is {tile.name}, so {indicated_by(tile).name} is dora."
            case e.Paid(seat, reason, changes):
                return f"{self.does(seat, 'are', 'is')} paid for {PAID_FOR[reason]}: {self.changes(changes)}."
            case e.BecameLiable(seat, claimer, case):
                return f"{self.names[seat]} may have to pay for {self.whose(claimer)} win ({case})."
        return self._tell_ending(event)

    def _tell_meld(self, event: e.Melded) -> str:
        meld, seat = event.meld, event.seat
        word = call_name(self.rules, meld.kind)
        if meld.kind == "added-kong":
            return f"{self.does(seat, 'add')} {meld.tiles[-1].name} for {word}."
        if meld.called is None or meld.source is None:
            shown = "" if self.rules.claims.face_down_kongs else f" of {meld.tiles[0].name}"
            return f"{self.does(seat, 'declare')} a concealed {word}{shown}."
        run = f", making {'-'.join(str(meld.lowest % 9 + step) for step in (1, 2, 3))}" if meld.kind == "chow" else ""
        return f"{self.does(seat, 'call')} {word} on {self.whose(meld.source)} {meld.called.name}{run}."

    def _tell_ending(self, event: e.Event) -> str:
        match event:
            case e.Won(seat=seat, score=score):
                patterns = f" ({listed([each.name for each in score.patterns])})" if score.patterns else ""
                worth = f"{score.total} {self.rules.words.unit}{patterns}"
                return f"{self.does(seat, 'win')} {self.how_won(event)}: {worth}. {self.changes(event.changes)}."
            case e.NoWinner(reason, changes):
                return f"{DRAW_REASONS[reason]}. {self.changes(changes) or 'Nobody pays'}."
            case e.MatchEnded(scores, order):
                places = (f"{self.names[seat]} {number(scores[seat])}" for seat in order if seat < len(self.names))
                return f"The match is over: {', '.join(places)}."
        return ""
