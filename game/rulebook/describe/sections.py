"""Flow and payments, in sections of sentences that are built from the settings."""

from typing import NamedTuple

from game.language import tr
from game.rulebook.describe import match, payments, play
from game.rulebook.schema import Rules


class Section(NamedTuple):
    title: str
    lines: tuple[str, ...]


def describe(rules: Rules) -> tuple[Section, ...]:
    """Flow and payments. A section that these rules have nothing for is left out."""
    parts = {
        tr("Tiles and wall"): play.tiles_and_wall(rules),
        tr("Turns and claims"): play.turns_and_claims(rules),
        tr("Winning"): play.winning(rules),
        tr("Barred wins and claims"): play.barred_wins(rules),
        tr("Declaring ready"): play.declaring_ready(rules),
        tr("Payments"): payments.for_a_win(rules),
        tr("Paid on the spot"): payments.on_the_spot(rules),
        tr("Paying for others"): payments.for_others(rules),
        tr("Drawn hands"): match.drawn_hands(rules),
        tr("Dealer and match"): match.dealer_and_match(rules),
    }
    sections = (Section(title, tuple(lines)) for title, lines in parts.items())
    return tuple(section for section in sections if section.lines)
