"""Dispenser controllers that speak Iskra 1.72, and the UZSG-01 dialect of it."""
