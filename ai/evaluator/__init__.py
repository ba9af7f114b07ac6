"""The hand evaluator: what a hand can become under the loaded rules, what that is worth, and what the rivals hold."""
