"""Which equipment is locked down, and for which reasons.

Equipment is named by a path such as `("pumps", source, "3")`, and a lock on a path
covers all below it, so a lock on `("pumps",)` holds pumps that are added later too.
Each reason has rules of its own, and of those the most specific decides.
"""

from typing import Any, Self

type Scope = tuple[str, ...]

EVERYTHING: Scope = ()
ALL_PUMPS: Scope = ("pumps",)
ALL_SHOWERS: Scope = ("showers",)


def covers(outer: Scope, inner: Scope) -> bool:
    """Return whether `inner` is `outer` or lies below it."""
    return inner[: len(outer)] == outer


def _applies(rules: dict[Scope, bool], scope: Scope) -> bool:
    for length in range(len(scope), 0, -1):
        if (locked := rules.get(scope[:length])) is not None:
            return locked
    return False


class Locks:
    """The lock-downs in force."""

    def __init__(self) -> None:
        """Start with nothing locked."""
        self._rules: dict[str, dict[Scope, bool]] = {}

    @property
    def all_reasons(self) -> tuple[str, ...]:
        """Every reason that holds anything."""
        return tuple(sorted(self._rules))

    def reasons(self, scope: Scope) -> tuple[str, ...]:
        """Return why the whole of `scope` is locked, if it is."""
        return tuple(
            sorted(why for why, rules in self._rules.items() if _applies(rules, scope))
        )

    def touches(self, scope: Scope) -> bool:
        """Return whether `scope` or anything in it is locked."""
        return bool(self.reasons(scope)) or any(
            locked and covers(scope, inner)
            for rules in self._rules.values()
            for inner, locked in rules.items()
        )

    def lock(self, scope: Scope, reason: str) -> None:
        """Lock all of `scope`, including what was released from this reason."""
        self._clear(scope, reason)[scope] = True

    def release(self, scope: Scope, reason: str | None = None) -> None:
        """Lift one reason, or all of them, from all of `scope`."""
        for lifted in list(self._rules) if reason is None else [reason]:
            rules = self._clear(scope, lifted)
            if _applies(rules, scope):
                rules[scope] = False
            if not any(rules.values()):
                del self._rules[lifted]

    def forget(self, scope: Scope) -> None:
        """Drop the rules about equipment that is gone. Wider locks stay."""
        for reason in list(self._rules):
            if not any(self._clear(scope, reason).values()):
                del self._rules[reason]

    def to_json(self) -> dict[str, Any]:
        """Return the locks as they are stored."""
        return {
            reason: [[list(scope), locked] for scope, locked in rules.items()]
            for reason, rules in self._rules.items()
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        """Return stored locks."""
        locks = cls()
        for reason, rules in stored.items():
            locks._rules[reason] = {tuple(scope): locked for scope, locked in rules}
        return locks

    def _clear(self, scope: Scope, reason: str) -> dict[Scope, bool]:
        rules = self._rules[reason] = {
            inner: locked
            for inner, locked in self._rules.get(reason, {}).items()
            if not covers(scope, inner)
        }
        return rules
