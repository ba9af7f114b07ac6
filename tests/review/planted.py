"""Games whose last move by seat 0 is a plain blunder."""

from tests.engine.staging import all_pass, move, stage

HALF_FLUSH = "123456789m23m55z"
ALL_SIMPLES = "234567m234p45s88p"
_IDLE = ("9s1p9p", "9s1p9p", "9s1p9p")


def breaks_a_ready_hand(rules="riichi", hand=ALL_SIMPLES, tile="3p"):
    game = stage(rules, [hand, "", "", ""], ["4z", *_IDLE], indicators="1z" * (rules == "riichi"))
    move(game, f"0 discard {tile}")
    return game


def deals_a_live_tile_into_a_riichi():
    """Seat 0 is far from ready, and holds two tiles that the dealer has discarded."""
    hands = ["159m159p37s12346z", "234567m23499s46p", "", ""]
    draws = ["7z7z9m9m5z8s", "1z2z8m1p6z3z", "4z4z5z5z1s6z", "3z2z1s1s9p9p"]
    game = stage("riichi", hands, draws, indicators="2p", dealer=1)
    for _ in range(5):
        move(game, *(f"{seat} draw-and-discard" for seat in (1, 2, 3, 0)))
    move(game, "1 ready 3z", "2 draw-and-discard", "3 draw-and-discard", "0 discard 5p")
    return game


def passes_a_win(rules="riichi", hand=HALF_FLUSH, tile="4m", left=None):
    """The hand is big already. A cheap one, this early, may be worth more declared than won."""
    draws = ["4z", f"4z{tile}", "9s9s", "9p"]
    game = stage(rules, [hand, "", "", ""], draws, indicators="1z" * (rules == "riichi"), dealer=1, left=left)
    move(game, *(f"{seat} draw-and-discard" for seat in (1, 2, 3, 0, 1)))
    all_pass(game)
    return game


def passes_a_self_draw():
    game = stage("riichi", [ALL_SIMPLES, "", "", ""], ["4z3s", *_IDLE], indicators="1z", left=14)
    move(game, *(f"{seat} draw-and-discard" for seat in (0, 1, 2, 3, 0)))
    return game


RIICHI = breaks_a_ready_hand, deals_a_live_tile_into_a_riichi, passes_a_win, passes_a_self_draw
