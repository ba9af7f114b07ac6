"""Long runs that look for crashes, stalls, leaks and lost moves. docs/architecture.md describes them."""
