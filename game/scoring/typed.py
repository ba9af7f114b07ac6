"""Hands and their circumstances as a person gives them: read, checked against the rules, and scored."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from game import text
from game.errors import HandError
from game.notation import Hand, check_copies, parse_hand, parse_tiles
from game.rulebook.facts import Fact
from game.rulebook.schema import Rules
from game.scoring.payments import settle
from game.scoring.results import Score, Settlement, Terms, Win
from game.scoring.scorer import scorer_for
from game.scoring.tile_checks import check_indicators, check_tile_set, parse_wind
from game.tiles import WIND_NAMES, WINDS, in_order

FLAGS: tuple[Fact, ...] = (
    "last-tile",
    "replacement",
    "flower-replacement",
    "robbed-kong",
    "first-turn",
    "last-of-kind",
    "riichi",
    "double-riichi",
    "ippatsu",
    "second-replacement",
    "second-flower-replacement",
    "first-discard",
)
_SECONDS: dict[Fact, Fact] = {"replacement": "second-replacement", "flower-replacement": "second-flower-replacement"}
_ON_A_DRAW: tuple[Fact, ...] = ("replacement", "flower-replacement")
_ON_A_DISCARD: tuple[Fact, ...] = ("robbed-kong", "first-discard")
_EXAMPLE_KEYS = ("seat", "round", "discarder", "bonus", "dora", "ura")
_MAX_REPEATS = 1000
_Name = TypeVar("_Name", bound=str)


@dataclass(frozen=True, slots=True)
class ScoredHand:
    """A hand's score and, if it wins, its settlement. Seats are winds, and East deals."""

    win: Win
    terms: Terms
    score: Score
    settlement: Settlement | None

    @property
    def valid(self) -> bool:
        return self.score.valid

    @property
    def total(self) -> int:
        return self.score.total

    @property
    def patterns(self) -> dict[str, int]:
        return {pattern.name: pattern.value for pattern in self.score.patterns}

    @property
    def payments(self) -> dict[str, int]:
        """The gain or loss of E, S, W and N; empty if the hand cannot win."""
        return dict(zip(WINDS, self.settlement.changes, strict=True)) if self.settlement else {}


def score_hand(
    rules: Rules,
    hand: str | Hand,
    *,
    seat: str = "E",
    round: str = "E",
    self_draw: bool = False,
    discarder: str | None = None,
    bonus: str = "",
    dora: str = "",
    ura: str = "",
    flags: Iterable[str] = (),
    repeats: int = 0,
) -> ScoredHand:
    """Score a hand such as `23678m456p99s[789s]+4m`, or raise a `HandError` if it could not be held under `rules`.

    `dora` and `ura` are indicators, `flags` are among `FLAGS`, and `repeats` is how often the dealer has stayed. The
    discarder defaults to the seat on the left.
    """
    if not 0 <= repeats <= _MAX_REPEATS:
        raise HandError(f"repeats must be from 0 to {_MAX_REPEATS:,}")
    winner = parse_wind(seat)
    payer = _discarder(rules, winner, discarder, self_draw=self_draw)
    hand = parse_hand(hand) if isinstance(hand, str) else hand
    win = _win(hand, winner, payer, flags, round=round, bonus=bonus, dora=dora, ura=ura)
    check_win(rules, win)
    score = scorer_for(rules).score(win)
    terms = Terms(winner=winner, discarder=payer, streak=repeats, repeats=repeats)
    return ScoredHand(win, terms, score, settle(rules, score, terms) if score.valid else None)


def parse_example(example: str) -> Win:
    """A pattern's example: a hand, then words, as in `...+4m self-draw riichi seat=S bonus=1f dora=3z ura=4p`.

    Unless it says otherwise the winner is South, the round is East, and a discard is the next non-dealer's.
    """
    tiles, flags, settings = [], [], dict[str, str]()
    for word in example.split():
        key, equals, value = word.partition("=")
        if equals:
            settings[_one_of(key, _EXAMPLE_KEYS, "a setting of an example")] = value
        elif word[0].isalpha():
            flags.append(_one_of(word, ("self-draw", *FLAGS), "a flag"))
        else:
            tiles.append(word)
    seat = parse_wind(settings.pop("seat", "S"))
    discarder = parse_wind(settings.pop("discarder", WINDS[seat % 3 + 1]))
    others = [flag for flag in flags if flag != "self-draw"]
    return _win(parse_hand("".join(tiles)), seat, None if "self-draw" in flags else discarder, others, **settings)


