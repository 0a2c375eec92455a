"""One folder per make. `registry.py` lists them."""
