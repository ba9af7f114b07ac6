import json

import pytest

from game.scoring.typed import score_hand
from tests.rulebook.files import built_in


@pytest.mark.parametrize(("name", "number"), [("taiwanese", 29), ("singapore", 32), ("hongkong", 29)])
def test_the_reference_hands_agree_in_patterns_and_payments(shared, name, number):
    hands = json.loads((shared / "specs" / "examples" / f"{name}.json").read_text(encoding="utf-8"))
    assert len(hands) == number
    for hand in hands:
        melds = [
            ("({})" if meld["type"] == "concealed-kong" else "[{}]").format(meld["tiles"]) for meld in hand["melds"]
        ]
        how = {key: hand[key] for key in ("seat", "round", "self_draw", "discarder", "bonus", "flags")}
        scored = score_hand(built_in(name).rules, f"{hand['concealed']}{''.join(melds)}+{hand['win']}", **how)
        payments = scored.payments or dict.fromkeys("ESWN", 0)
        found = {"valid": scored.valid, "total": scored.total, "patterns": scored.patterns, "payments": payments}
        assert found == hand["expect"], hand["about"]
