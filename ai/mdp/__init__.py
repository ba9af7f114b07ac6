"""Kurita and Hoki's player: four Markov decision processes over a bounded set of hands."""
