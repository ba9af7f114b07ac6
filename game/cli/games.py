"""`sparrow games`: the saved games."""

from rich.table import Table

from game import folders, text
from game.cli.common import JsonOption, err, out, print_json


def games(as_json: JsonOption = False) -> None:
    """List the saved games, newest first."""
    from game.records.library import outlined_games

    rows = []
    table = Table("File", "Rules", "Hands", "Actions", "State", box=None, caption=f"in {folders.saves()}")
    table.columns[0].overflow = "fold"
    for game in outlined_games():
        if (outline := game.outline) is None:
            err.print(f"sparrow: {game.problem}", soft_wrap=True)
            continue
        finished, hands, actions = outline.state == "finished", outline.hands, outline.actions
        rows.append(
            {"file": str(game.path), "rules": outline.variant, "finished": finished, "hands": hands, "actions": actions}
        )
        tags = {"challenge": outline.challenge, "imported": outline.imported, "aided": outline.aided}
        state = ", ".join(["finished" if finished else "unfinished", *(tag for tag, holds in tags.items() if holds)])
        table.add_row(text.plain(game.path.name), text.plain(outline.title), str(hands), str(actions), state)
    if as_json:
        print_json(rows)
    else:
        out.print(table if rows else f"No games are saved in {folders.saves()}")
