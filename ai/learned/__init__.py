"""The learned player: its features and network, the training of it, and an environment for other learners."""
