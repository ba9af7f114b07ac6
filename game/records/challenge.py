"""The duplicate challenge: separate hands on fixed walls against fixed opponents, made anew or from a code."""

import contextlib
import json
import secrets
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from msgspec import NODEFAULT, Struct
from msgspec.structs import fields, replace

from game import folders, text
from game.engine.players import HUMAN, Roster, Setup
from game.errors import RulesError
from game.language import tr
from game.records import challenge_code as codes
from game.records.challenge_code import Code, CodeError, short_hash
from game.rulebook.loader import RuleFile
from game.rulebook.names import variant_name
from game.rulebook.schema import Dealer, Match, Rules, WallKind

SEAT = 0
"""The challenger's. The deal passes after every hand, so it has each wind in turn."""

_WORDING = frozenset({"name", "native", "about", "sample", "words", "example", "lineage", "chosen"})


@dataclass(frozen=True)
class Challenge:
    """`doubt` says how the rules here differ from those of the code that was asked for, if they do."""

    code: Code
    setup: Setup
    doubt: str = ""


def new_challenge(
    file: RuleFile, options: Mapping[str, str], hands: int, opponent: str, seed: int | None = None
) -> Challenge:
    """Options that make no difference to a challenge, such as the length of a match, are left out of its code."""
    rules = file.choose(options)
    for name in rules.chosen:
        with contextlib.suppress(RulesError):
            without = file.choose({other: choice for other, choice in rules.chosen.items() if other != name})
            rules = without if _content(without) == _content(rules) else rules
    code = Code(
        hands,
        secrets.randbits(codes.SEED_BITS) if seed is None else seed,
        opponent_hash(opponent),
        _name_hash(file),
        fingerprint(rules),
        tuple(sorted(_option_hash(name, choice) for name, choice in rules.chosen.items())),
    )
    return Challenge(code, _setup(code, rules, opponent))


def challenge_from(code: Code, files: Sequence[RuleFile], roster: Roster) -> Challenge:
    """Raises `CodeError` if the rules or the opponents are not here. A file may have been renamed or reworded."""
    specs = (entry.spec for entry in roster.named)
    opponent = next((spec for spec in specs if opponent_hash(spec) == code.opponent), None)
    if opponent is None:
        raise CodeError(tr("this challenge is against a bot that this Sparrow does not have; update yours to play it"))
    named = [file for file in files if _name_hash(file) == code.name]
    for file in (*named, *(file for file in files if file not in named)):
        options = _options_in(file, code.options)
        with contextlib.suppress(RulesError):
            if len(options) == len(code.options) and fingerprint(rules := file.choose(options)) == code.rules:
                return Challenge(code, _setup(code, rules, opponent))
    if not named:
        raise CodeError(
            tr(
                "this challenge is played under house rules that you do not have. "
                "Ask your friend for the rule file, and put it in {folder}",
                folder=text.plain(str(folders.house_rules())),
            )
        )
    near = new_challenge(named[0], _options_in(named[0], code.options), code.hands, opponent, code.seed)
    return Challenge(near.code, near.setup, _doubt(named[0]))


def challenge_rules(rules: Rules, hands: int) -> Rules:
    """Each hand stands alone and only points count, so that both tables start every hand alike."""
    return replace(
        rules,
        dealer=Dealer(after_win="passes", after_draw="passes", east=rules.dealer.east),
        match=Match(rounds=hands // 4, max_hands=hands, start=rules.match.start, separate_hands=True),
    )


def fingerprint(rules: Rules) -> int:
    """Of all that bears on a challenge. Neither wording nor a key that a later version adds changes it."""
    return short_hash(_content(rules), codes.RULES_BITS)


def opponent_hash(spec: str) -> int:
    return short_hash(spec, codes.OPPONENT_BITS)


def _setup(code: Code, rules: Rules, opponent: str) -> Setup:
    """On either wall, a call by one player leaves the others' draws as they were."""
    wall: WallKind = "duplicate" if rules.wall.kind == "duplicate" else "stable"
    players = (HUMAN, *[opponent] * (rules.players - 1))
    return Setup(rules=challenge_rules(rules, code.hands), seed=code.seed, wall=wall, players=players)


def _doubt(file: RuleFile) -> str:
    if file.is_built_in:
        return tr(
            "Your {variant} rules differ from your friend's, so one of you has an older Sparrow or a changed "
            "rule file. Update both to be sure that every hand scores the same.",
            variant=variant_name(file.rules.name),
        )
    return tr(
        "Your {file} differs from your friend's, so the tiles or the scores may differ too. "
        "Ask for their copy, and put it in {folder}.",
        file=text.plain(file.path.name),
        folder=text.plain(str(file.path.parent)),
    )


def _name_hash(file: RuleFile) -> int:
    return short_hash(text.folded(file.path.stem), codes.NAME_BITS)


def _option_hash(name: str, choice: str) -> int:
    return short_hash(f"{text.folded(name)}={text.folded(choice)}", codes.OPTION_BITS)


def _options_in(file: RuleFile, hashes: Iterable[int]) -> dict[str, str]:
    offered = {
        _option_hash(name, choice): (name, choice) for name in file.options for choice in file.options[name].choices
    }
    return dict(offered[each] for each in hashes if each in offered)


def _content(rules: Rules) -> str:
    return json.dumps(_stated(challenge_rules(rules, 4)))


def _stated(value: object) -> object:
    """Plain data, without wording and without whatever has its default. Only a dictionary's order is kept."""
    if isinstance(value, Struct):
        stated = {}
        for field in fields(value):
            default = field.default if field.default_factory is NODEFAULT else field.default_factory()
            if field.name not in _WORDING and getattr(value, field.name) != default:
                stated[field.encode_name] = _stated(getattr(value, field.name))
        return sorted(stated.items())
    if isinstance(value, dict):
        return [(key, _stated(item)) for key, item in value.items()]
    if isinstance(value, tuple):
        return [_stated(item) for item in value]
    return float(value) if isinstance(value, int) else value
