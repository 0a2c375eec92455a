"""Simulators, the demo and the `forecourt` command."""
