"""Checks every reference record. Run `python -m tests.records.corpus FOLDER`, where FOLDER holds riichi/ and mcr/.

Each game must verify in each of its formats with the scores of index.tsv, come out as the same events from all of
them, and keep every move when it is exported and read again. jansou must replay our Riichi exports, and our tenhou6
must be the reference file's.
"""

import csv
import json
import sys
from itertools import islice
from pathlib import Path

from game.records import formats
from tests.records.games import jansou_scores, moves, read_back

MCR_WINS = {
    "competition-sample.txt": 14,
    "ladder-2026.txt": 46,
    "ladder-2026-protocol.jsonl.gz": 46,
    "human-flowers.txt": 16,
}


def riichi_index(folder):
    with (folder / "riichi" / "index.tsv").open(encoding="utf-8") as file:
        return {row["file"]: row for row in csv.DictReader(file, delimiter="\t")}


def check_riichi(folder, row):
    paths = [next((folder / "riichi" / name).glob(f"{row['file']}.*")) for name in ("mjlog", "tenhou6", "mjai")]
    verdicts = [verdict for path in paths for verdict in formats.judge_file(path)]
    scores = tuple(map(int, row["scores"].split(",")))
    game = verdicts[0].save
    for verdict in verdicts:
        assert verdict.problems == ()
        assert (verdict.hands, verdict.wins, verdict.scores) == (int(row["hands"]), int(row["wins"]), scores)
        assert moves(verdict.save) == moves(game)
        assert verdict.save.setup.names == game.setup.names
    for to in ("sparrow", "mjai", "tenhou6"):
        data = formats.export([game], to)
        assert [moves(again) for again in read_back(data)] == [moves(game)]
        assert to != "mjai" or jansou_scores(data, to) == scores
    # In tenhou6 jansou charges a stake for a riichi discard that is won on, so compare like with like.
    assert jansou_scores(data, "tenhou6") == jansou_scores(paths[1].read_bytes(), "tenhou6")
    ours, theirs = json.loads(data), json.loads(paths[1].read_bytes())
    assert ours["sc"] == theirs["sc"]
    assert [_comparable(hand) for hand in ours["log"]] == [_comparable(hand) for hand in theirs["log"]]


def _comparable(hand):
    """Writers differ in the order of yaku, and in whether they list one that is worth nothing."""
    result = [
        [*part[:4], sorted(name for name in part[4:] if "(0飜)" not in name)] if place and place % 2 == 0 else part
        for place, part in enumerate(hand[16])
    ]
    return [*hand[:16], result]


def check_mcr(folder, name, first=None):
    verdicts = list(islice(formats.judge_file(folder / "mcr" / name), first))
    assert [problem for verdict in verdicts for problem in verdict.problems] == []
    assert first or sum(verdict.wins for verdict in verdicts) == MCR_WINS[name]
    games = [verdict.save for verdict in verdicts]
    for to in ("sparrow", "botzone"):
        assert list(map(moves, read_back(formats.export(games, to)))) == list(map(moves, games))
    return games


def main(folder):
    index = riichi_index(folder)
    for row in index.values():
        print(row["file"], end="\r", flush=True)
        check_riichi(folder, row)
    hands, wins = (sum(int(row[key]) for row in index.values()) for key in ("hands", "wins"))
    print(f"Riichi: {len(index)} games, {hands} hands and {wins} wins agree in three formats")
    for name in MCR_WINS:
        print(f"{name}: {len(check_mcr(folder, name))} games agree")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
