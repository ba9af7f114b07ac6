"""`sparrow hint`: what to do with a hand, and why."""

from dataclasses import dataclass
from typing import Annotated

import msgspec
import typer
from rich.table import Column, Table
from rich.text import Text

from game.cli.batch import BatchOption, MeldEntry, Tiles, hand_from, joined, run_batch
from game.cli.common import JsonOption, OptionsOption, out, print_json, rules_from
from game.engine.actions import Discard
from game.engine.advice import Advice, Advisor, Option, Target
from game.engine.players import Roster
from game.engine.position import decision_in, format_position, parse_position
from game.engine.view import View
from game.errors import HandError
from game.rulebook.loader import DEFAULT
from game.tiles import Tile, format_tiles

_HAND_HELP = (
    "Such as '23478m4569p1234s1z'. Words may follow, as the lab copies them: "
    "'... seat=S E.river=19m7z5s* W.melds=[111z] offer=5p'."
)
_TARGETS_SHOWN = 8


class _Entry(msgspec.Struct, kw_only=True):
    """One hand, as a batch gives it."""

    concealed: Tiles
    melds: list[MeldEntry | str] = []
    seen: Tiles = ""
    seat: str = ""
    round: str = ""
    bonus: Tiles = ""
    dora_indicators: Tiles = ""
    turn: int | None = None

    def settings(self) -> dict[str, str]:
        tiles = {"seen": self.seen, "bonus": self.bonus, "dora": self.dora_indicators}
        words = {"seat": self.seat, "round": self.round, "turn": "" if self.turn is None else str(self.turn)}
        return {key: joined(value) for key, value in (tiles | words).items() if value}


@dataclass(frozen=True)
class _Hint:
    """`useful` is given for a hand that is one tile short, and `refusal` for a complete one that cannot win."""

    view: View
    advice: Advice
    shanten: int
    useful: dict[Tile, int] | None
    refusal: str


def hint(
    context: typer.Context,
    hand: Annotated[list[str] | None, typer.Argument(help=_HAND_HELP)] = None,
    rules_name: Annotated[
        str | None, typer.Option("--rules", help=f"A variant, a house rule or a rule file.  [default: {DEFAULT}]")
    ] = None,
    options: OptionsOption = None,
    by: Annotated[str, typer.Option(metavar="PLAYER", help="Who advises: any bot, with its options.")] = "evaluator",
    seen: Annotated[list[str] | None, typer.Option(metavar="TILES", help="Tiles known to be gone.")] = None,
    seat: Annotated[str, typer.Option(metavar="WIND", help="Your wind: E, S, W or N. East deals.")] = "",
    round: Annotated[str, typer.Option(metavar="WIND", help="The wind of the round.")] = "",
    bonus: Annotated[list[str] | None, typer.Option(metavar="TILES", help="Your flowers and animals.")] = None,
    dora: Annotated[list[str] | None, typer.Option(metavar="TILES", help="The dora indicators.")] = None,
    turn: Annotated[int | None, typer.Option(metavar="N", help="Which of your turns it is, from 1.")] = None,
    explain: Annotated[bool, typer.Option("--explain", help="Show every option's reasons and terms.")] = False,
    batch: BatchOption = None,
    as_json: JsonOption = False,
) -> None:
    """Advise on a hand: what to discard or claim, and why."""
    roster: Roster = context.obj
    rules, keep_rules = rules_from(rules_name or DEFAULT, options), bool(rules_name or options)
    given = _Entry(
        concealed="", seen=seen or "", seat=seat, round=round, bonus=bonus or "", dora_indicators=dora or "", turn=turn
    ).settings()
    if (batch is None) == (not hand):
        raise HandError("give either a hand, such as '23478m4569p1234s1z', or --batch FILE")
    if batch is not None:
        advisor = roster.advisor(by, rules)

        def answer(entry: _Entry) -> object:
            text = f"{joined(entry.concealed)} {hand_from('', entry.melds)}"
            view = parse_position(text, rules, given | entry.settings(), keep_rules=keep_rules)
            return _as_json(_hint(view, advisor if view.rules is rules else roster.advisor(by, view.rules)))

        run_batch(batch, _Entry, answer)
        return
    view = parse_position(joined(hand), rules, given, keep_rules=keep_rules)
    result = _hint(view, roster.advisor(by, view.rules))
    if as_json:
        print_json(_as_json(result))
    else:
        _show(result, by, explain=explain)


def _hint(view: View, advisor: Advisor) -> _Hint:
    from ai.players.moves import copies_of  # these load the kernels, which other commands should not wait for
    from game.scoring.scorer import scorer_for

    shapes, counts, melds = scorer_for(view.rules).shapes, view.counts(), len(view.own_melds)
    decision = decision_in(view)
    is_short = decision is None or decision.kind == "claim"
    return _Hint(
        view=view,
        advice=advisor.advise(view, decision.legal if decision else ()),
        shanten=shapes.shanten(counts, melds),
        useful=copies_of(shapes.useful(counts, melds), view.unseen()) if is_short else None,
        refusal=decision.refusal if decision else "",
    )


