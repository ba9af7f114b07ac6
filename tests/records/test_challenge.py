import hashlib
from functools import cache
from types import SimpleNamespace

import pytest
from msgspec.structs import replace

from ai.roster import Bots
from game import folders
from game.engine import events as e
from game.engine.game import Game, play, play_hand
from game.engine.players import Entry
from game.errors import SparrowError
from game.records import challenge_code, save
from game.records.challenge import challenge_from, challenge_rules, fingerprint, new_challenge, opponent_hash
from game.records.challenge_code import Code, CodeError, parse
from game.records.rejudge import rejudge
from game.records.rival import FixedBot, Rival, compare
from game.records.save import ChallengeMark, Save
from game.rulebook.loader import RuleFile, find_rules
from game.rulebook.schema import Pattern, Rules
from tests.engine.drivers import Reckless
from tests.engine.staging import rules_named, stage
from tests.rulebook.files import BUILT_IN, FRIDAY

SIGNS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
SHAKY = "greedy:epsilon=0.5"

# Codes that users may hold. Never change a line here: mend the code that no longer deals these walls.
PROMISED = [
    ("10BK-6JFY-RQ6W-VGAT", "riichi", 4, "evaluator", "7ca378fe0f0a2a70"),
    ("1GFY-J136-RMNP-TMZA-XPAY", "riichi", 16, SHAKY, "50239286cb2950d1"),
    ("1GM9-XVSB-63ZZ-5VBP", "mcr", 16, "heuristic", "434371197265e34c"),
    ("10RN-93E6-VEQF-QPPA", "mcr-competition", 4, "greedy", "762d6de39cab6447"),
    ("10X0-MJFS-HPG8-J7KP-9PSJ", "taiwanese", 4, "evaluator", "09a0db6797318583"),
    ("111C-03E5-MWCD-AATE", "taiwanese-competition", 4, "greedy", "87f8d7fa095ca189"),
    ("115Q-BKE2-HZS9-8MJ1", "singapore", 4, "greedy", "4db648f6c535add1"),
    ("11A2-Q3E7-2MS0-FA5Z", "hongkong", 4, "greedy", "a1671ce1ab3b1777"),
    ("1HEE-2KE2-KD17-G96A", "solo", 16, "human", "4e870a788cc27b0f"),
]


@cache
def built_in(name):
    return RuleFile(find_rules(name))


def house_rule(name, text):
    folders.house_rules().mkdir(parents=True, exist_ok=True)
    (path := folders.house_rules() / f"{name}.yaml").write_text(text)
    return RuleFile(path)


