"""A fault campaign on a real Home Assistant. docs/faults.md gives the method."""
