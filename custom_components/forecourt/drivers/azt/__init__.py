"""Dispensers that speak AZT 2.0 on RS-485."""
