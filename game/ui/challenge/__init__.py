"""The duplicate challenge: setting one up, its table, and the comparison with the rival."""
