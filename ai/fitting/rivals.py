"""At each discard, sets what the seat reads of its rivals beside their real hands."""

from collections.abc import Mapping

import numpy as np
from msgspec.structs import replace

from ai.evaluator.catalogue import catalogue_for
from ai.evaluator.models import TILE_CLASSES, Models
from ai.evaluator.rivals import Reading, Readings, bits
from ai.evaluator.tells import CLASS_OF, Features
from ai.fitting.notes import Notebook
from ai.mdp.threats import ending_features
from game.engine.actions import WIN, Discard
from game.engine.events import WallBuilt
from game.engine.game import Game
from game.engine.legal import claim_decision
from game.engine.view import Offer, RiverTile, View
from game.engine.wins import future_win, present_win
from game.scoring.payments import settle
from game.scoring.results import Terms
from game.scoring.scorer import scorer_for
from game.tiles import FIRST_HONOUR, TILES, tiles_in

_STRAYS = 2
"""A hand collects a suit if all but so many of its tiles are of that suit or honours."""


class RivalWatch:
    """For a `game` whose hand has just been dealt."""

    def __init__(self, game: Game, models: Models, book: Notebook) -> None:
        self._game, self._models, self._book, self._scorer = game, models, book, scorer_for(game.rules)
        self._plain = catalogue_for(game.rules).plain
        self._hidden = next(each.layout.hidden_indicators for each in game.steps[-1].events if type(each) is WallBuilt)
        self._silent: list[tuple[int, Features]] = []

    def look(self, view: View, discard: Discard, readings: Readings | None) -> None:
        """Every kind in the hand is tried on every rival, not only the one that goes."""
        book, unseen, kinds = self._book, view.unseen(), sorted({tile.kind for tile in view.hand})
        readings = readings or Readings(view, unseen, self._models)
        if not (view.ready[view.seat] or any(meld.is_claimed for meld in view.own_melds)):
            book.add(f"{'wary' if any(view.ready) else 'declares'} {len(view.rivers[view.seat])}", discard.ready, 1)
        for place, reading in enumerate(readings.rivals):
            rival, stance = self._game.view(reading.tells.seat), int(reading.tells.declared)
            waits = self._winning_tiles(rival)
            costs = {tile.kind: self._cost(rival, view.seat, tile.kind) for tile in tiles_in(waits)}
            self._note_rival(view, rival, reading, bool(waits))
            if not view.ready[view.seat]:
                self._note_odds(rival, waits, discard.tile.kind)
            book.forecasts["deal-in"] += [(readings.chances[place, kind], bool(costs.get(kind))) for kind in kinds]
            book.forecasts["proven safe"] += [(0, bool(costs.get(kind))) for kind in kinds if reading.safe >> kind & 1]
            if waits:
                book.add(f"wins {stance}", 0, 1)
                book.add(f"hits {stance}", sum(unseen[kind] for kind in costs if costs[kind]) / sum(unseen), 1)
                self._note_waits(reading, [kind for kind in kinds if not reading.safe >> kind & 1], costs)
            for kind, cost in costs.items():
                if cost:
                    features = reading.tells.of_cost(reading.flush) | {"dora": readings.sight.dora >> kind & 1}
                    book.case("cost", features, cost / self._plain)

    def close(self) -> None:
        book, table = self._book, self._game.table
        wins, draw = table.wins, table.no_winner
        for seat in {0, 1, 2, 3} - {win.seat for win in wins} - {win.discarder for win in wins}:
            for win in wins[:1]:
                book.add(f"wins {int(bool(table.ready[win.seat]))}", 1, 0)
                book.add(f"self-draws {int(bool(table.ready[win.seat]))}", win.discarder is None, 1)
            if not (draw and draw.waits[seat]):
                change = draw.changes[seat] if draw else sum(win.changes[seat] for win in wins)
                book.add("bystander", -change / self._plain, 1)
        for seat, features in self._silent if draw and not draw.is_abort else ():
            book.case("ends_ready", features, bool(draw and draw.waits[seat]))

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
        return max(1, -settle(rival.rules, self._scorer.score(win), terms).changes[discarder])

    def _note_rival(self, view: View, rival: View, reading: Reading, ready: bool) -> None:
        book, tells = self._book, reading.tells
        if not tells.declared:
            book.add(f"ready {len(tells.river)}", ready, 1)
            book.case("ready", tells.of_readiness(reading.suit, reading.flush), ready)
            book.forecasts["ready"].append((reading.ready, ready))
            self._silent.append((rival.seat, ending_features(reading, view)))
        kinds = [tile.kind for tile in rival.hand] + [meld.lowest for meld in rival.own_melds for _ in range(3)]
        suits = [kind // 9 for kind in kinds if kind < FIRST_HONOUR]
        for suit, features in enumerate(tells.of_suits()):
            collects = len(suits) - suits.count(suit) <= min(_STRAYS, suits.count(suit) - 1)
            book.case("suit", features, collects)
            book.forecasts["suit"].append((reading.suits[suit], collects))

    def _note_waits(self, reading: Reading, kinds: list[int], costs: Mapping[int, int]) -> None:
        features = reading.tells.of_waits(reading.suit, reading.flush)
        names = list(dict.fromkeys(name for name, _, _ in features))
        rows = np.zeros((len(kinds), len(names) + 1), np.float32)
        for (name, _, value), marks in zip(features, bits([mask for _, mask, _ in features])[:, kinds], strict=True):
            rows[:, names.index(name)] += value * marks
        rows[:, -1] = [bool(costs.get(kind)) for kind in kinds]
        self._book.cases("waits", names, rows)

    def _note_odds(self, rival: View, waits: int, discarded: int) -> None:
        """How often the tiles that the rival wants are discarded, against how often it would draw them."""
        unseen, counts = rival.unseen(), rival.counts()
        pool, stance = sum(unseen), "declared" if any(rival.ready) else "silent"
        wanted = [(stance, tile.kind) for tile in tiles_in(waits)]
        wanted += [("claim", kind) for kind, count in enumerate(counts) if count == 2 and not waits]
        for name, kind in wanted:
            self._book.add(f"{name} {TILE_CLASSES[CLASS_OF[kind]]}", kind == discarded, unseen[kind] / pool)
