"""Dataclasses that are quick to define and to make.

`@dataclass(frozen=True)` compiles six methods for each class, which for Kingpost's hundreds would double the time of
its imports. These compile only `__init__`. It is mypy that keeps them from being changed, so a class whose objects
reach a user's program is a frozen dataclass instead.
"""

from collections.abc import Callable, Sequence
from dataclasses import Field, dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def entity(cls: type[T]) -> type[T]:
    """Equal to itself alone."""
    # Without a docstring, dataclass would spend as long again on making one from the signature.
    cls.__doc__ = cls.__doc__ or cls.__name__
    made: Any = dataclass(cls, eq=False, repr=False)
    shown = [one.name for one in fields(made) if one.repr]

    def __repr__(self: T) -> str:
        return f"{type(self).__qualname__}({', '.join([f'{name}={getattr(self, name)!r}' for name in shown])})"

    if "__repr__" not in vars(cls):
        made.__repr__ = __repr__
    return cls


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: type[T]) -> type[T]:
    """Equal to another of its class with equal fields."""
    made: Any = entity(cls)
    compared = [one for one in fields(made) if one.compare]
    values, hashed = _getter(compared), _getter([one for one in compared if one.hash is not False])

    def __eq__(self: T, other: object) -> Any:
        return values(self) == values(other) if type(other) is type(self) else NotImplemented

    def __hash__(self: T) -> int:
        return hash(hashed(self))

    for method in (__eq__, __hash__):
        if vars(cls).get(method.__name__) is None:
            setattr(cls, method.__name__, method)
    return cls


def _getter(of: Sequence[Field[Any]]) -> Callable[[object], tuple[Any, ...]]:
    names = [one.name for one in of]
    # With fewer than two names attrgetter gives no tuple.
    return attrgetter(*names) if len(names) > 1 else lambda one: tuple(getattr(one, name) for name in names)
