"""Brings the catalogues in assets/languages up to date with the code and the rule files, and lists what is missing.

python -m tools.catalogues
"""

import sys
from collections.abc import Iterator
from typing import get_args

from babel.messages import Catalog, Message, pofile
from babel.messages.extract import extract_from_file
from msgspec.structs import astuple

from game import folders
from game.language import FOLDER, LANGUAGES, STORED, Terms
from game.rulebook.loader import RuleFile, built_in_paths
from game.rulebook.names import UNRELATED, VARIANT, family
from game.rulebook.schema import Rules, Words
from game.tiles import TILES

TRANSLATIONS = [language for language in LANGUAGES if language != "en"]
TERM_FORMS = [f"terms-{form}" for form in get_args(Terms) if form != "usual"]


def wanted() -> dict[str, Catalog]:
    """By the name of each catalogue, all that it must translate."""
    everything, terms = Catalog(), Catalog()
    for path in sorted(path for package in ("game", "ai") for path in (folders.ROOT / package).rglob("*.py")):
        if "from game.language import" not in path.read_text(encoding="utf-8"):
            continue
        place = [(path.relative_to(folders.ROOT).as_posix(), 0)]
        found = extract_from_file(
            "python", path, {"tr": None, "mark": None, "tr_count": (1, 2), "tr_in": ((1, "c"), 2)}
        )
        for _, text, _, context in found:
            everything.add(text, locations=place, context=context)
        for _, text, _, _ in extract_from_file("python", path, {"stored": None}):
            everything.add(text, locations=place, context=STORED)
    for tile in TILES:
        everything.add(tile.name, locations=[("game/tiles.py", 0)])
    for context, text, is_term in _of_rule_files():
        for catalogue in (everything, terms) if is_term else (everything,):
            if any(map(str.isalpha, text)):
                catalogue.add(text, context=context)
    return dict.fromkeys(TRANSLATIONS, everything) | dict.fromkeys(TERM_FORMS, terms)


def read(name: str) -> Catalog:
    with (FOLDER / f"{name}.po").open("rb") as file:
        return pofile.read_po(file, abort_invalid=True)


def write(name: str, catalogue: Catalog) -> None:
    with (FOLDER / f"{name}.po").open("wb") as file:
        pofile.write_po(file, catalogue, width=0, ignore_obsolete=True, include_lineno=False)


def untranslated(catalogue: Catalog) -> list[Message]:
    return [each for each in catalogue if each.id and (each.fuzzy or not all(forms(each.string)))]


def forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    """The one form of a message's text, or its singular and plurals."""
    return (text or "",) if text is None or isinstance(text, str) else tuple(text)


def _of_rule_files() -> Iterator[tuple[str, str, bool]]:
    """Each text with its context, and whether it is a term."""
    yield from ((UNRELATED, word, True) for word in astuple(Words()))
    for path in built_in_paths():
        file = RuleFile(path)
        context = family(file.rules)
        yield VARIANT, file.rules.name, False
        yield from _of_rules(file.rules)
        for option in file.options.values():
            yield from ((context, text, False) for text in (option.name, *option.choices))
            for choice, changes in option.choices.items():
                if changes.keys() & {"patterns", "liability", "words", "about"}:
                    yield from _of_rules(file.choose({option.name: choice}))


def _of_rules(rules: Rules) -> Iterator[tuple[str, str, bool]]:
    terms = (*astuple(rules.words), *rules.patterns)
    sentences = (rules.about, *rules.liability, *(pattern.about for pattern in rules.patterns.values()))
    yield from ((family(rules), text, text in terms) for text in (*terms, *sentences))


def main() -> int:
    missing = 0
    for name, template in wanted().items():
        catalogue = read(name)
        catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
        write(name, catalogue)
        for message in untranslated(catalogue):
            missing += 1
            print(f"{name}.po lacks {forms(message.id)[0]!r}")
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