def check_win(rules: Rules, win: Win) -> None:
    """Raise a `HandError` if nobody could hold these tiles under `rules`."""
    tiles = Hand(win.concealed, win.melds, win.tile, win.bonus).tiles()
    indicators = (*win.indicators, *win.hidden_indicators)
    for tile in win.bonus:
        if not tile.is_bonus:
            raise HandError(f"{tile} is not a bonus tile; those are 1-8f and 1-4a")
    check_indicators(rules, win.indicators)
    check_indicators(rules, win.hidden_indicators)
    check_copies((*tiles, *indicators))
    check_tile_set(rules, (*tiles, *indicators))
    size, wanted = len(win.concealed) + 3 * len(win.melds), rules.tiles.hand
    if size != wanted:
        kongs = ", counting each kong as three" if any(meld.is_kong for meld in win.melds) else ""
        raise HandError(f"the hand has {size + 1} tiles with the winning one{kongs}; {rules.name} needs {wanted + 1}")
    if win.facts & {"riichi", "double-riichi"} and rules.ready and any(meld.is_claimed for meld in win.melds):
        raise HandError("a hand with a claimed set cannot have declared riichi")
    if "first-turn" in win.facts and win.melds:
        raise HandError("the flag first-turn needs a hand with no declared set")


def _win(
    hand: Hand,
    seat: int,
    discarder: int | None,
    flags: Iterable[str],
    *,
    round: str = "E",
    bonus: str = "",
    dora: str = "",
    ura: str = "",
) -> Win:
    if hand.win is None:
        raise HandError("there is no winning tile; mark it with +, as in 23678m456p99s[789s]+4m")
    return Win(
        concealed=hand.concealed,
        tile=hand.win,
        melds=hand.melds,
        bonus=in_order((*hand.bonus, *parse_tiles(bonus))),
        seat=seat,
        round=parse_wind(round),
        facts=_facts(flags, seat, discarder),
        indicators=parse_tiles(dora),
        hidden_indicators=parse_tiles(ura),
    )


def _discarder(rules: Rules, winner: int, discarder: str | None, *, self_draw: bool) -> int | None:
    if discarder is None:
        return None if self_draw or rules.players == 1 else (winner - 1) % 4
    if self_draw:
        raise HandError("a self-draw has no discarder")
    if rules.players == 1:
        raise HandError(f"{rules.name} has one player, so there is no discarder")
    if parse_wind(discarder) == winner:
        raise HandError(f"{WIND_NAMES[winner]} is the winner, and so cannot be the discarder")
    return parse_wind(discarder)


def _facts(flags: Iterable[str], winner: int, discarder: int | None) -> frozenset[Fact]:
    given = Counter(_one_of(flag, FLAGS, "a flag") for flag in flags)
    facts: set[Fact] = set(given)
    for first, second in _SECONDS.items():
        if given[first] > 1 or second in given:
            facts |= {first, second}
    for fact in _ON_A_DISCARD if discarder is None else _ON_A_DRAW:
        if fact in facts:
            raise HandError(f"the flag {fact} needs a win {'on a discard' if discarder is None else 'by self-draw'}")
    if "double-riichi" in facts:
        facts.discard("riichi")
    if "first-discard" in facts or ("first-turn" in facts and discarder == 0):
        facts |= {"first-turn", "first-discard"}
    derived: dict[Fact, bool] = {"self-draw": discarder is None, "dealer": winner == 0, "from-dealer": discarder == 0}
    return frozenset(facts | {fact for fact, true in derived.items() if true})


def _one_of(word: str, names: Sequence[_Name], what: str) -> _Name:
    for name in names:
        if text.folded(name) == text.folded(word):
            return name
    raise HandError(f"{text.plain(word, 40)!r} is not {what}; {text.suggestion(word, names)}")
