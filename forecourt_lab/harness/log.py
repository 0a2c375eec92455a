"""Find what Home Assistant's log holds against the integration."""

import re

# A log record, or a warning that Python printed before logging was set up.
_RECORD_START = re.compile(
    r"^(?=\d{4}-\d\d-\d\d \d\d:|\S+:\d+: \w+Warning: )", re.MULTILINE
)
# The name on its own, or the package. Other paths may well contain the word.
_ABOUT_US = re.compile(
    r"custom_components[./]forecourt\b|(?<![\w/-])forecourt(?![\w/-])", re.IGNORECASE
)
_COMPLAINT = re.compile(
    r"deprecat|Detected (that|blocking|code)|Traceback \(most recent|never awaited"
    r"|will stop working|Setup failed|Error while setting up",
    re.IGNORECASE,
)


def complaints(log: str) -> list[str]:
    """Return the deprecations, blocking calls, failed set-ups and tracebacks."""
    return [
        record.strip()
        for record in _RECORD_START.split(log)
        if _COMPLAINT.search(record) and _ABOUT_US.search(record)
    ]
