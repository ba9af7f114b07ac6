"""The name under which a review is kept. It follows from what happened, so a copy or an import has the same one."""

import hashlib
from collections.abc import Sequence

from game.engine.events import Step
from game.records.save import as_json, encode_line
from game.rulebook.derived import per_rules
from game.rulebook.schema import Rules


def review_key(rules: Rules, steps: Sequence[Step], seat: int) -> str:
    """For one seat of a game or of a hand. It is the same for every advisor, but not from one version to the next."""
    digest = hashlib.sha256(_rules_digest(rules) + bytes([seat]))
    digest.update(b"".join(map(encode_line, steps)))
    return digest.hexdigest()[:24]


@per_rules
def _rules_digest(rules: Rules) -> bytes:
    return hashlib.sha256(as_json(rules).encode()).digest()
