"""Advisors whose answers a test can foresee. The front end has never heard of them."""

import threading

from ai.roster import ADVISORS, Bots
from game.engine.actions import PASS, Discard
from game.engine.advice import Advice, Danger, Figure, Option, Part, Rival, Split, Term
from game.engine.players import Entry
from game.notation import parse_tiles


class Scripted:
    """Ranks the actions that it `likes` first, 100 crumbs apart. `risks` are by tile, against the next seat."""

    def __init__(self, *likes, risks=None, calibrated=False, error=None):
        self.likes, self.risks, self.calibrated, self.error = list(likes), risks, calibrated, error
        self.views = []
        self.threads = set()
        self.gate = threading.Event()
        self.gate.set()

    def advise(self, view, legal):
        self.views.append(view)
        self.threads.add(threading.current_thread())
        assert self.gate.wait(60)
        ranked = sorted(legal, key=lambda action: [*self.likes, str(action)].index(str(action)))
        rivals = [Rival(seat=(view.seat + 1) % 4, ready=0.62, suits=(0.1, 0.8, 0.1))] if self.risks else []
        options = tuple(self._option(view, action, place) for place, action in enumerate(ranked))
        return Advice(unit="crumbs", options=options, rivals=tuple(rivals), calibrated=self.calibrated)

    def _option(self, view, action, place):
        return Option(
            action=action,
            value=900 - 100 * place,
            terms=(Term("Appetite", 1000), Term("Distaste", -100 - 100 * place)),
            reasons=(f"Reason number {place + 1}.", f"Afterthought {place + 1}."),
            shanten=1,
            useful=dict(zip(parse_tiles("6m3p" if place else "69m"), (4, 2 if place else 3), strict=True)),
            error=self.error,
            figures=(Figure("Likely value", 5217, "points"), Figure("Chance to win", 0.31, "chance")),
            split=Split((Part("chow", parse_tiles("78m"), parse_tiles("9m")),), parse_tiles("1z")),
            dangers=self._dangers(view, action),
        )

    def _dangers(self, view, action):
        if not self.risks or action == PASS or not isinstance(action, Discard):
            return ()
        chance, seat = self.risks.get(str(action.tile), 0.02), (view.seat + 1) % 4
        reason = "It lies in their river." if chance == 0 else "Nothing speaks for it."
        evidence = (action.tile,) * (chance == 0)
        return (Danger(seat=seat, chance=chance, cost=7712, safe=chance == 0, reason=reason, evidence=evidence),)


class Broken:
    def advise(self, view, legal):
        raise ZeroDivisionError("a slip in the advisor")


class Panel(Bots):
    """Offers the real advisors that are named, and then the given ones, under their keywords."""

    def __init__(self, *real, **given):
        super().__init__()
        self.given = given
        listed = {entry.spec: entry for entry in ADVISORS}
        self.advisors = [*(listed[spec] for spec in real), *(Entry(name, name, "For a test.") for name in given)]

    def advisor(self, spec, rules):
        return self.given.get(spec) or super().advisor(spec, rules)
