"""Files to drop on the window: records in every format, sound and damaged, and things that are no records."""

import contextlib
import gzip
from pathlib import Path
from random import Random

from ai.roster import make_bot
from game.engine.game import Game, play_hand
from game.engine.players import HUMAN, Setup
from game.errors import RecordError
from game.records import exchange, formats
from game.records.save import Save
from game.rulebook.schema import Rules
from tools.soak.cases import VARIANTS, rule_file


def short_game(rules: Rules, seed: int) -> Save:
    """One hand, in which a careless bot stands in for the person."""
    game = Game(rules, seed)
    play_hand(game, [make_bot("greedy:epsilon=0.2", rules, seed, seat) for seat in range(rules.players)])
    return Save(Setup(rules=rules, seed=seed, players=(HUMAN, *["greedy"] * (rules.players - 1))), game.steps)


def sound_records(rng: Random) -> dict[str, bytes]:
    """By file name."""
    games = {variant: short_game(rule_file(variant).rules, rng.getrandbits(32)) for variant in VARIANTS}
    records = {"several.sparrow": formats.export(games.values(), "sparrow")}
    for variant, game in games.items():
        for to, suffix in exchange.SUFFIXES.items():
            with contextlib.suppress(RecordError):  # most formats hold one variant
                records[variant + suffix] = formats.export([game], to)
    return records


def make_files(folder: Path, records: dict[str, bytes], rng: Random) -> list[Path]:
    files = records | {f"{name}.gz": gzip.compress(records[name]) for name in rng.sample(list(records), 3)}
    files |= {f"damaged {name}": _damaged(data, rng) for name, data in files.items()}
    files |= {
        "empty.sparrow": b"",
        "noise.mjlog": rng.randbytes(3000),
        "deep.json": b"[" * 50_000,
        "cut.xml": b'<mjloggm ver="2.3"><GO type="169"/><INIT seed="0,0',
        "牌譜 {0} %s.yaml": b"extends: riichi\n",
    }
    folder.mkdir(parents=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return [*(folder / name for name in files), folder, folder / "absent.sparrow"]


def _damaged(data: bytes, rng: Random) -> bytes:
    at, lines = rng.randrange(len(data)), data.splitlines(keepends=True)
    line = rng.randrange(len(lines))
    digit = rng.choice([place for place, byte in enumerate(data) if byte in b"0123456789"] or [at])
    return rng.choice(
        [
            data[:at],
            data[:at] + rng.randbytes(8) + data[at + 8 :],
            data[:digit] + b"%d" % rng.randrange(100) + data[digit + 1 :],
            b"".join(lines[:line] + lines[line + 1 :]),
            b"".join(lines[: line + 1] + lines[line:]),
        ]
    )