def walls_of(challenge):
    """A digest of each hand's wall as the table deals it, and of the wall after one seat has drawn all of its own."""
    setup, lines = challenge.setup, []
    game = Game(setup.rules, setup.seed, setup.wall)
    for hand in range(challenge.code.hands):
        game.next_hand(standing=e.Standing(hand=hand + 1, round=hand // 4, dealer=hand % setup.rules.players))
        layouts = [game.wall.layout]
        game.wall.fronts[0].clear()
        for each in filter(None, [*layouts, game.wall.reshuffled(0, "wall")]):
            piles = (*each.hands, *each.fronts, *each.rears, each.indicators, each.hidden_indicators)
            lines += [f"{each.kind} {each.left} {each.opening}", *("".join(map(str, pile)) for pile in piles)]
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


@pytest.mark.parametrize(("code", "variant", "hands", "last_seat", "walls"), PROMISED)
def test_a_code_deals_the_same_walls_in_every_version(code, variant, hands, last_seat, walls):
    challenge = challenge_from(parse(code), [built_in(name) for name in BUILT_IN], Bots())
    setup = challenge.setup
    assert (setup.rules.id, setup.rules.match.max_hands, setup.players[-1]) == (variant, hands, last_seat)
    assert walls_of(challenge) == walls


def test_a_fingerprint_never_changes_and_goes_by_play_alone():
    rules = Rules(name="Plain", minimum=1, patterns={"Any": Pattern(value=1, when=("self-draw",))})
    assert fingerprint(rules) == 58356
    reworded = {"Any": Pattern(value=1, when=("self-draw",), about="Other words.")}
    assert fingerprint(replace(rules, name="Other", patterns=reworded)) == fingerprint(rules)
    assert fingerprint(replace(rules, patterns={"Any": Pattern(value=2, when=("self-draw",))})) != fingerprint(rules)


def test_no_two_bots_or_variants_share_a_place_in_a_code():
    specs = {entry.spec for entry in (*Bots.levels, *Bots.advisors)}
    assert len(set(map(opponent_hash, specs))) == len(specs)
    assert len({new_challenge(built_in(name), {}, 4, "greedy").code.name for name in BUILT_IN}) == len(BUILT_IN)


@pytest.mark.parametrize("code", [PROMISED[0][0], PROMISED[1][0]])
def test_every_wrong_swapped_lost_or_added_character_is_caught(code):
    signs = code.replace("-", "")
    slips = {
        signs[:at] + sign + signs[at + skip :] for at in range(len(signs)) for sign in ["", *SIGNS] for skip in (0, 1)
    }
    slips |= {signs[:at] + signs[at + 1] + signs[at] + signs[at + 2 :] for at in range(len(signs) - 1)}
    for slip in (slips | {signs[:-4], signs[4:]}) - {signs}:
        with pytest.raises(CodeError):
            parse(slip)


def test_a_code_survives_being_retyped_or_quoted():
    code = parse("10BK-6JFY-RQ6W-VGAT")
    for typed in (" lobk 6jfy rq6w vgat\n", "`IOBK–6JFY–RQ6W–VGAT`.", "１０ＢＫ\u200b６ＪＦＹRQ6WVGAT"):
        assert parse(typed) == code


def test_a_code_of_a_later_version_says_so(monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(challenge_code, "VERSION", 2)
        typed = str(Code(4, 1, 2, 3, 4))
    with pytest.raises(CodeError, match="newer Sparrow"):
        parse(typed)


def test_a_code_carries_the_options_that_matter_and_no_others():
    options = {"Length": "East only", "Bust": "Play on", "Kiriage": "On"}
    made = new_challenge(built_in("riichi"), options, 16, "greedy")
    given = challenge_from(parse(str(made.code)), [built_in("mcr"), built_in("riichi")], Bots())
    assert (given.code, given.doubt, given.setup.rules.chosen) == (made.code, "", {"Kiriage": "On"})
    assert save.as_json(given.setup) == save.as_json(made.setup)


def test_a_code_can_seat_only_a_bot_that_is_on_offer():
    code = new_challenge(built_in("riichi"), {}, 4, "mjai:echo hello").code
    with pytest.raises(CodeError, match="a bot that this Sparrow does not have"):
        challenge_from(code, [built_in("riichi")], Bots().trusting(["mjai:echo hello"]))
    later = SimpleNamespace(named=[Entry("new", "New", ""), Entry("greedy", "Renamed", "")])
    code = new_challenge(built_in("riichi"), {}, 4, "greedy").code
    assert challenge_from(code, [built_in("riichi")], later).setup.players[1:] == ("greedy",) * 3


def test_house_rules_are_found_under_any_name_and_a_difference_is_noticed():
    made, others = new_challenge(house_rule("friday", FRIDAY), {}, 4, "greedy"), [built_in("hongkong")]
    with pytest.raises(CodeError, match="Ask your friend for the rule file") as refusal:
        challenge_from(made.code, others, Bots())
    assert str(folders.house_rules()) in str(refusal.value)
    changed = house_rule("friday", FRIDAY.replace("limit: 13", "limit: 10"))
    near = challenge_from(made.code, [*others, changed], Bots())
    assert "Your friday.yaml differs" in near.doubt and near.code != made.code
    assert (near.setup.rules.limit, walls_of(near)) == (10, walls_of(made))
    copy = house_rule("from a friend", FRIDAY.replace("Friday table", "Their table"))
    same = challenge_from(made.code, [*others, changed, copy], Bots())
    assert (same.doubt, same.code, same.setup.rules.limit) == ("", made.code, 13)


@pytest.mark.parametrize(("name", "hands"), [("riichi", 16), ("singapore", 4), ("taiwanese", 4), ("solo", 4)])
def test_a_challenge_has_exactly_its_hands_each_standing_alone_and_verifies(name, hands):
    setup = new_challenge(built_in(name), {}, hands, "greedy", seed=5).setup
    game = Game(setup.rules, setup.seed, setup.wall)
    play(game, [Reckless(seat) for seat in range(4)])
    starts = [event.standing for step in game.steps for event in step.events if isinstance(event, e.HandStarted)]
    turns = [divmod(hand, 4) if setup.rules.players == 4 else (0, 0) for hand in range(hands)]
    assert [(each.round, each.dealer, each.repeats, each.streak, each.sticks) for each in starts] == [
        (*turn, 0, 0, 0) for turn in turns
    ]
    assert rejudge(Save(setup, game.steps)).problems == ()


def test_a_last_hand_that_is_called_off_still_ends_the_challenge():
    game = stage(
        challenge_rules(rules_named("riichi"), 4), ["", "", "", "19m19p19s1234z258m"], ["", "", "", "5z"], dealer=3
    )
    game.act(next(action for action in game.decision.legal if type(action).__name__ == "Abort"))
    assert game.finished


def at_the_table(challenge, players, hands):
    setup = challenge.setup
    game = Game(setup.rules, setup.seed, setup.wall)
    opponents = [FixedBot(Bots(), spec, setup.seed) for spec in setup.players[1:]]
    for player in players[:hands]:
        play_hand(game, [player, *opponents])
    return Save(setup, game.steps).by_hand()


def test_the_same_moves_give_the_same_hand_whatever_came_before():
    challenge = new_challenge(built_in("riichi"), {}, 4, SHAKY, seed=2)
    twin = FixedBot(Bots(), SHAKY, 2)
    own = at_the_table(challenge, [Reckless(1), twin, Reckless(2), twin], 4)
    theirs = Rival(challenge.setup, ChallengeMark(str(challenge.code), SHAKY), Bots()).show(4)
    rows = compare(own, theirs)
    assert [row.parting is None for row in rows] == [False, True, False, True]
    assert rows[0].own.change + rows[2].own.change != rows[0].rival.change + rows[2].rival.change
    assert (rows[1].own, rows[3].own) == (rows[1].rival, rows[3].rival)
    parting = rows[2].parting
    steps = (
        [step for hand in own for step in hand][parting.own_step],
        [s for h in theirs for s in h][parting.rival_step],
    )
    assert [(step.seat, str(step.action)) for step in steps] == [(0, str(parting.own)), (0, str(parting.rival))]


def test_a_bot_is_shown_no_points_from_earlier_hands():
    seen = []
    roster = SimpleNamespace(player=lambda *_: SimpleNamespace(choose=lambda view, legal: seen.append(view)))
    game = stage("riichi", [""] * 4, ["5z", "", "", ""], scores=(1000, 49_000, 25_000, 25_000))
    FixedBot(roster, "any", 0).choose(replace(game.view(0), scores=(0, 49_000, 25_000, 25_000)), game.decision.legal)
    assert (seen[0].scores, seen[0].standing.scores) == ((24_000, 25_000, 25_000, 25_000), (25_000,) * 4)


def test_the_rival_s_file_holds_only_what_was_shown_and_is_played_again_if_spoilt():
    challenge = new_challenge(built_in("hongkong"), {}, 4, SHAKY, seed=3)
    mark = ChallengeMark("../../elsewhere", SHAKY)
    rival = Rival(challenge.setup, mark, Bots())
    three = rival.play(3)
    rival.show(2)
    assert (rival.path.parent.parent, save.load(rival.path).by_hand()) == (folders.home(), three[:2])
    assert Rival(challenge.setup, mark, None).show(2) == three[:2]  # no bot is needed
    assert Rival(challenge.setup, mark, Bots()).show(3) == three
    rival.path.write_text("spoilt")
    assert Rival(challenge.setup, mark, Bots()).show(3) == three


def test_a_save_cannot_name_a_program_as_its_rival():
    challenge = new_challenge(built_in("riichi"), {}, 4, "greedy")
    with pytest.raises(SparrowError, match="outside program"):
        Rival(challenge.setup, ChallengeMark(str(challenge.code), "mjai:echo hello"), Bots()).show(1)
