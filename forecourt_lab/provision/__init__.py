"""Fetch what the demo and the tests need. Uses the standard library only."""
