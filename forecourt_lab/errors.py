"""The error that the command line reports as a message instead of a traceback."""


class LabError(Exception):
    """Something the user can put right; the text says what."""
