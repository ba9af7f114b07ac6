"""Colours and type sizes. A colour is `#RRGGBB`, or `#RRGGBBAA` where it lets the ground show through."""

PANEL = "#111C1F"
CARD = "#172529"
RAISED = "#1E2E33"
HOVERED = "#2A3F46"
RULE = "#2C3E44"
OUTLINE = "#6F878C"
GLASS = "#08171599"
"""A darker patch on the felt."""

TEXT = "#F3EFE4"
QUIET = "#B4C4C2"
FAINT = "#7F9496"
INK = "#1B2430"
"""Text on an accent."""

GOLD = "#F2C14E"
SKY = "#7CC8FF"
MINT = "#7FE0B5"
ORANGE = "#FFA552"
CORAL = "#FF8A80"

CAPTION = 13
BODY = 16
BUTTON = 18
SCORE = 20
HEADING = 28
BANNER = 44
LINE_HEIGHT = 1.35


def gain_colour(change: float) -> str:
    return MINT if change > 0 else CORAL if change < 0 else QUIET
