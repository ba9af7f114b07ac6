"""A mouse and a keyboard, as events in pygame's queue."""

import pygame

_MODIFIERS = {"ctrl": pygame.KMOD_CTRL, "shift": pygame.KMOD_SHIFT}


def post(kind: int, **details: object) -> None:
    pygame.event.post(pygame.Event(kind, details))


def click(place: tuple[int, int], button: int = pygame.BUTTON_LEFT) -> None:
    post(pygame.MOUSEBUTTONDOWN, pos=place, button=button)
    post(pygame.MOUSEBUTTONUP, pos=place, button=button)


def press(name: str, *, release: bool = True) -> None:
    """A key by the name that a `Shortcut` gives it, with the text that it types."""
    *modifiers, last = name.split("+") if len(name) > 1 else [name]
    code = pygame.key.key_code({"enter": "return", "?": "/", "+": "="}.get(last, last))
    sign = last if len(last) == 1 and "ctrl" not in modifiers else ""
    post(pygame.KEYDOWN, key=code, mod=sum(_MODIFIERS[each] for each in modifiers), unicode=sign)
    if sign or name == "space":
        post(pygame.TEXTINPUT, text=sign or " ")
    if release:
        post(pygame.KEYUP, key=code, mod=0)
