"""The `sparrow` command. It joins the game to its bots, and does nothing else."""

import os
import sys


def main() -> None:
    # Imported here, since every worker process of the arena loads this file again.
    from ai.roster import Bots
    from game.cli.exits import guarded
    from game.cli.window import open_window

    if not sys.argv[1:] and "_SPARROW_COMPLETE" not in os.environ:  # a shell that completes a word gives none either
        guarded(lambda: open_window(Bots()))
        return

    from ai.cli.app import add_commands
    from game.cli import app

    commands = app.build(Bots())
    add_commands(commands)
    app.run(commands)


if __name__ == "__main__":
    main()
