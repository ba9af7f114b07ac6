"""`sparrow rules`: list the variants and house rules, show one, and check a file."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from game import folders, text
from game.cli.common import JsonOption, OptionsOption, err, out, print_json, rules_from
from game.errors import RulesError
from game.rulebook.describe.patterns import describe_pattern
from game.rulebook.describe.play import tile_count
from game.rulebook.describe.sections import describe
from game.rulebook.loader import RuleFile, find_rules, rule_paths
from game.rulebook.schema import Rules
from game.rulebook.wording import counted

app = typer.Typer(help="List, show and check variants and house rules.", no_args_is_help=True)


@app.command("list")
def list_rules(as_json: JsonOption = False) -> None:
    """The built-in variants and your house rules."""
    files, broken = [], {}
    for path in rule_paths():
        try:
            files.append(RuleFile(path))
        except RulesError as error:
            broken[path] = str(error)
    files.sort(key=lambda file: file.order)
    if as_json:
        good = [_summary(file.rules) | _source(file.path) for file in files]
        print_json([*good, *({**_source(path), "error": problem} for path, problem in broken.items())])
        return
    table = Table("--rules", "Name", "About", box=None, pad_edge=False, padding=(0, 1))
    table.columns[0].overflow = "fold"
    for file in files:
        table.add_row(Text(text.plain(_handle(file.path)), "bold"), Text(file.rules.name), Text(file.rules.about))
    out.print(table)
    out.print(f"\nHouse rules go in {folders.house_rules()}", soft_wrap=True)
    for problem in broken.values():
        err.print(f"Broken: {problem}", soft_wrap=True)


@app.command()
def show(
    name: Annotated[str, typer.Argument(help="A variant, a house rule or a rule file.")],
    options: OptionsOption = None,
    as_json: JsonOption = False,
) -> None:
    """The flow, payments, patterns and options of one set of rules."""
    file, rules = RuleFile(find_rules(name)), rules_from(name, options)
    chosen = file.defaults | rules.chosen
    if as_json:
        print_json(_summary(rules) | _source(file.path) | _details(file, rules, chosen))
        return
    out.print(Text(f"{rules.name}  {rules.native}".strip(), "bold"))
    if rules.about:
        out.print(rules.about)
    for section in describe(rules):
        _print_section(section.title, Text("\n".join(section.lines)))
    if rules.patterns:
        _print_section("Patterns", _pattern_table(rules))
    if file.options:
        _print_section("Options (--option NAME=CHOICE; * is in force)", _option_table(file, chosen))


@app.command()
def check(
    name: Annotated[str, typer.Argument(metavar="FILE", help="A rule file, or the name of a house rule.")],
    as_json: JsonOption = False,
) -> None:
    """Read a rule file, try each option, and find a hand for each pattern that it adds or changes."""
    from game.scoring.examples import example_fault, example_text  # loads the kernels, which `list` can do without

    file = RuleFile(find_rules(name))
    rules, problems, examples = file.rules, list(_option_problems(file)), {}
    for pattern in rules.patterns:
        place = file.place_of(pattern)
        if place is None:
            continue
        examples[pattern] = example_text(rules, pattern)
        written = file.place_of(pattern, "example")
        if written and (fault := example_fault(rules, pattern)):
            problems.append(str(written.error(fault)))
        elif examples[pattern] is None:
            problems.append(str(place.error("no hand was found that scores it; if there is one, give it as 'example'")))
    if as_json:
        print_json({**_source(file.path), "ok": not problems, "problems": problems, "examples": examples})
    else:
        _print_check(rules, examples, problems)
    raise typer.Exit(1 if problems else 0)


def _option_problems(file: RuleFile) -> Iterator[str]:
    for name, option in file.options.items():
        for choice, patch in option.choices.items():
            try:
                if patch.place.file == file.path.name:
                    file.choose({name: choice})
            except RulesError as error:
                yield str(error)


def _print_check(rules: Rules, examples: dict[str, str | None], problems: list[str]) -> None:
    table = Table.grid(padding=(0, 2))
    for name, example in examples.items():
        table.add_row(Text(name, "bold"), Text(describe_pattern(rules, name).value), Text(example or "no hand found"))
    if examples:
        out.print(table)
    for problem in problems:
        out.print(Text(problem, "red"), soft_wrap=True)
    verdict = f"has {counted(len(problems), 'problem')}" if problems else "is ready to play"
    out.print(f"{rules.name} {verdict}.", soft_wrap=True)


def _handle(path: Path) -> str:
    """What `--rules` takes for this file: its name, unless an earlier file has that too."""
    try:
        return path.stem if find_rules(path.stem) == path else str(path)
    except RulesError:
        return str(path)


def _source(path: Path) -> dict[str, object]:
    return {"id": _handle(path), "file": str(path)}


def _summary(rules: Rules) -> dict[str, object]:
    return {
        "name": rules.name,
        "native": rules.native,
        "about": rules.about,
        "players": rules.players,
        "tiles": tile_count(rules),
        "hand": rules.tiles.hand,
        "unit": rules.words.unit,
        "minimum": rules.minimum,
        "limit": rules.limit,
    }


def _details(file: RuleFile, rules: Rules, chosen: dict[str, str | None]) -> dict[str, object]:
    patterns = {}
    for name, pattern in rules.patterns.items():
        told = describe_pattern(rules, name)
        patterns[name] = {
            "value": pattern.value,
            "open": pattern.open,
            "native": pattern.native,
            "about": told.about,
            "notes": told.notes,
            "example": pattern.example or None,
        }
    return {
        "sections": {section.title: section.lines for section in describe(rules)},
        "patterns": patterns,
        "options": {
            name: {"choices": list(option.choices), "chosen": chosen[name]} for name, option in file.options.items()
        },
    }


def _print_section(title: str, body: Text | Table) -> None:
    out.print(Text(f"\n{title}", "bold cyan"))
    out.print(Padding(body, (0, 0, 0, 2), expand=False))


def _pattern_table(rules: Rules) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column()
    table.add_column(max_width=16)
    table.add_column(overflow="fold")
    for name, pattern in rules.patterns.items():
        told = describe_pattern(rules, name)
        example = f"\n{pattern.example}" if pattern.example else ""
        table.add_row(
            Text.assemble((name, "bold"), f"\n{told.native}" if told.native else ""),
            Text(told.value),
            Text.assemble(" ".join([told.about, *told.notes]), (example, "dim")),
        )
    return table


def _option_table(file: RuleFile, chosen: dict[str, str | None]) -> Table:
    table = Table.grid(padding=(0, 2))
    for name, option in file.options.items():
        table.add_row(Text(name, "bold"), Text(" | ".join("*" * (c == chosen[name]) + c for c in option.choices)))
    return table
