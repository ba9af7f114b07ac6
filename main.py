"""The `sparrow` command. It joins the game to its bots, and does nothing else."""


def main() -> None:
    # Imported here, since every worker process of the arena loads this file again.
    from ai.cli.app import add_commands
    from ai.roster import Bots
    from game.cli import app

    commands = app.build(Bots())
    add_commands(commands)
    app.run(commands)


if __name__ == "__main__":
    main()
