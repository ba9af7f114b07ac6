"""Players and walls that reach the rare corners of the rules far more often than real play does."""

import random

from game.engine.actions import WIN, Call, Discard
from game.scoring.scorer import scorer_for


class Reckless:
    """Mostly heads for a win, but likes kongs, lets wins go, and now and then does anything at all."""

    def __init__(self, seed):
        self.rng = random.Random(seed)

    def choose(self, view, legal):
        rng = self.rng
        if WIN in legal and rng.random() < 0.7:
            return WIN
        kongs = [action for action in legal if isinstance(action, Call) and "kong" in action.kind]
        if kongs and rng.random() < 0.6:
            return rng.choice(kongs)
        discards = [action for action in legal if isinstance(action, Discard)]
        if not discards:
            return legal[-1] if rng.random() < 0.6 else rng.choice(legal)
        if rng.random() < 0.1:
            return rng.choice(legal)
        after = scorer_for(view.rules).shapes.after_each_discard(view.counts(), len(view.own_melds))
        return min(discards, key=lambda action: (after[action.tile.kind][0], rng.random() - action.ready / 3))


def clumped(items, key, rng):
    """`items` shuffled so little that those with a near `key` stay together: hands come with kongs and flushes."""
    blur, offsets = rng.choice([1, 3, 9]), [rng.uniform(0, 60) for _ in range(50)]
    width = rng.choice([1, 3, 9])
    return sorted(items, key=lambda item: offsets[key(item) // width] + key(item) % width + rng.gauss(0, blur))
