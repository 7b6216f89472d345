"""The base of all schema models, and what can be asked about their keys."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Annotated, Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, GetJsonSchemaHandler, TypeAdapter, WithJsonSchema
from pydantic.fields import FieldInfo
from pydantic_core import core_schema

T = TypeVar("T")


class Spec(BaseModel):
    """One table of the input. Collections in it skip validation: their items are read one by one."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False, defer_build=True)


class NotValidated:
    """As pydantic's SkipValidation, which however builds the validator of all that it skips."""

    def __get_pydantic_core_schema__(self, source: Any, _: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        def described(_: object, handler: GetJsonSchemaHandler) -> dict[str, Any]:
            adapter = TypeAdapter(source)
            adapter.rebuild()
            return handler(adapter.core_schema)

        return core_schema.any_schema(metadata={"pydantic_js_annotation_functions": [described]})


ReadApart = Annotated[T, NotValidated()]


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
