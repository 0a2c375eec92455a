"""The rules that hold for every make: modes, lock-down, orders and the books."""
