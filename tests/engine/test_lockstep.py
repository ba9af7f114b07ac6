from tests.engine import lockstep


def test_riichi_allows_exactly_the_moves_that_riichienv_does():
    tally = lockstep.run(120, seed=5)
    assert {"win", "furiten", "no yaku", "chow", "added-kong", "four-kongs", "exhausted"} <= set(tally)
