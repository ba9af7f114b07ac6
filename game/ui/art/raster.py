"""Markup as pixels."""

import io

import pygame

from game.art.svg import Size


def render(markup: str, size: Size) -> pygame.Surface:
    """`markup`, whose unit is the pixel, with straight alpha and in the pixel format that blits fastest."""
    document = f'<svg xmlns="http://www.w3.org/2000/svg" width="{size[0]}" height="{size[1]}">{markup}</svg>'
    image = pygame.image.load_sized_svg(io.BytesIO(document.encode()), size)
    return image.convert(pygame.Surface((1, 1), pygame.SRCALPHA))
