"""Play that more than one variant is tested on."""

from tests.engine.staging import move, stage


def feed_the_dragons(rules):
    """East discards the three dragons in turn, and South claims each, then wins on North's discard."""
    game = stage(rules, ["147m147p147s1567z", "23m99p123s556677z", "", ""], ["234z", "", "2z3z4z", "8m8m1m"])
    for dragon, spare in (("5", "1s"), ("6", "2s")):
        move(game, f"0 discard {dragon}z", f"1 pung {dragon * 2}z", f"1 discard {spare}")
        move(game, "2 draw-and-discard", "3 draw-and-discard")
    move(game, "0 discard 7z", "1 pung 77z", "1 discard 3s", "2 draw-and-discard", "3 draw-and-discard", "1 win")
    return game
