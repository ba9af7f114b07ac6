"""Which rules each protocol can carry."""

from game.errors import SparrowError
from game.rulebook.schema import FlowerWins, Rules


def check(protocol: str, rules: Rules) -> None:
    """Raise `SparrowError`, naming each obstacle, unless a game under `rules` can be told in `protocol`."""
    if found := _obstacles(protocol, rules):
        from game.rulebook.loader import built_in_paths, load_rules  # it loads numpy, which listing bots must not

        suitable = [path.stem for path in built_in_paths() if not _obstacles(protocol, load_rules(path))]
        raise SparrowError(
            f"the {protocol} protocol cannot carry the rules '{rules.name}', which have {', '.join(found)}; "
            f"use rules such as {' or '.join(suitable)}"
        )


def _obstacles(protocol: str, rules: Rules) -> list[str]:
    own = _botzone_obstacles(rules) if protocol == "botzone" else _mjai_obstacles(rules)
    obstacles = {
        "play with fewer than four seats": rules.players != 4,
        f"hands of {rules.tiles.hand} tiles": rules.tiles.hand != 13,
        "animals": rules.tiles.animals,
        "instant payments": rules.instant_payments is not None,
        "winds set by the dice": rules.dealer.east != "dealer",
        "a last draw with no discard": not rules.wall.last_discard,
        "bars on passed tiles": rules.bars.passed_pung or (rules.bars.passed_win != "none" and not rules.bars.furiten),
        **own,
    }
    if protocol == "akochan":
        obstacles["kongs that turn up no indicator"] = not (rules.indicators and rules.indicators.kongs)
    return [what for what, applies in obstacles.items() if applies]


def _mjai_obstacles(rules: Rules) -> dict[str, bool]:
    return {
        "flowers": rules.tiles.flowers,
        "no dora indicator": rules.indicators is None,
        "no riichi": rules.ready is None,
        "kongs that lie face down": rules.claims.face_down_kongs,
        "scoring other than by han and fu": rules.scoring.combine != "fu-and-han",
    }


def _botzone_obstacles(rules: Rules) -> dict[str, bool]:
    return {
        "red fives": bool(rules.tiles.red_fives),
        "dora indicators": rules.indicators is not None,
        "ready declarations": rules.ready is not None,
        "furiten": rules.bars.furiten,
        "wins by flowers": rules.tiles.flowers and rules.flower_wins != FlowerWins(),
        "robbing of concealed kongs": rules.claims.rob_concealed_kong,
        "scoring other than by Chinese Official fan": rules.scoring.combine != "account-once",
    }
