"""The game itself: tiles, rules, scoring, the engine, records and the front end. It never imports `ai`."""

VERSION = "0.1.0"
