"""Boils many facts down to a few bytes that tell whether any of them changed, rounding noise aside.

A digest of rounded numbers would flip whenever noise carries one of them over a rounding boundary. So only names and
choices are hashed. The numbers go into sums with fixed random weights, which are compared with a tolerance.
"""

import hashlib
import math
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import is_dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from kingpost.calc.terms import Quantity, Step, Term, walk
from kingpost.codes.materials import Material
from kingpost.fem.model import Floats
from kingpost.history.input_values import digest, number
from kingpost.history.signed_fields import signed_values
from kingpost.project.diagnostics import Location
from kingpost.project.text import Prose
from kingpost.records import record

SUMS = 3  # so that two changes cannot cancel out
_TOLERANCE, _DECIMALS = 1e-5, 6
_SMALL_INPUT = 1e-3  # in N and mm


@record
class Signature:
    digest: str = ""
    sums: tuple[float, ...] = (0.0,) * SUMS

    def matches(self, other: "Signature") -> bool:
        close = all(abs(own - theirs) <= _TOLERANCE for own, theirs in zip(self.sums, other.sums, strict=True))
        return close and self.digest == other.digest

    def rounded(self) -> "Signature":
        return Signature(self.digest, tuple(round(one, _DECIMALS) + 0.0 for one in self.sums))


def of_numbers(values: ArrayLike, small: ArrayLike) -> Signature:
    """A change counts in relation to the value, or to `small` where the value is less."""
    scaled = np.arcsinh(np.asarray(values, dtype=float) / small).ravel()
    finite = np.isfinite(scaled)
    sums = np.where(finite, scaled, 0) @ _weights("", len(scaled))
    gaps = "" if finite.all() else digest(np.packbits(finite).tobytes())
    return Signature(gaps, tuple(sums.tolist()))


class Signer:
    """Signs the objects of a project. Of a list only the order of numbers counts, and a default adds nothing."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[object, Signature]] = {}

    def sign(self, fact: object) -> Signature:
        match fact:
            case Signature():
                return fact
            case None | Location() | Prose():
                return Signature()
            case str() | bool() | np.bool_():
                return Signature(f"={fact}")
            case int() | float() | np.number():
                if not math.isfinite(fact):
                    return Signature(str(fact))
                return Signature("", (math.asinh(fact / _SMALL_INPUT),) * SUMS)
            case np.ndarray():
                return of_numbers(fact, _SMALL_INPUT)
            case Mapping():
                return self._named(fact.items())
            case Sequence() if all(isinstance(item, int | float) for item in fact):
                return self._named(enumerate(fact))
            case Sequence() | Set():
                return self._unordered(fact)
        if id(fact) not in self._known:
            self._known[id(fact)] = fact, self._of_object(fact)
        return self._known[id(fact)][1]

    def _of_object(self, fact: object) -> Signature:
        if isinstance(fact, Term):
            named = [term for term in walk(fact) if isinstance(term, Quantity | Step)]
            sources = {f"{term.symbol} {term.source}" for term in named if isinstance(term, Quantity)}
            return self.sign({"values": [{term.symbol: term.value} for term in named], "sources": sources})
        if not is_dataclass(fact):
            raise TypeError(f"a {type(fact).__name__} has no signature")
        stated = dict(signed_values(fact))
        if isinstance(fact, Material):  # a density is too small a number for the sums
            stated["properties"] = {key: number(value) for key, value in fact.properties.items()}
        return self._named(stated.items())

    def _named(self, facts: Iterable[tuple[object, object]]) -> Signature:
        words, sums = [], [0.0] * SUMS
        for name, fact in facts:
            part = self.sign(fact)
            if part.digest:
                words.append(repr((str(name), part.digest)))
            if any(part.sums):
                for index, weight in enumerate(_weights_of(str(name))):
                    sums[index] += weight * part.sums[index]
        return Signature(digest("".join(sorted(words)).encode()) if words else "", tuple(sums))

    def _unordered(self, facts: Iterable[object]) -> Signature:
        parts = [self.sign(fact) for fact in facts]
        # Bent, so that two items of one kind cannot trade a number unseen.
        bent = [Signature(one.digest, tuple(own + math.sin(own) / 2 for own in one.sums)) for one in parts]
        return self._named((one.digest, one) for one in bent)


@lru_cache(maxsize=4096)
def _weights_of(name: str) -> list[float]:
    return list(_weights(name, 1)[0].tolist())


def _weights(seed: str, count: int) -> Floats:
    """(count, SUMS), of either sign and from 0.75 to 1.25."""
    random = np.frombuffer(hashlib.shake_128(seed.encode()).digest(4 * SUMS * count), "<i4") / 2**32
    weights: Floats = np.copysign(0.75, random) + random
    return weights.reshape(count, SUMS)
