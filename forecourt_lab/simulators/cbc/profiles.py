"""What each model of concentrator answers."""

from dataclasses import dataclass, replace
from typing import Literal, Self

# A command is named by its fixed characters; `&U6` is the price with six digits.
CBC_01 = frozenset(
    {"&S", "&A", "&I", "&V", "&U", "&P", "&M", "&R", "&H", "&TL", "&T$", "&TU", "&TN"}
)
CBC_04 = CBC_01 | {"&TP", "&LR", "&LC"}
FIRMWARE_5_3 = frozenset({"&A3", "&KR1", "&KW1"})
CARDS = frozenset({"?V", "?A", "?I", "?FP", "?FG", "?FA", "?FL", "?LF", "&M99", "&TI"})
CBC_06 = (
    CBC_04 | FIRMWARE_5_3 | CARDS | {"&A67", "&@", "&A2", "&U6", "&Tl", "&Tu", "&TC"}
)


@dataclass(frozen=True, kw_only=True)
class Profile:
    """A model. Vary one with `without` or `dataclasses.replace`."""

    commands: frozenset[str]
    sides: int = 32
    # None: the status reply has no trailer.
    model_digit: str | None = None
    firmware: str = "V8.4"
    dip_field: str = "FFFF"
    plain_sale_length: Literal[34, 36, 52] = 52
    record_length: Literal[74, 82] = 74
    record_as_paf1_length: Literal[90, 123] = 123
    # CBC-04 and -05 send zeros for the second half of PAF2.
    full_paf2: bool = True
    clock_header: Literal["KR1", "K1"] = "KR1"
    clock_goes_back: bool = True
    volume_presets: bool = False
    no_card: str = "0" * 16
    vendor_quirks: bool = False

    def without(self, *commands: str) -> Self:
        """Return this model with firmware that lacks some commands."""
        if unknown := set(commands) - self.commands:
            raise ValueError(f"This profile has no command {sorted(unknown)}")
        return replace(self, commands=self.commands - set(commands))


_HORUSTECH = Profile(
    commands=CBC_06 | {"&A4"},
    sides=48,
    record_length=82,
    clock_goes_back=False,
    volume_presets=True,
    no_card="F" * 16,
)
_VENDOR = Profile(
    commands=CBC_06,
    model_digit="6",
    firmware="V3.7",
    dip_field="FFDD",
    volume_presets=True,
    vendor_quirks=True,
)

PROFILES = {
    "cbc-06": Profile(commands=CBC_06, model_digit="6"),
    "cbc-01": Profile(commands=CBC_01, sides=15, plain_sale_length=34),
    "cbc-04": Profile(
        commands=CBC_04 | FIRMWARE_5_3,
        model_digit="4",
        firmware="V5.3",
        full_paf2=False,
    ),
    "cbc-04-dip3-off": Profile(
        commands=CBC_04, model_digit="4", firmware="V4.0", plain_sale_length=34
    ),
    "horustech": _HORUSTECH,
    "horustech-cbc": replace(_HORUSTECH, sides=36, model_digit="6"),
    "vendor": _VENDOR,
    "vendor-dip3-off": replace(_VENDOR, plain_sale_length=36),
}
