"""Fits the models that the evaluator and the MDP player share on our own bots' games, and checks them on others."""
