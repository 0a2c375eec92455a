"""English."""

from .language import Command, Language, counting, words

_ONE = "(shower|car wash|carwash|wash bay|car wash bay)"
_MANY = "(showers|car washes|carwashes|wash bays|car wash bays)"
_ALL = f"(all [of] [the]|the) {_MANY}"
_STOP = "[please] (stop|block|lock down)"
_SOLD = "(did we sell|have we sold|were sold|was sold)"
_BLOCK = "[please] (block|lock)"
_RELEASE = "[please] (release|unblock|unlock|free)"
_CODE = "[please] [give me|get me|create|make|generate|I need] [a] [new]"
_LEFT = "how (long|much time|many minutes) [is|are] (left|remaining)"

ENGLISH = Language(
    code="en",
    shower=f"{_ONE} {{shower}}|{{shower}} {_ONE}|{_ONE}",
    article="[the]",
    sentences={
        Command.STOP_PUMPS: (
            f"{_STOP} all [of] [the] [fuel] pumps [now] [please]",
            f"{_STOP} the fuel pumps [now] [please]",
        ),
        Command.SALES_TODAY: (
            f"how (many litres|many liters|much fuel) [{_SOLD}] today",
            "how many sales [did we make|have we made|were there] today",
            "how much (did we sell|have we sold) today",
            "(litres|liters|sales) today",
        ),
        Command.FREE_SHOWERS: (
            f"(which|what) ({_ONE} is|{_MANY} are) (free|available)",
            f"(is there a|are there any) (free|available) ({_ONE}|{_MANY})",
        ),
        Command.BLOCK_ALL_SHOWERS: (f"{_BLOCK} ({_ALL}|every {_ONE}) [please]",),
        Command.RELEASE_ALL_SHOWERS: (f"{_RELEASE} ({_ALL}|every {_ONE}) [please]",),
        Command.SHOWER_CODE: (
            f"{_CODE} (code|pin) for <shower> for {{duration}}",
            f"{_CODE} {_ONE} (code|pin) [for {{duration}}]",
            f"{_CODE} (code|pin) for <shower>",
        ),
        Command.TIME_LEFT: (
            f"{_LEFT} (on|in|for) {_ALL}",
            f"{_LEFT} (on|in|for) <shower>",
        ),
        Command.BLOCK_SHOWER: (f"{_BLOCK} <shower>",),
        Command.RELEASE_SHOWER: (f"{_RELEASE} <shower>",),
    },
    numbers={
        **counting(
            1,
            1,
            "one first, two second to too, three third, four fourth for, five fifth,"
            "six sixth, seven seventh, eight eighth, nine, ten, eleven, twelve,"
            "thirteen, fourteen, fifteen, sixteen, seventeen, eighteen, nineteen",
        ),
        **counting(
            20, 10, "twenty, thirty, forty, fifty, sixty, seventy, eighty, ninety"
        ),
    },
    fillers=frozenset(
        words("a an any the number please st nd rd th shower car wash carwash bay")
    ),
    minute="minutes?( please)?|mins?",
    hour="hours?( please)?",
    half_hour="(a )?half (an )?hour( please)?",
    plural=lambda count: "one" if count == 1 else "many",
)
