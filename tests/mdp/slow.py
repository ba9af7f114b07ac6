"""The MDPs as the paper writes them: plain recursion over hands, with every exchange tried and scored one by one."""

from functools import cache

import numpy as np

from ai.mdp.fold_kernel import USUAL_EXPOSURE, fold_all
from ai.mdp.kernel_records import FOLD, FOLD_HORIZON, VALUE
from game.engine.bars import swap_barred
from game.engine.wins import future_win
from game.rulebook.kernel_layout import CHOW
from game.scoring.scorer import scorer_for
from game.tiles import CHOW_STARTS, KINDS, TILES, Meld, mask_of, tiles_in

_FU = [20, 25, *range(30, 121, 10)]


def fold_value(counts, risks, payoffs, safe_payoff, relief, passed=frozenset()):
    """Eq 11: the best of every order of discards."""

    @cache
    def value(hand, passed):
        options = []
        for kind in set(hand):
            rest = list(hand)
            rest.remove(kind)
            risk = 0 if kind in passed else risks[kind]
            later = value(tuple(rest), passed | {kind})
            options.append(risk * payoffs[kind] + (1 - risk) * (relief * safe_payoff + (1 - relief) * later))
        return max(options, default=safe_payoff)

    return value(tuple(kind for kind in range(KINDS) for _ in range(counts[kind])), passed)


def _set_of(low, chow):
    return (low, low + 1, low + 2) if chow else (low,) * 3


def _changed(loose, more=(), fewer=()):
    counts = list(loose)
    for kind in more:
        counts[kind] += 1
    for kind in fewer:
        counts[kind] -= 1
    return tuple(counts)


