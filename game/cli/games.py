"""`sparrow games`: the saved games."""

from rich.table import Table

from game import folders, text
from game.cli.common import JsonOption, err, out, print_json


def games(as_json: JsonOption = False) -> None:
    """List the saved games, newest first."""
    from game.records.library import saved_games

    rows = []
    table = Table("File", "Rules", "Hands", "Actions", "State", box=None, caption=f"in {folders.saves()}")
    table.columns[0].overflow = "fold"
    for game in saved_games():
        if game.saved is None:
            err.print(f"sparrow: {game.problem}", soft_wrap=True)
            continue
        saved, rules = game.saved, game.saved.setup.rules
        finished = saved.table().match_end is not None
        hands, actions = saved.hands, saved.actions
        rows.append(
            {"file": str(game.path), "rules": rules.id, "finished": finished, "hands": hands, "actions": actions}
        )
        state = "finished" if finished else "unfinished"
        table.add_row(text.plain(game.path.name), text.plain(rules.name), str(hands), str(actions), state)
    if as_json:
        print_json(rows)
    else:
        out.print(table if rows else f"No games are saved in {folders.saves()}")
