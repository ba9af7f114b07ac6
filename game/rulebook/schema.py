"""Everything that a rule file can say. docs/rule-settings.md describes each key.

Saves hold these structures, so a new key needs a default that keeps the old behaviour.
"""

from typing import Annotated, Literal

from msgspec import Meta, Struct, field

from game.rulebook.facts import Fact as Fact
from game.rulebook.facts import WaitName as WaitName

FORMAT = 1

Small = Annotated[int, Meta(ge=0, le=1000)]
Points = Annotated[int, Meta(ge=0, le=10_000_000)]
Share = Annotated[float, Meta(ge=0, le=100)]
Tiles = str
"""Tiles in the pattern language, such as `2-8m honours`."""

WallKind = Literal["plain", "stable", "duplicate"]
ShapeName = Literal[
    "standard",
    "seven-pairs",
    "thirteen-orphans",
    "honours-and-knitted",
    "knitted-straight",
    "pairs-and-pung",
    "pungs-alone",
    "flowers",
]
Abort = Literal["nine-terminals", "four-winds", "four-ready", "four-kongs", "three-winners"]


class Condition(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What must hold of a reading of a hand. Every key that is given must hold."""

    when: tuple[Fact, ...] = ()
    unless: tuple[Fact, ...] = ()
    shape: tuple[ShapeName, ...] = ()
    wait: tuple[WaitName, ...] = ()
    only: Tiles | None = None
    every: Tiles | None = None
    holds: Tiles | None = None
    held: Tiles | None = None
    groups: tuple[str, ...] = ()
    count: dict[str, str] = {}
    any: tuple["Condition", ...] = ()
    not_: "Condition | None" = field(default=None, name="not")


class Pattern(Condition, frozen=True, kw_only=True, omit_defaults=True):
    value: Small | Literal["limit", "double-limit"]
    open: Small | None = None
    each: str | None = None
    excludes: tuple[str, ...] = ()
    absorbs: tuple[str, ...] = ()
    extra: bool = False
    fallback: bool = False
    wins_ties: bool = False
    native: str = ""
    about: str = ""
    example: str = ""

    @property
    def limits(self) -> int:
        """How many times the limit it is worth; 0 for an ordinary pattern."""
        return 0 if isinstance(self.value, int) else 1 if self.value == "limit" else 2


class Words(Struct, frozen=True, kw_only=True):
    unit: str = "points"
    chow: str = "Chow"
    pung: str = "Pung"
    kong: str = "Kong"
    win: str = "Win"
    self_draw: str = "Self-draw"
    ready: str = "Ready"
    repeats: str = "Streak"
    no_pattern: str = "no scoring pattern"


class TileSet(Struct, frozen=True, kw_only=True):
    hand: Literal[13, 16] = 13
    flowers: bool = False
    animals: bool = False
    red_fives: Tiles = ""


class WallRules(Struct, frozen=True, kw_only=True):
    kind: WallKind = "plain"
    dead: Annotated[int, Meta(ge=0, le=40)] = 0
    dead_per_kong: Literal[0, 1] = 0
    replacements: Literal["back", "front"] = "back"
    last_discard: bool = True


class Claims(Struct, frozen=True, kw_only=True):
    chows: bool = True
    kongs: Annotated[int, Meta(ge=0, le=20)] = 20
    kong_by_next_player: bool = True
    win_after_claimed_kong: bool = True
    swap_calling: bool = True
    winners: Literal["first", "all", "first-or-three"] = "first"
    rob_concealed_kong: bool = False
    face_down_kongs: bool = False


class Bars(Struct, frozen=True, kw_only=True):
    furiten: bool = False
    own_discards: Literal["none", "latest", "all"] = "none"
    passed_win: Literal["none", "same-kind", "until-safe-discard"] = "none"
    passed_pung: bool = False
    shared: bool = False


class Ready(Struct, frozen=True, kw_only=True):
    stake: Points = 0
    draws_left: Small = 0
    first_turn_only: bool = False


class Indicators(Struct, frozen=True, kw_only=True):
    kongs: bool = True
    hidden: bool = True


class FlowerWins(Struct, frozen=True, kw_only=True):
    eight: bool = False
    seven: bool = False
    robbing: Literal["none", "eighth", "seven-and-one"] = "none"
    optional: bool = False


class InstantPayments(Struct, frozen=True, kw_only=True):
    kong: Points = 0
    concealed_kong: Points = 0
    bite: Points = 0
    dealt_bite: Points = 0
    bonus_set: Points = 0
    discarder_pays_kong: bool = False


class Liability(Struct, frozen=True, kw_only=True):
    by: Literal["set", "win", "either"] = "set"
    tiles: Tiles | None = None
    shown: Annotated[int, Meta(ge=0, le=5)] = 0
    reaches_limit: tuple[str, ...] = ()
    fresh_within: Small | None = None
    pattern: str | None = None
    on_discard: Literal["nothing", "half", "all"] = "nothing"


class DrawnHands(Struct, frozen=True, kw_only=True):
    aborts: tuple[Abort, ...] = ()
    ready_payment: Points = 0
    orphan_discards: Small | None = None


class Dealer(Struct, frozen=True, kw_only=True):
    after_win: Literal["stays", "passes"] = "stays"
    after_draw: Literal["stays", "passes", "if-ready", "unless-paid"] = "stays"
    repeats: Literal["streak", "streak-and-draws"] = "streak"
    east: Literal["dealer", "dice"] = "dealer"


class Match(Struct, frozen=True, kw_only=True):
    rounds: Annotated[int, Meta(ge=1, le=4)] = 4
    max_hands: Annotated[int, Meta(ge=1, le=1000)] = 100
    start: Points = 0
    bust: bool = False
    goal: Points | None = None
    dealer_stops: bool = False
    placement: tuple[Annotated[int, Meta(ge=-1000, le=1000)], ...] = ()
    placement_from: Points = 0
    separate_hands: bool = False


class Scoring(Struct, frozen=True, kw_only=True):
    combine: Literal["sum", "account-once", "fu-and-han"] = "sum"
    limit_hands: Literal["first", "add"] = "first"
    capped: bool = True
    twin_pairs: bool = False
    fifth_copy_waits: bool = False
    round_up_to_limit: bool = False
    double_wind_fu: Literal[2, 4] = 4


class Shares(Struct, frozen=True, kw_only=True):
    """How many times the hand's points each loser pays."""

    discarder: Share = 1
    others: Share = 0
    self_draw: Share = 1


class Payments(Struct, frozen=True, kw_only=True):
    base: Points = 0
    per_unit: Points = 1
    table: tuple[Points, ...] = ()
    doubling: bool = False
    flat: Points = 0
    shares: Shares = Shares()
    dealer_wins: Shares | None = None
    dealer_pays: Share = 1
    dealer_units: Small = 0
    streak_units: Small = 0
    per_repeat: Points = 0
    round_up: Annotated[int, Meta(ge=1, le=10_000)] = 1
    as_self_draw: tuple[str, ...] = ()


class Rules(Struct, frozen=True, kw_only=True, weakref=True, eq=False):
    """One variant, with `extends` and options resolved. Tables derived from it are cached by identity."""

    name: str
    native: str = ""
    about: str = ""
    sample: str = ""
    words: Words = Words()
    players: Literal[1, 4] = 4
    minimum: Small = 0
    limit: Annotated[int, Meta(ge=1, le=1000)] | None = None
    tiles: TileSet = TileSet()
    wall: WallRules = WallRules()
    shapes: tuple[ShapeName, ...] = ()
    claims: Claims = Claims()
    bars: Bars = Bars()
    ready: Ready | None = None
    indicators: Indicators | None = None
    flower_wins: FlowerWins = FlowerWins()
    instant_payments: InstantPayments | None = None
    liability: dict[str, Liability] = {}
    draws: DrawnHands = DrawnHands()
    dealer: Dealer = Dealer()
    match: Match = Match()
    scoring: Scoring = Scoring()
    payments: Payments = Payments()
    patterns: dict[str, Pattern] = {}

    lineage: tuple[str, ...] = ()
    """Set by the loader: the name of the file, then of each file that it extends."""
    chosen: dict[str, str] = {}
    """Set by the loader: the options that were changed, and to what."""

    @property
    def id(self) -> str:
        return self.lineage[0] if self.lineage else self.name