def _as_json(result: _Hint) -> dict[str, object]:
    """On the seat's own turn `options` has each tile once, at its best, and `others` the remaining actions."""
    advice, offer = result.advice, result.view.offer
    options, others, listed = list[object](), list[object](), set[Tile]()
    for option in advice.options:
        if offer:
            options.append({"tile": str(offer.tile), **_option_json(option)})
        elif isinstance(option.action, Discard) and option.action.tile not in listed:
            listed.add(option.action.tile)
            options.append({"tile": str(option.action.tile), **_option_json(option)})
        else:
            others.append(_option_json(option))
    rivals = [
        {"seat": "ESWN"[result.view.wind(rival.seat)], "ready": rival.ready, "suits": rival.suits}
        for rival in advice.rivals
    ]
    extras = {
        "best": advice.options and str(advice.options[0].action),
        "others": others,
        "refusal": result.refusal,
        "targets": {target.name: target.fit for target in advice.targets},
        "bounds": {target.name: target.bound for target in advice.targets if target.bound != "exact"},
        "rivals": rivals,
    }
    useful = {} if result.useful is None else {"useful": _by_name(result.useful)}
    given = {key: value for key, value in extras.items() if value}
    return {"shanten": result.shanten, "unit": advice.unit, **useful, "options": options, **given}


def _option_json(option: Option) -> dict[str, object]:
    return {
        "action": str(option.action),
        "value": option.value,
        **({} if option.error is None else {"error": option.error}),
        "shanten": option.shanten,
        "useful": _by_name(option.useful),
        "reasons": option.reasons,
        "terms": [{"name": term.name, "value": term.value} for term in option.terms],
        **({"risk": option.risk} if option.dangers else {}),
    }


def _by_name(useful: dict[Tile, int]) -> dict[str, int]:
    return {str(tile): copies for tile, copies in useful.items()}


def _show(result: _Hint, by: str, *, explain: bool) -> None:
    advice = result.advice
    out.print(format_position(result.view), style="bold", soft_wrap=True)
    stage = {-1: "Complete", 0: "Ready"}.get(result.shanten, f"{result.shanten} from ready")
    out.print(f"{stage}. {result.refusal and f'Cannot win: {result.refusal}'}".strip(), soft_wrap=True)
    if result.useful is not None:
        copies = "  ".join(f"{tile}×{count}" for tile, count in result.useful.items())
        out.print(f"Useful: {copies or 'none'}  ({sum(result.useful.values())} unseen)")
    if advice.options:
        out.print("", _options_table(advice, by))
    for option in advice.options[: None if explain else 1]:
        out.print("", Text(str(option.action).capitalize(), "bold"), *option.reasons, sep="\n")
        if explain:
            out.print(_terms_table(option))
    if advice.targets:
        out.print("", _targets_table(advice.targets[: None if explain else _TARGETS_SHOWN]))


def _options_table(advice: Advice, by: str) -> Table:
    shows_risk = any(option.dangers for option in advice.options) and advice.calibrated
    numbers = [f"{by}: {advice.unit}", "Shanten", *["Deals in"] * shows_risk, "Unseen"]
    table = _table(Column("", no_wrap=True), *(Column(name, justify="right") for name in numbers), "Useful")
    for place, option in enumerate(advice.options):
        table.add_row(
            str(option.action),
            _number(option.value) + ("" if option.error is None else f" ± {_number(option.error)}"),
            "" if option.shanten is None else str(option.shanten),
            *[f"{option.risk:.1%}" if option.dangers else ""] * shows_risk,
            str(sum(option.useful.values())) if option.useful else "",
            format_tiles(option.useful),
            style="" if place else "bold green",
        )
    return table


def _terms_table(option: Option) -> Table:
    table = _table("", Column(justify="right"), show_header=False)
    for term in option.terms:
        table.add_row(f"  {term.name}", _number(term.value), style="dim")
    table.add_row("  Total", _number(option.value))
    return table


def _targets_table(targets: tuple[Target, ...]) -> Table:
    table = _table("Target", Column("Tiles that fit", justify="right"), "Needs")
    for target in targets:
        bound = "" if target.bound == "exact" else f"{target.bound} "
        needs = format_tiles(sorted(target.nearest[0].missing)) if target.nearest else ""
        table.add_row(target.name, f"{bound}{target.fit} of {target.size}", needs)
    return table


def _table(*columns: Column | str, show_header: bool = True) -> Table:
    return Table(*columns, box=None, pad_edge=False, show_header=show_header)


def _number(value: float) -> str:
    return f"{value:z,.{1 if abs(value) >= 100 else 2 if abs(value) >= 10 else 3}f}"
