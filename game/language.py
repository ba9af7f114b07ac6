"""The language of the window. Text is written in English, and looked up in the catalogues of `assets/languages`.

Only the window calls `use`, so for commands, pages and the Python API all of this gives English.
"""

import gettext
import io
from functools import cache
from typing import Literal, NamedTuple

from game import folders

Language = Literal["en", "zh_Hant", "zh_Hans", "ja"]
Terms = Literal["usual", "english", "romanised", "native"]
"""The form of patterns' names and of calls. The `usual` one is the language's own."""

LANGUAGES: dict[Language, str] = {"en": "English", "zh_Hant": "繁體中文", "zh_Hans": "简体中文", "ja": "日本語"}
FOLDER = folders.ASSETS / "languages"
STORED = "stored"
"""The context of the sentences that `stored` makes."""


class Tongue(NamedTuple):
    language: Language = "en"
    terms: Terms = "usual"


class _Catalogue(NamedTuple):
    compiled: bytes
    stored: tuple[str, ...]


_tongue = Tongue()
_messages = gettext.NullTranslations()


def use(tongue: Tongue) -> None:
    """From now on, in every thread."""
    global _tongue, _messages
    names = [f"terms-{tongue.terms}"] * (tongue.terms != "usual") + [tongue.language] * (tongue.language != "en")
    messages = gettext.NullTranslations()
    for name in names:
        messages.add_fallback(gettext.GNUTranslations(io.BytesIO(_read(name).compiled)))
    _tongue, _messages = tongue, messages


def in_use() -> Tongue:
    """Whatever keeps translated text must keep this with it."""
    return _tongue


def tr(text: str, /, **values: object) -> str:
    """`text` in the language in use, with its named placeholders filled in.

    >>> tr("{count} left", count=3)
    '3 left'
    """
    return _filled(text and _messages.gettext(text), values)


def tr_count(one: str, many: str, count: int, /, **values: object) -> str:
    """The form that suits `count`, which fills the placeholder of that name."""
    return _messages.ngettext(one, many, count).format(count=count, **values)


def tr_in(context: str, text: str, /, **values: object) -> str:
    """For English that has several meanings."""
    return _filled(_messages.pgettext(context, text), values)


def mark(text: str) -> str:
    """Puts `text` in the catalogues and leaves it as it is. For a constant or a name: `tr` it where it is shown."""
    return text


def stored(text: str, /, **values: object) -> str:
    """A sentence that stays English, because saves hold it or code reads it. The window shows it through `retold`."""
    return _filled(text, values)


def stored_sentences(language: Language) -> tuple[str, ...]:
    """All that `stored` is ever given, if `language` has need of them."""
    return () if language == "en" else _read(language).stored


def _filled(text: str, values: dict[str, object]) -> str:
    return text.format_map(values) if values else text


@cache
def _read(name: str) -> _Catalogue:
    from babel.messages import mofile, pofile  # English starts sooner without it

    with (FOLDER / f"{name}.po").open("rb") as file:
        catalogue = pofile.read_po(file)
    compiled = io.BytesIO()
    mofile.write_mo(compiled, catalogue)
    return _Catalogue(compiled.getvalue(), tuple(str(each.id) for each in catalogue if each.context == STORED))
