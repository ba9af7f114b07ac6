"""Fits the evaluator's models on its own games, and checks them on others."""
