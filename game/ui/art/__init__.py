"""The game's pictures, drawn from vector shapes at the size asked for. No display mode need be set.

Surfaces are cached and shared, so copy one before changing it.
"""

from game.art.inks import TileStyle, Tint
from game.ui.art.body import tile_shadow
from game.ui.art.cloth import FELTS, felt
from game.ui.art.mark import emblem
from game.ui.art.tile import tile_image

__all__ = ["FELTS", "TileStyle", "Tint", "emblem", "felt", "tile_image", "tile_shadow"]
