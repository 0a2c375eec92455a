"""Names shared across the integration."""

from typing import Final

DOMAIN: Final = "forecourt"

CONF_KIND: Final = "kind"
CONF_FORM: Final = "form"
CONF_SOURCE: Final = "source"
"""Names an entry's sales in the ledger. It follows the unit if that has a serial."""

DOCS_URL: Final = "https://github.com/forecourt-ha/forecourt/blob/main/docs"
