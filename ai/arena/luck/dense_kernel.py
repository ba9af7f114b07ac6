"""A layer of the network. Unlike BLAS, it starts no threads and always adds in the same order."""

from game.jit import Array, kernel


@kernel
def dense(inputs: Array, weights: Array, out: Array) -> None:
    """Add `inputs @ weights` to `out`. Most inputs are zero, and those beyond the weights are left out."""
    for row in range(len(inputs)):
        sums = out[row]
        for column in range(len(weights)):
            value = inputs[row, column]
            if value != 0:
                line = weights[column]
                for unit in range(len(line)):
                    sums[unit] += value * line[unit]
