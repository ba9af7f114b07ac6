"""`sparrow score`: what a hand is worth, and who pays."""

import threading
from typing import TYPE_CHECKING, Annotated

import msgspec
import typer
from rich.table import Column, Table
from rich.text import Text

from game.cli.batch import BatchOption, MeldEntry, Tiles, hand_from, joined, run_batch
from game.cli.common import JsonOption, OptionsOption, RulesOption, err, out, print_json, rules_from
from game.errors import HandError
from game.rulebook.loader import DEFAULT
from game.rulebook.schema import Rules
from game.scoring.results import Group, Score, Scored, Win
from game.tiles import WIND_NAMES, format_tiles

if TYPE_CHECKING:
    from game.scoring.typed import ScoredHand

_PATIENCE_SECONDS = 3
_FLAGS_HELP = (
    "How the tile came; may be repeated. last-tile, replacement (twice for kong on kong), flower-replacement, "
    "robbed-kong, first-turn, last-of-kind, riichi, double-riichi or ippatsu."
)


class _Entry(msgspec.Struct, kw_only=True):
    """One hand, as a batch gives it."""

    concealed: Tiles
    melds: list[MeldEntry | str] = []
    win: str | None = None
    self_draw: bool = False
    discarder: str | None = None
    seat: str = "E"
    round: str = "E"
    bonus: Tiles = ""
    flags: list[str] = []
    dora_indicators: Tiles = ""
    ura_indicators: Tiles = ""
    repeats: int = 0


def score(
    hand: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="HAND",
            help="Such as '23678m456p99s[789s]+4m': [a claimed set], (a concealed kong), +the winning tile.",
        ),
    ] = None,
    rules_name: RulesOption = DEFAULT,
    options: OptionsOption = None,
    seat: Annotated[str, typer.Option(metavar="WIND", help="The winner's wind: E, S, W or N. East deals.")] = "E",
    round: Annotated[str, typer.Option(metavar="WIND", help="The wind of the round.")] = "E",
    self_draw: Annotated[bool, typer.Option("--self-draw", help="The winner drew the tile.")] = False,
    discarder: Annotated[
        str | None, typer.Option(metavar="WIND", help="Who gave the tile; by default the seat on the left.")
    ] = None,
    bonus: Annotated[list[str] | None, typer.Option(metavar="TILES", help="Flowers and animals, such as 3f1a.")] = None,
    dora: Annotated[list[str] | None, typer.Option(metavar="TILES", help="The dora indicators.")] = None,
    ura: Annotated[list[str] | None, typer.Option(metavar="TILES", help="The indicators beneath them.")] = None,
    flags: Annotated[list[str] | None, typer.Option("--flag", metavar="FLAG", help=_FLAGS_HELP)] = None,
    repeats: Annotated[int, typer.Option(metavar="N", help="Honba, or how often the dealer has stayed.")] = 0,
    batch: BatchOption = None,
    as_json: JsonOption = False,
) -> None:
    """Score a winning hand: its patterns, its total, and who pays what."""
    rules = rules_from(rules_name, options)
    entry = _Entry(
        concealed=joined(hand),
        self_draw=self_draw,
        discarder=discarder,
        seat=seat,
        round=round,
        bonus=joined(bonus),
        flags=flags or [],
        dora_indicators=joined(dora),
        ura_indicators=joined(ura),
        repeats=repeats,
    )
    if batch is not None:
        if entry != _Entry(concealed=""):
            raise HandError("with --batch each hand carries its own keys; give only --rules and --option beside it")
        run_batch(batch, _Entry, lambda each: _as_json(_scored(rules, each)))
    elif not hand:
        raise HandError("give a hand, such as '23678m456p99s[789s]+4m', or --batch FILE")
    elif as_json:
        print_json(_as_json(_scored(rules, entry)))
    else:
        _show(rules, _scored_with_notice(rules, entry))