class SlowMdps:
    """A hand is its concealed counts and the sets claimed since the start, each as (lowest kind, is a chow)."""

    def __init__(self, start, graph, payoffs, least):
        self.view, self.rules, self.line = start.view, start.view.rules, start.timeline[0]
        self.held, self.unseen = start.situation.held.tolist(), start.situation.unseen.tolist()
        self.pool, self.payoffs, self.least = sum(self.unseen), payoffs, least
        self.may_ever_declare = bool(start.situation.record[0]["declares"])
        record, old = graph.record[0], len(self.view.own_melds)
        self.wanted = int(record["wanted"])
        hands = []
        for hand in record["hands"][: record["hand_count"]]:
            sets = ((int(hand["meld_kinds"][n]), bool(hand["meld_flags"][n] & CHOW)) for n in range(old, hand["melds"]))
            hands.append((tuple(hand["loose"].tolist()), tuple(sorted(sets))))
        self.hands, self.roots = set(hands), [hands[root] for root in record["roots"][: len(set(start.kinds))]]
        for name in ("inclusive", "alone", "win", "waits", "live", "fold", "claims", "discards"):
            setattr(self, name, cache(getattr(self, name)))

    def counts(self, hand):
        return _changed(hand[0], [kind for each in hand[1] for kind in _set_of(*each)])

    def live(self, hand, kind):
        return max(self.unseen[kind] - max(self.counts(hand)[kind] - self.held[kind], 0), 0) / self.pool

    def melds(self, hand):
        new = ((chow, tuple(TILES[kind] for kind in _set_of(low, chow))) for low, chow in hand[1])
        return (*self.view.own_melds, *(Meld("chow" if chow else "pung", tiles, tiles[0], 3) for chow, tiles in new))

    def waits(self, hand):
        return scorer_for(self.rules).shapes.waits(bytearray(hand[0]), self.melds(hand))

    def declares(self, hand, step):
        return bool(self.may_ever_declare and not hand[1] and self.waits(hand) and self.line["may_declare"][step])

    def win(self, hand, kind, stance, drawn):
        """The payoff, or None."""
        gone = mask_of(each.tile for each in self.view.rivers[self.view.seat])
        gone |= sum(1 << each for each, count in enumerate(self.counts(hand)) if count < self.held[each])
        if not self.waits(hand) >> kind & 1 or (not drawn and self.rules.bars.furiten and gone & self.waits(hand)):
            return None
        tiles = [TILES[each] for each in range(KINDS) for _ in range(hand[0][each])]
        facts = ["self-draw"] * drawn + ["riichi"] * stance
        score = scorer_for(self.rules).score(future_win(self.view, tiles, TILES[kind], facts, self.melds(hand)))
        payoff = self.payoffs[stance, drawn, score.total, _FU.index(score.fu or 20)] if score.valid else None
        return payoff if payoff is not None and payoff >= self.least else None

    def ron(self, hand, regime, stance):
        wins = [(tile.kind, self.win(hand, tile.kind, stance, 0)) for tile in tiles_in(self.waits(hand))]
        odds = [
            (self.live(hand, k) * self.line["win_odds"][regime, stance, k], pay) for k, pay in wins if pay is not None
        ]
        total = sum(each for each, _ in odds)
        return (total / (1 + total / 2), sum(each * pay for each, pay in odds) / total) if total else (0, 0)

    def discards(self, loose, sets):
        left = ((kind, (_changed(loose, fewer=[kind]), sets)) for kind in range(KINDS) if loose[kind])
        return [(kind, hand) for kind, hand in left if hand in self.hands]

    def claims(self, hand):
        """Each claim's chance, and for each way to make it, the kinds barred and the discards that may follow."""
        found = []
        for kind in (tile.kind for tile in tiles_in(self.wanted) if self.win(hand, tile.kind, 0, 0) is None):
            chows = [(low, True) for low in range(max(kind - 2, 0), kind + 1) if CHOW_STARTS >> low & 1]
            for rivals, groups in ((3, [(kind, False)]), (1, chows)):
                ways = []
                for group in groups:
                    loose = _changed(hand[0], [kind], _set_of(*group))
                    if min(loose) >= 0 and (after := self.discards(loose, tuple(sorted((*hand[1], group))))):
                        meld = Meld(
                            "chow" if group[1] else "pung", tuple(TILES[k] for k in _set_of(*group)), TILES[kind]
                        )
                        ways.append((0 if self.rules.claims.swap_calling else swap_barred(meld), after))
                if ways:
                    found.append((rivals * self.live(hand, kind) * self.line["claim_odds"][kind], ways))
        total = max(1, sum(chance for chance, _ in found))
        return [(chance / total, ways) for chance, ways in found]

    def claimed(self, hand, share, drawing, worth):
        value = drawing
        for chance, ways in self.claims(hand):
            best = [max((worth(kind, left), kind) for kind, left in after) for _, after in ways]
            allowed = [each for (each, kind), (barred, _) in zip(best, ways, strict=True) if not barred >> kind & 1]
            value += share * chance * (max(drawing, *allowed, drawing) - drawing)
        return value

    def fold(self, hand, step, regime):
        line, known, unknown = self.line, np.empty((1, 2)), np.empty((1, 2))
        loose = np.array([hand[0]], np.uint8)
        held = loose[0] + np.less(self.counts(hand), self.held).astype(np.uint8)
        fold_all(np.array([line["known"]], FOLD), held, loose, line["turns"] + 1 - step, known)
        fold_all(np.array([line["unknown"]], FOLD), loose[0], loose, FOLD_HORIZON, unknown)
        leaks = line["leak"][step, regime] + line["leaks"][step + 1, regime]
        chance, pay = known[0] + unknown[0, 0] / USUAL_EXPOSURE * leaks
        return pay + (1 - chance) * line["idle"][step + 1, regime, VALUE]

    def inclusive(self, hand, step, regime, stance):
        line = self.line
        alarm = line["alarm"][step, stance] if regime == 0 else 0
        hazard = line["hazard"][step, regime] * (line["deterrence"][step, regime] if stance else 1)
        ron, payoff = self.ron(hand, regime, stance)
        ron *= line["share"][step]
        if step > line["turns"]:
            turn = line["washout"][stance, int(self.waits(hand) > 0)]
        else:
            turn = self._turn(hand, step, regime, stance)
        value = ron * (1 - hazard / 2) * payoff + hazard * (1 - ron / 2) * line["other"][step, regime, stance]
        value += (1 - ron) * (1 - hazard) * turn
        return (1 - alarm) * value + (alarm * self.inclusive(hand, step, 1, stance) if alarm else 0)

    def _turn(self, hand, step, regime, stance):
        line = self.line

        def after(kind, left, *, again=True):
            place = kind + KINDS * (again and self.counts(left)[kind] + 1 < self.held[kind])
            share = line["deterrence"][step, regime] if stance else 1
            stances = [1] if stance else range(1 + self.declares(left, step))
            later = max(self.inclusive(left, step + 1, regime, each) for each in stances)
            risk, pay = line["risk"][step, regime, place], line["pay"][step, regime, stance, place]
            return share * pay + (1 - share * risk) * later

        value = 0
        for kind in range(KINDS):
            live, win, best = self.live(hand, kind), self.win(hand, kind, stance, 1), after(kind, hand, again=False)
            if not stance:
                best = max(best, self.fold(hand, step, regime))
            value += (line["draws"][kind] - live) * best
            if win is None and not stance and len(options := self.discards(_changed(hand[0], [kind]), hand[1])) > 1:
                best = max(best, *(after(*each) for each in options))
            value += live * (best if win is None else win)
        return value if stance else self.claimed(hand, line["share"][step], value, after)

    def alone(self, hand, step, stance, missed):
        """The win MDP, or with no `missed`, the tenpai MDP."""
        line, share = self.line, self.line["share"][step]

        def after(_, left):
            stances = [1] if stance else range(1 + bool(missed and self.declares(left, step)))
            return max(self.alone(left, step + 1, each, missed) for each in stances)

        if step > line["turns"]:
            value = missed[stance] if missed else float(self.waits(hand) > 0)
        else:
            value = stay = after(None, hand)
            for kind in range(KINDS):
                win = self.win(hand, kind, stance, 1)
                if win is not None:
                    value += self.live(hand, kind) * (win - stay) if missed else 0
                elif not stance:
                    best = max(after(*each) for each in self.discards(_changed(hand[0], [kind]), hand[1]))
                    value += self.live(hand, kind) * (best - stay)
            value = value if stance else self.claimed(hand, share, value, after)
        ron, payoff = self.ron(hand, 0, stance) if missed else (0, 0)
        return value + share * ron * (payoff - value)
