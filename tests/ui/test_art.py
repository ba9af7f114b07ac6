"""The tile art, felt and fonts, drawn with no display."""

from itertools import combinations

import numpy as np
import pygame
import pytest
from numpy.typing import NDArray

from game.art.inks import Inks
from game.tiles import BY_NOTATION, HIDDEN, TILES
from game.ui.art import FELTS, TileStyle, emblem, felt, tile_image, tile_shadow
from game.ui.art.cache import PICTURES, SurfaceCache
from game.ui.art.faces import fitted
from game.ui.art.index import corner_mark, mark_inset
from game.ui.art.raster import render
from game.ui.fonts import MAX_OPEN, font

SIX = BY_NOTATION["6m"]
SIZE = (60, 80)


@pytest.fixture(autouse=True)
def no_display(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")


def pixels(image: pygame.Surface) -> bytes:
    return pygame.image.tobytes(image, "RGBA")


def grey(image: pygame.Surface) -> NDArray[np.float64]:
    return np.asarray(pygame.surfarray.array3d(image) @ np.array([0.299, 0.587, 0.114]))


def shape(width: int, angle: int) -> tuple[int, int]:
    return (width * 4 // 3, width) if angle % 180 else (width, width * 4 // 3)


@pytest.mark.parametrize("width", [24, 33, 60])
@pytest.mark.parametrize("indices", [True, False])
def test_all_tiles_differ_in_greyscale(width: int, indices: bool) -> None:
    images = {tile: grey(tile_image(tile, shape(width, 0), style=TileStyle(indices))) for tile in TILES}
    for one, other in combinations(TILES, 2):
        assert (np.abs(images[one] - images[other]) > 60).sum() >= 8, (one, other)


@pytest.mark.parametrize("width", [18, 24, 33, 60, 120])
@pytest.mark.parametrize("angle", [0, 90, 180, 270])
def test_the_corner_mark_is_clear_of_the_artwork(width: int, angle: int) -> None:
    size, inks = shape(width, angle), Inks(bold=width < 40)
    for tile in TILES[:-1]:
        if mark := corner_mark(tile, size, inks, True):
            corner = mark.get_rect(topleft=mark_inset(size))
            art = render(fitted(tile, inks, size, angle, corner), size)
            assert pygame.surfarray.array_alpha(art.subsurface(corner)).max() < 32, tile


def test_only_the_artwork_turns() -> None:
    upright, turned = (tile_image(SIX, SIZE, angle) for angle in (0, 180))
    assert pixels(upright) != pixels(turned)
    for part in ((0, 0, 12, 14), (0, 74, 60, 6)):
        assert pixels(upright.subsurface(part)) == pixels(turned.subsurface(part))


def test_angles_are_counter_clockwise() -> None:
    colours = pygame.surfarray.array3d(tile_image(SIX, (80, 60), 90)).astype(int)
    red_columns = np.nonzero(colours[..., 0] - colours[..., 1] > 120)[0]
    assert red_columns.min() > 35


def test_other_angles_are_refused() -> None:
    with pytest.raises(ValueError, match="multiples of 90"):
        tile_image(SIX, SIZE, 45)


def test_every_state_and_style_shows() -> None:
    white = BY_NOTATION["5z"]
    styles = (TileStyle(), TileStyle(indices=False), TileStyle(high_contrast=True), TileStyle(blank_white=True))
    images = [tile_image(white, SIZE, style=style) for style in styles]
    images += [tile_image(white, SIZE, tint="dim"), tile_image(white, SIZE, tint="same")]
    images += [tile_image(white, SIZE, dora=True), tile_image(HIDDEN, SIZE), tile_image(HIDDEN, SIZE, tint="dim")]
    assert len({pixels(image) for image in images}) == len(images)


@pytest.mark.parametrize("name", ["1s", "0p", "?"])
def test_a_tile_is_solid_with_round_corners_and_no_black_fringe(name: str) -> None:
    image = tile_image(BY_NOTATION[name], SIZE)
    alpha = pygame.surfarray.array_alpha(image)
    assert alpha[0, 0] == alpha[-1, -1] == 0
    assert alpha[3:-3, 3:-3].min() == 255
    assert grey(image)[alpha < 255].min() > 80


@pytest.mark.parametrize("size", [(1, 1), (3, 4), (8, 6), (18, 24), (51, 68), (267, 200)])
def test_any_size_can_be_drawn(size: tuple[int, int]) -> None:
    assert {tile_image(tile, size, dora=True).size for tile in TILES} == {size}


def test_tiles_are_cached_within_the_limit(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(PICTURES, "limit", 500_000)
    for width in range(70, 100):
        assert tile_image(SIX, shape(width, 0)) is tile_image(SIX, shape(width, 0))
    assert 0 < PICTURES.used <= 500_000


def test_the_cache_drops_what_was_used_longest_ago() -> None:
    cache = SurfaceCache(100_000)

    def get(key: str) -> pygame.Surface:
        return cache.get(key, lambda: pygame.Surface((100, 100), pygame.SRCALPHA))

    first, second = get("first"), get("second")
    get("first")
    get("third")
    assert get("first") is first
    assert get("second") is not second


def test_the_shadow_falls_below_and_fades_out() -> None:
    image, offset = tile_shadow(SIZE)
    alpha = pygame.surfarray.array_alpha(image)
    assert image.get_rect(topleft=offset).center == (30, 43)
    assert alpha.max() == pytest.approx(0.3 * 255, abs=1)
    assert not alpha[[0, -1]].any()
    assert not alpha[:, [0, -1]].any()


@pytest.mark.parametrize("colour", FELTS)
def test_felt_is_opaque_lit_at_the_centre_and_finely_grained(colour: str) -> None:
    image = felt((641, 203), colour)
    shades = grey(image)
    centre = shades[310:330, 90:110]
    assert pygame.surfarray.array_alpha(image).min() == 255
    assert centre.mean() > shades[:20, :20].mean() + 15
    assert 0.7 < centre.std() < 4


def test_an_unknown_felt_lists_the_choices() -> None:
    with pytest.raises(ValueError, match="green, blue, wine, slate"):
        felt((10, 10), "pink")


def test_the_emblem_has_a_clear_ground() -> None:
    image = emblem(32)
    assert (image.size, image.get_at((0, 0)).a, image.get_at((16, 16)).a) == ((32, 32), 0, 255)


def test_fonts_are_sized_by_the_em_and_cover_chinese() -> None:
    assert font(40).size("東")[0] == 40
    assert pixels(font(40).render("發", True, "white")) != pixels(font(40).render("萬", True, "white"))
    assert font(40, bold=True).size("Sparrow")[0] > font(40).size("Sparrow")[0]


def test_only_recent_fonts_stay_open() -> None:
    first = font(9)
    assert font(9) is first
    for size in range(10, 10 + MAX_OPEN):
        font(size)
    assert font(9) is not first


def test_fonts_work_after_the_font_module_restarts() -> None:
    font(20)
    pygame.font.quit()
    pygame.font.init()
    assert font(20).size("東")[0] == 20