def _scored(rules: Rules, entry: _Entry) -> "ScoredHand":
    from game.scoring.typed import score_hand  # loads the kernels, which other commands should not wait for

    return score_hand(
        rules,
        hand_from(entry.concealed, entry.melds, entry.win),
        seat=entry.seat,
        round=entry.round,
        self_draw=entry.self_draw,
        discarder=entry.discarder or None,
        bonus=joined(entry.bonus),
        dora=joined(entry.dora_indicators),
        ura=joined(entry.ura_indicators),
        flags=entry.flags,
        repeats=entry.repeats,
    )


def _scored_with_notice(rules: Rules, entry: _Entry) -> "ScoredHand":
    """The first run compiles the scorer, and should not look as if it hung."""
    notice = threading.Timer(_PATIENCE_SECONDS, err.print, ["Preparing the scorer; the first run takes a while."])
    if err.is_terminal:
        notice.start()
    try:
        return _scored(rules, entry)
    finally:
        notice.cancel()


def _as_json(scored: "ScoredHand") -> dict[str, object]:
    fu = {} if scored.score.fu is None else {"fu": scored.score.fu}
    outcome = {"payments": scored.payments} if scored.valid else {"reason": scored.score.reason}
    return {"valid": scored.valid, "total": scored.total, **fu, "patterns": scored.patterns, **outcome}


def _show(rules: Rules, scored: "ScoredHand") -> None:
    result = scored.score
    if result.complete:
        out.print("  ".join(_group_text(group, scored.win) for group in result.groups), style="bold", soft_wrap=True)
        out.print(_how_won(scored), style="dim", end="\n\n")
        out.print(_patterns_table(rules, scored), "")
        if result.fu is not None and not result.limits:
            out.print(_fu_table(result), "")
    if scored.settlement is None:
        out.print(Text.assemble(("Cannot win: ", "bold red"), result.reason), soft_wrap=True)
        return
    for line in scored.settlement.working:
        out.print(line, soft_wrap=True)
    changes = [
        Text.assemble(
            f"{wind} ", (f"{change:+,}" if change else "0", "green" if change > 0 else "red" if change else "")
        )
        for wind, change in zip(WIND_NAMES, scored.settlement.changes, strict=True)
    ]
    out.print(Text("   ").join(changes), style="bold")


def _how_won(scored: "ScoredHand") -> str:
    win, discarder = scored.win, scored.terms.discarder
    source = "by self-draw" if discarder is None else f"from {WIND_NAMES[discarder]}"
    return f"{WIND_NAMES[win.seat]} takes {win.tile} {source}, in the {WIND_NAMES[win.round]} round"


def _group_text(group: Group, win: Win) -> str:
    melds = [meld for meld in win.melds if group.declared and meld.tiles == group.tiles]
    return str(melds[0]) if melds else format_tiles(group.tiles)


def _patterns_table(rules: Rules, scored: "ScoredHand") -> Table:
    result, title = scored.score, scored.settlement.title if scored.settlement else ""
    table = _table("", "", Column(justify="right"), "")
    for pattern in result.patterns:
        name = pattern.name + (f" × {pattern.times}" if pattern.times > 1 else "")
        made_of = Text(_made_of(pattern, result), "dim")
        table.add_row(Text(name), Text(rules.patterns[pattern.name].native), str(pattern.value), made_of)
    table.add_row(
        "Total", "", str(result.total), Text(rules.words.unit + (f", {title}" if title else "")), style="bold"
    )
    return table


def _fu_table(result: Score) -> Table:
    table = _table("", Column(justify="right"), "")
    for reason, fu in result.fu_parts:
        table.add_row(reason, str(fu))
    table.add_row("Total", str(result.fu), "fu", style="bold")
    return table


def _table(*columns: Column | str) -> Table:
    return Table(*columns, box=None, show_header=False, pad_edge=False)


def _made_of(pattern: Scored, result: Score) -> str:
    parts = [result.groups[place].tiles for place in pattern.groups]
    return " ".join(format_tiles(tiles) for tiles in (*parts, pattern.tiles) if tiles)
