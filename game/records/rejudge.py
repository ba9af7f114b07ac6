"""Plays one of our own saves again, from its walls and actions, and compares every event."""

from itertools import zip_longest

from msgspec.structs import replace

from game.engine import events as e
from game.engine.walls import draws_in_a_hand, full_set
from game.errors import IllegalActionError
from game.records import save, soundness
from game.records.audit import Audit, Verdict
from game.records.save import RECORDED, Save
from game.rulebook.schema import Rules


def rejudge(saved: Save) -> Verdict:
    """`saved` need only be well formed, as `save.parse` gives it."""
    setup = saved.setup
    audit = Audit(setup)
    imported = RECORDED in setup.players
    for steps in saved.by_hand():
        match steps[0].events[:2]:
            case [e.WallBuilt(layout=layout), e.HandStarted(standing=standing)]:
                if why := _wrong_wall(setup.rules, layout, imported):
                    audit.skip("the deal", why)
                    continue
                if audit.hand and audit.due is None and not audit.problems:
                    audit.report("the end", "the next hand begins, but this one has no result")
                audit.deal(layout, standing, whole=not (imported or saved.branched))
                _replay_hand(audit, steps)
            case _:
                audit.skip("event 1", "play comes before the deal")
    return audit.verdict()


def _wrong_wall(rules: Rules, layout: e.Layout, imported: bool) -> str:
    """Only another program's record may leave part of the wall unknown."""
    if why := soundness.wrong_layout(rules, layout):
        return why
    if layout.left != draws_in_a_hand(rules):
        return f"the wall gives {layout.left} draws, not {draws_in_a_hand(rules)}"
    if not imported and sorted(soundness.tiles_of(layout)) != sorted(full_set(rules)):
        return "the wall is not a full set of tiles"
    return ""


def _replay_hand(audit: Audit, steps: list[e.Step]) -> None:
    game, done = audit.game, 0
    for step in steps:
        if step.action is not None:
            where = f"event {done + 1} (seat {step.seat}: {step.action})"
            if game.decision and game.decision.seat != step.seat:
                return audit.report(where, f"by the rules, it is for seat {game.decision.seat} to decide")
            try:
                game.act(step.action)
            except IllegalActionError as error:
                return audit.report(where, f"illegal: {error}")
        for recorded, found in zip_longest(step.events, game.steps[-1].events):
            done += 1
            if recorded != found and not _agree(audit, f"event {done}", recorded, found):
                return None
    return None


def _agree(audit: Audit, where: str, recorded: e.Event | None, found: e.Event | None) -> bool:
    """Whether play can go on. Wording may differ, as may the reading that explains a score."""
    match recorded, found:
        case e.HandStarted() as old, e.HandStarted() as new:  # the audit has compared the standings
            return audit.compare(where, "the East seat and the draws", (old.east, old.left), (new.east, new.left))
        case e.Refused() as old, e.Refused() as new if (old.seat, old.tile) == (new.seat, new.tile):
            return True
        case e.Won() as old, e.Won() as new if (old.seat, old.discarder) == (new.seat, new.discarder):
            figures = zip(_figures(old).items(), _figures(new).values(), strict=True)
            where += f" (seat {old.seat} wins)"
            for (what, was), now in figures:
                audit.compare(where, what, was, now)
            audit.compare_payments(where, old.changes, new.changes)
            return True
        case e.NoWinner() as old, e.NoWinner() as new if replace(old, changes=new.changes) == new:
            audit.compare_payments(f"{where} (nobody wins)", old.changes, new.changes)
            return True
        case e.HandEnded() as old, e.HandEnded() as new if _apart_from_scores(old) == _apart_from_scores(new):
            return audit.compare_scores(where, "the scores", old.standing.scores, new.standing.scores)
        case e.MatchEnded() as old, e.MatchEnded() as new if old.scores != new.scores:
            return audit.compare_scores(where, "the final scores", old.scores, new.scores)
    audit.report(where, f"the record has {_shown(recorded)}, but the rules give {_shown(found)}")
    return False


def _apart_from_scores(ended: e.HandEnded) -> e.Standing:
    return replace(ended.standing, scores=())


def _figures(won: e.Won) -> dict[str, object]:
    return {
        "the winning hand": save.as_json(won.win),
        "the patterns": {pattern.name: pattern.value for pattern in won.score.patterns},
        "a total of": won.score.total,
        "a fu count of": won.score.fu or 0,
        "as liable seat": "none" if won.liable is None else won.liable,
    }


def _shown(event: e.Event | None) -> str:
    if isinstance(event, e.WallBuilt):
        return f"a reshuffle that starts {[list(front[:3]) for front in event.layout.fronts]}"
    return "nothing more" if event is None else save.as_json(event)[:200]
