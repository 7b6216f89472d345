"""The base of all schema models, and what can be asked about their keys."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, WithJsonSchema
from pydantic.fields import FieldInfo


class Spec(BaseModel):
    """One table of the input. Collections in it skip validation: their items are read one by one."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False, defer_build=True)


def offered(choices: Iterable[str], *others: Mapping[str, str]) -> WithJsonSchema:
    """Tells editors the choices of a key that has its own validator, and the schemas of what else it may take."""
    return WithJsonSchema({"anyOf": [{"type": "string", "enum": list(choices)}, *map(dict, others)]})


@cache
def keys_of(model: type[Spec]) -> Mapping[str, FieldInfo]:
    return {field.alias or name: field for name, field in model.model_fields.items()}


def parts_of(field: FieldInfo) -> Iterator[Any]:
    """Every type and annotation that a field is made of."""
    pending = [field.annotation, *field.metadata]
    while pending:
        yield (part := pending.pop())
        pending += get_args(part)


def table_model(field: FieldInfo) -> type[Spec] | None:
    """The model of a key that takes a table."""
    return next((part for part in parts_of(field) if isinstance(part, type) and issubclass(part, Spec)), None)
