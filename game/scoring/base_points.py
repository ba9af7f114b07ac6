"""The fu-and-han scale. The kernel compiles this very function to rank readings, so it is plain arithmetic."""

MANGAN, HANEMAN, BAIMAN, SANBAIMAN, YAKUMAN = 2000, 3000, 4000, 6000, 8000


def base_points(han: int, fu: int, limits: int, limit: int, round_up: bool) -> int:
    """`limit` is the han that count as a limit hand. `round_up` makes a mangan of 4 han 30 fu and 3 han 60 fu."""
    if limits or han >= limit:
        return YAKUMAN * max(limits, 1)
    if han >= 6:
        return SANBAIMAN if han >= 11 else BAIMAN if han >= 8 else HANEMAN
    points = fu << (han + 2)
    return MANGAN if han == 5 or points >= (1920 if round_up else MANGAN) else points
