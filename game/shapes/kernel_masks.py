"""Counts to masks in a few vector instructions, where a loop over the kinds would take most of a distance's time."""

from collections.abc import Callable
from typing import Any

import numba
from llvmlite import ir  # type: ignore[import-untyped]
from numba.extending import intrinsic

from game.jit import Array
from game.tiles import KINDS

_LANES = 32


def _held_masks(_context: Any, counts: Any) -> Any:
    if counts.ndim != 1 or counts.layout != "C" or not isinstance(counts.dtype, numba.types.Integer):
        return None

    def generate(target: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = target.make_array(counts)(target, builder, arguments[0]).data
        count, word = target.get_data_type(counts.dtype), ir.IntType(64)
        lanes = ir.VectorType(count, _LANES)
        most = builder.load(builder.bitcast(first, lanes.as_pointer()), align=1)
        rest = {kind: builder.load(builder.gep(first, [word(kind)])) for kind in range(_LANES, KINDS)}
        masks = []
        for fewer in range(4):
            bits = builder.icmp_signed(">", most, lanes([count(fewer)] * _LANES))
            mask = builder.zext(builder.bitcast(bits, ir.IntType(_LANES)), word)
            for kind, held in rest.items():
                bit = builder.zext(builder.icmp_signed(">", held, count(fewer)), word)
                mask = builder.or_(mask, builder.shl(bit, word(kind)))
            masks.append(mask)
        return target.make_tuple(builder, signature.return_type, masks)

    return numba.types.UniTuple(numba.int64, 4)(counts), generate


held_masks: Callable[[Array], tuple[int, int, int, int]] = intrinsic(_held_masks)
"""Inside a kernel: the kinds held at least once, twice, three times and four times, from 34 contiguous counts."""
