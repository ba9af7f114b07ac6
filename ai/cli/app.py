"""Adds the bots' commands to `sparrow`."""

import typer

from ai.cli import arena, bot, fit, fit_luck, hint, review, solo, study, tournament, train
from game import warm_up


def add_commands(app: typer.Typer) -> None:
    app.command()(hint.hint)
    app.command()(review.review)
    app.command()(arena.arena)
    app.command()(tournament.tournament)
    app.command()(study.study)
    app.command()(fit.fit)
    app.command()(fit_luck.fit_luck)
    app.command()(train.train)
    app.command()(solo.solo)
    app.command()(bot.bot)
    app.command("warm-up", hidden=True)(_warm_up)


def _warm_up() -> None:
    """Compile every kernel, so that no game has to wait for one."""
    from ai.roster import warm_up_stages

    warm_up.run(warm_up_stages())
