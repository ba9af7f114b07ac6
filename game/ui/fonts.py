"""The one typeface, in two weights. It is bundled, so text looks the same everywhere and covers Chinese and kana."""

from functools import lru_cache
from pathlib import Path

import pygame

from game.language import Language, in_use
from game.ui.glyph_forms import open_in_regional_forms

# An open face costs about 5 MB once it has drawn text, and about 2 ms to open again.
MAX_OPEN = 16


def font(size: int, bold: bool = False) -> pygame.font.Font:
    """Noto Sans CJK with an em of `size` real pixels (1 at least). The font is shared: do not restyle or keep it."""
    if not pygame.font.get_init():
        pygame.font.init()
    face = _open(max(1, size), bold, in_use().language)
    try:
        face.get_height()
    except pygame.error:  # pygame has quit since it was opened, which closes every font
        _open.cache_clear()
        face = _open(max(1, size), bold, in_use().language)
    return face


@lru_cache(maxsize=MAX_OPEN)
def _open(size: int, bold: bool, language: Language) -> pygame.font.Font:
    if bold:
        from noto_cjk_sans_jp_bold import FONT_PATH
    else:
        from noto_cjk_sans_jp_regular import FONT_PATH
    return open_in_regional_forms(Path(FONT_PATH), size, language)
