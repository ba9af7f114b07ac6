"""Plays hands with the evaluator in every seat, and sets what each seat could see beside what was true."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from operator import attrgetter

import msgspec
import numpy as np
from msgspec.structs import replace

from ai.evaluator.catalogue import catalogue_for
from ai.evaluator.models import TILE_CLASSES, Models
from ai.evaluator.rivals import Reading, Readings, bits
from ai.evaluator.tells import CLASS_OF
from ai.players.evaluator import Evaluator
from game.engine.actions import WIN, Action, Discard
from game.engine.events import NoWinner, WallBuilt, Won
from game.engine.game import Game
from game.engine.legal import claim_decision
from game.engine.view import Offer, RiverTile, View
from game.engine.wins import future_win, present_win
from game.jit import Array
from game.rulebook.schema import Rules
from game.scoring.payments import settle
from game.scoring.results import Terms
from game.scoring.scorer import scorer_for
from game.tiles import FIRST_HONOUR, TILES, tiles_in

_STRAYS = 2
"""A hand collects a suit if all but so many of its tiles are of that suit or honours."""


@dataclass
class Notes:
    """What one hand showed.

    `cases` are by model: its features' names, and a row for each case with the outcome last. `sums` are ratios, as
    [amount, units]. `forecasts` are by what was foretold, with a row [chance, outcome] each time.
    """

    cases: dict[str, tuple[list[str], Array]] = field(default_factory=dict)
    sums: dict[str, list[float]] = field(default_factory=dict)
    forecasts: dict[str, Array] = field(default_factory=dict)


def observe(task: tuple[bytes, Models, int]) -> Notes:
    """Play the hand of a seed under rules encoded as JSON."""
    encoded, models, seed = task
    return _Observer(_rules(encoded), models, seed).play()


@lru_cache(maxsize=2)
def _rules(encoded: bytes) -> Rules:
    return msgspec.json.decode(encoded, type=Rules)


class _Observer:
    def __init__(self, rules: Rules, models: Models, seed: int) -> None:
        self._rules, self._models, self._scorer = rules, models, scorer_for(rules)
        self._game, self._bot = Game(rules, seed), Evaluator(rules, models=models)
        self._plain = catalogue_for(rules).plain
        self._rows: dict[str, list[dict[str, float]]] = defaultdict(list)
        self._waits: list[Array] = []
        self._wait_names: list[str] = []
        self._sums: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
        self._forecasts: dict[str, list[tuple[float, float]]] = defaultdict(list)
        self._attacks: list[tuple[int, Mapping[str, float], float]] = []
        self._last_declared: dict[int, bool] = {}

    def play(self) -> Notes:
        game = self._game
        dealt = game.next_hand()
        self._hidden = next(event.layout.hidden_indicators for event in dealt if isinstance(event, WallBuilt))
        while decision := game.decision:
            view = game.view(decision.seat)
            action, readings = self._decide(view, decision.legal)
            if isinstance(action, Discard):
                self._look(view, action, readings or Readings(view, view.unseen(), self._models))
            game.act(action)
        self._close()
        notes = Notes(sums=dict(self._sums), forecasts={name: np.array(rows) for name, rows in self._forecasts.items()})
        for name, rows in self._rows.items():
            names = sorted({key for row in rows for key in row} - {""})
            notes.cases[name] = names, np.array([[row.get(key, 0) for key in (*names, "")] for row in rows], np.float32)
        if self._waits:
            notes.cases["waits"] = self._wait_names, np.concatenate(self._waits)
        return notes

    def _decide(self, view: View, legal: tuple[Action, ...]) -> tuple[Action, Readings | None]:
        if len(legal) == 1:
            return legal[0], None
        judgement = self._bot.judge(view, legal)
        line = max(judgement.lines, key=attrgetter("value"))
        if isinstance(line.action, Discard) and judgement.winning and not line.folds:
            self._attacks.append((view.seat, judgement.winning, line.chance))
        return line.action, judgement.readings

    def _case(self, model: str, features: Mapping[str, float], outcome: float) -> None:
        self._rows[model].append({**features, "": outcome})

    def _add(self, name: str, amount: float, units: float) -> None:
        self._sums[name][0] += amount
        self._sums[name][1] += units

    def _look(self, view: View, discard: Discard, readings: Readings) -> None:
        """Every kind in the hand is tried on every rival, not only the one that goes."""
        kinds, declared = sorted({tile.kind for tile in view.hand}), bool(discard.ready or view.ready[view.seat])
        self._last_declared[view.seat] = declared
        self._add(f"wins {int(declared)}", 0, sum(each.ready for each in readings.rivals))
        for place, reading in enumerate(readings.rivals):
            rival = self._game.view(reading.tells.seat)
            waits = self._winning_tiles(rival)
            costs = {kind: self._cost(rival, view.seat, kind) for kind in kinds if waits >> kind & 1}
            self._note_rival(rival, reading, bool(waits))
            self._note_odds(rival, waits, discard.tile.kind)
            self._forecasts["deal-in"] += [(readings.chances[place, kind], bool(costs.get(kind))) for kind in kinds]
            self._forecasts["proven safe"] += [(0, bool(costs.get(kind))) for kind in kinds if reading.safe >> kind & 1]
            if waits:
                self._note_waits(reading, [kind for kind in kinds if not reading.safe >> kind & 1], costs)
            for kind, cost in costs.items():
                if cost:
                    features = reading.tells.of_cost(reading.flush) | {"dora": readings.sight.dora >> kind & 1}
                    self._case("cost", features, cost / self._plain)

    def _winning_tiles(self, rival: View) -> int:
        """The waits on which the rival would reach the minimum, at least by drawing them."""
        waits = tiles_in(self._scorer.shapes.waits(rival.counts(), rival.own_melds))
        return sum(
            1 << tile for tile in waits if self._scorer.can_win(future_win(rival, rival.hand, tile, ["self-draw"]))
        )

    def _cost(self, rival: View, discarder: int, kind: int) -> int:
        """What the discarder would pay, or 0 if the rival could not win on the tile."""
        rivers = list(rival.rivers)
        rivers[discarder] += (RiverTile(TILES[kind]),)
        offered = replace(rival, offer=Offer(discarder, TILES[kind]), rivers=tuple(rivers))
        if WIN not in claim_decision(offered, self._scorer).legal:
            return 0
        win = replace(present_win(offered), hidden_indicators=self._hidden[: len(rival.indicators)])
        terms = Terms(winner=rival.seat, discarder=discarder, dealer=rival.standing.dealer)
        return max(1, -settle(self._rules, self._scorer.score(win), terms).changes[discarder])

    def _note_rival(self, rival: View, reading: Reading, ready: bool) -> None:
        tells = reading.tells
        self._add(f"ready {len(tells.river)}", ready, 1)
        if not tells.declared:
            self._case("ready", tells.of_readiness(reading.suit, reading.flush), ready)
            self._forecasts["ready"].append((reading.ready, ready))
        kinds = [tile.kind for tile in rival.hand] + [meld.lowest for meld in rival.own_melds for _ in range(3)]
        suits = [kind // 9 for kind in kinds if kind < FIRST_HONOUR]
        for suit, features in enumerate(tells.of_suits()):
            collects = len(suits) - suits.count(suit) <= min(_STRAYS, suits.count(suit) - 1)
            self._case("suit", features, collects)
            self._forecasts["suit"].append((reading.suits[suit], collects))

    def _note_waits(self, reading: Reading, kinds: list[int], costs: Mapping[int, int]) -> None:
        features = reading.tells.of_waits(reading.suit, reading.flush)
        self._wait_names = names = list(dict.fromkeys(name for name, _, _ in features))
        rows = np.zeros((len(kinds), len(names) + 1), np.float32)
        for (name, _, value), marks in zip(features, bits([mask for _, mask, _ in features])[:, kinds], strict=True):
            rows[:, names.index(name)] += value * marks
        rows[:, -1] = [bool(costs.get(kind)) for kind in kinds]
        self._waits.append(rows)

    def _note_odds(self, rival: View, waits: int, discarded: int) -> None:
        """How often the tiles that the rival wants are discarded, against how often it would draw them."""
        unseen, counts = rival.unseen(), rival.counts()
        pool, stance = sum(unseen), "declared" if rival.ready[rival.seat] else "silent"
        wanted = [(stance, tile.kind) for tile in tiles_in(waits)]
        wanted += [("claim", kind) for kind, count in enumerate(counts) if count == 2 and not waits]
        for name, kind in wanted:
            self._add(f"{name} {TILE_CLASSES[CLASS_OF[kind]]}", kind == discarded, unseen[kind] / pool)

    def _close(self) -> None:
        events = [event for step in self._game.steps for event in step.events]
        wins = [event for event in events if isinstance(event, Won)]
        winners, discarders = {win.seat for win in wins}, {win.discarder for win in wins}
        drawn = next((event for event in events if isinstance(event, NoWinner)), None)
        for seat, features, chance in self._attacks:
            self._case("winning", features, seat in winners)
            self._forecasts["winning"].append((chance, seat in winners))
        for seat in {0, 1, 2, 3} - winners:
            if winners and seat in self._last_declared:
                self._add(f"wins {int(self._last_declared[seat])}", 1, 0)
            if seat not in discarders and not (drawn and drawn.waits[seat]):
                change = drawn.changes[seat] if drawn else sum(win.changes[seat] for win in wins)
                self._add("bystander", -change / self._plain, 1)
