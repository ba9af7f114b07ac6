"""The hand evaluator of Loh (2009), "AI Mahjong": a local search for triplets that meet a hand type's constraints."""
