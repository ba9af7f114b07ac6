"""The bots, one to a file. `ai.roster` names them."""
