"""The game itself: tiles, rules, scoring, the engine, records and the front end. It never imports `ai`."""
