"""A case is a match of one variant on one wall, with random switches, and other bots in the seats at every hand."""

from functools import cache, partial

from ai.learned.shelf import has_model
from ai.roster import BOTS, make_bot
from game.engine.game import Game
from game.engine.players import Setup
from game.records import save
from tools.soak.accounts import play_checked_hand
from tools.soak.cases import VARIANTS, WALLS, Case, Outcome, Soak, SoakError, any_rules, pulse, rule_file

_SHARES = {"random": 200, "greedy": 600, "shaping": 40, "heuristic": 50, "evaluator": 25, "learned": 25, "mdp": 2}
_USUAL_SHARE = 10
"""Of the seats. The slower a bot, the fewer it gets."""
_EPSILONS = ("", "", ":epsilon=0.1", ":epsilon=0.5")


def play_match(case: Case, outcome: Outcome) -> None:
    rng = case.random()
    turn, place = divmod(case.number, len(VARIANTS))
    variant, wall = VARIANTS[place], WALLS[turn % len(WALLS)]
    rules, switches = any_rules(variant, rng)
    for name, choice in switches.items():
        outcome.saw("switches", f"{variant} {name}={choice}")
    bots = [name for name in BOTS if name != "learned" or has_model(rules)]
    game = Game(rules, rng.getrandbits(32), wall)
    bot = cache(partial(make_bot, rules=rules, seed=rng.getrandbits(32)))
    while not game.finished and outcome.done < case.length:
        pulse()
        seated = rng.choices(bots, [_SHARES.get(name, _USUAL_SHARE) for name in bots], k=rules.players)
        play_checked_hand(game, [bot(name + rng.choice(_EPSILONS), seat=seat) for seat, name in enumerate(seated)])
        outcome.done += 1
        outcome.saw("variants and walls", f"{variant}/{wall}")
        outcome.saw("endings", "win" if game.table.wins else "draw")
        for name in seated:
            outcome.saw("bots", name)
    if game.finished:
        outcome.saw("endings", "match")
    setup = Setup(rules=rules, seed=game.seed, wall=wall, players=("greedy",) * 4)
    if save.decode(save.encode(save.Save(setup, game.steps))).steps != game.steps:
        raise SoakError("the match does not come back from its save as it was played")


def _wanted() -> dict[str, list[str]]:
    return {
        "variants and walls": [f"{variant}/{wall}" for variant in VARIANTS for wall in WALLS],
        "switches": [
            f"{variant} {name}={choice}"
            for variant in VARIANTS
            for name, option in rule_file(variant).options.items()
            for choice in option.choices
        ],
        "bots": list(BOTS),
        "endings": ["win", "draw", "match"],
    }


SOAK = Soak("hands", "hand", count=100_000, length=100, run=play_match, wanted=_wanted, open_ended=True)
