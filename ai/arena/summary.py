"""A run's figures, under the keys that `--json` prints. Every table and report is made from these."""

from typing import get_args

from msgspec import Struct, structs

from ai.arena.fixtures import Conditions
from ai.arena.series import Series
from ai.arena.tally import PlayerTally, Tally
from ai.arena.timing import quantile_ms
from ai.arena.tournament import Tournament
from game.engine.players import FaultKind
from game.estimates import Estimate

_UNKNOWN = Estimate(None, None)


class Times(Struct):
    median: float
    p99: float


class PlayerSummary(Struct, kw_only=True):
    name: str
    score: float | None
    score_ci: float | None
    win_rate: float | None
    win_rate_ci: float | None
    deal_in_rate: float | None
    deal_in_rate_ci: float | None
    call_rate: float | None
    call_rate_ci: float | None
    ready_rate: float | None
    ready_rate_ci: float | None
    discards: float | None
    discards_ci: float | None
    rank: float | None
    rank_ci: float | None
    adjusted: float | None
    adjusted_ci: float | None
    decision_ms: Times
    faults: dict[str, int]
    first_fault: str | None


class Difference(Struct, kw_only=True):
    """The first of `players` less the second."""

    players: tuple[str, str]
    score: float | None
    score_ci: float | None
    adjusted: float | None
    adjusted_ci: float | None


class Walls(Struct, kw_only=True):
    consistent_draws: float
    reshuffled: float
    claims: float
    actions: float


class Summary(Struct, kw_only=True):
    hands: int
    matches: int | None
    seconds: float
    players: list[PlayerSummary]
    differences: list[Difference]
    walls: Walls


class EntrantSummary(PlayerSummary, kw_only=True):
    """`points` include those for byes, while `mean_points` are per table played."""

    player: str
    points: float
    mean_points: float | None
    mean_points_ci: float | None
    byes: int
    elo: float


class TournamentSummary(Struct, kw_only=True):
    """`players` are best first."""

    name: str
    rounds: int
    hands: int
    seconds: float
    players: list[EntrantSummary]
    walls: Walls


def summarise_tournament(tournament: Tournament) -> TournamentSummary:
    state, entrants = tournament.state, []
    for entrant in tournament.ranking():
        standing, earned = state.standings[entrant], state.standings[entrant].earned.estimate
        figures = _player(tournament.names[entrant], state.tally.players[entrant], tournament.conditions)
        entrants.append(
            EntrantSummary(
                **structs.asdict(figures),
                player=tournament.players[entrant],
                points=standing.points,
                mean_points=earned.mean,
                mean_points_ci=earned.ci,
                byes=standing.byes,
                elo=round(standing.elo, 1),
            )
        )
    return TournamentSummary(
        name=str(tournament.settings.name),
        rounds=tournament.settings.rounds,
        hands=state.tally.hands,
        seconds=round(state.seconds, 3),
        players=entrants,
        walls=wall_summary(state.tally),
    )


def summarise(series: Series) -> Summary:
    state, names = series.state, series.names
    differences = []
    for lead in state.leads:
        score, adjusted = lead.score.estimate, lead.adjusted.estimate if series.plan.luck else _UNKNOWN
        differences.append(
            Difference(
                players=(names[lead.first], names[lead.second]),
                score=score.mean,
                score_ci=score.ci,
                adjusted=adjusted.mean,
                adjusted_ci=adjusted.ci,
            )
        )
    return Summary(
        hands=state.tally.hands,
        matches=state.tally.games if series.plan.whole_matches else None,
        seconds=round(state.seconds, 3),
        players=[_player(name, each, series.conditions) for name, each in zip(names, state.tally.players, strict=True)],
        differences=differences,
        walls=wall_summary(state.tally),
    )


def wall_summary(tally: Tally) -> Walls:
    return Walls(
        consistent_draws=tally.consistent_draws / max(1, tally.draws),
        reshuffled=tally.reshuffled_hands / max(1, tally.hands),
        claims=tally.claims / max(1, tally.seat_hands),
        actions=tally.actions / max(1, tally.seat_hands),
    )


def _player(name: str, player: PlayerTally, conditions: Conditions) -> PlayerSummary:
    score, wins, deal_ins = player.score.estimate, player.wins.estimate, player.deal_ins.estimate
    opened, declared, discards = player.opened.estimate, player.declared.estimate, player.discards.estimate
    rank = player.rank.estimate if conditions.whole_matches else _UNKNOWN
    adjusted = player.adjusted.estimate if conditions.luck else _UNKNOWN
    return PlayerSummary(
        name=name,
        score=score.mean,
        score_ci=score.ci,
        win_rate=wins.mean,
        win_rate_ci=wins.ci,
        deal_in_rate=deal_ins.mean,
        deal_in_rate_ci=deal_ins.ci,
        call_rate=opened.mean,
        call_rate_ci=opened.ci,
        ready_rate=declared.mean,
        ready_rate_ci=declared.ci,
        discards=discards.mean,
        discards_ci=discards.ci,
        rank=rank.mean,
        rank_ci=rank.ci,
        adjusted=adjusted.mean,
        adjusted_ci=adjusted.ci,
        decision_ms=Times(*(float(f"{quantile_ms(player.times, share):.3g}") for share in (0.5, 0.99))),
        faults={kind: player.faults.get(kind, 0) for kind in get_args(FaultKind)},
        first_fault=player.first_fault,
    )
