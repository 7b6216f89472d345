"""What the schema says about a key of the input: how it is read, in which unit, and whether its order counts."""

from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from kingpost.history.input_values import listing, plain, quantity
from kingpost.project import units
from kingpost.project.quantities import Measure
from kingpost.project.schema.base import NotValidated, Spec, keys_of, parts_of
from kingpost.project.schema.design import Restraints
from kingpost.project.schema.joint import SPECS
from kingpost.project.schema.names import DISTINCT, Names

_ORDERED_NAMES = ("nodes", "languages")
# The key that a bare value stands for, in a table that has a short form.
_SHORT_FORMS = ("hold", "length", "slope", "surface", "from", "value", "formula")


def is_collection(field: FieldInfo) -> bool:
    return any(type(part) is NotValidated for part in field.metadata)


def is_by_name(field: FieldInfo) -> bool:
    is_union = get_origin(field.annotation) in (Union, UnionType)
    return any(get_origin(one) is dict for one in (get_args(field.annotation) if is_union else [field.annotation]))


def item_models(field: FieldInfo) -> list[type[Spec]]:
    return [part for part in parts_of(field) if isinstance(part, type) and issubclass(part, Spec)]


def model_for(models: list[type[Spec]], item: Mapping[str, Any], names: Names) -> type[Spec]:
    if (of_joint := SPECS.get(str(item.get("kind")))) and of_joint in models:
        return of_joint
    for model in models[1:]:
        with suppress(KeyError, ValidationError):
            for key, given in item.items():
                read(model, key, given, names)
            return model
    return models[0]


def in_full(model: type[Spec], item: object) -> Mapping[str, Any]:
    if isinstance(item, dict):
        return item
    return {next((key for key in _SHORT_FORMS if key in keys_of(model)), "value"): item}


def read(model: type[Spec], key: str, given: object, names: Names) -> Any:
    """One key on its own, since the readers complete some tables before they validate them."""
    return _adapter(model, key).validate_python(given, context=names)


def spelling(model: type[Spec], key: str, value: object) -> str:
    dimension, any_order = _traits(model, key)
    if isinstance(value, list):
        items = [spelling(model, key, item) for item in value]
        return items[0] if len(items) == 1 else listing(sorted(items) if any_order else items)
    if dimension and isinstance(value, float | tuple):
        return quantity(value, dimension)
    return ".".join(value) if isinstance(value, tuple) else plain(value)


@lru_cache(maxsize=2048)
def _adapter(model: type[Spec], key: str) -> TypeAdapter[Any]:
    field = keys_of(model)[key]
    annotation: Any = Annotated[field.annotation, None, *field.metadata]
    return TypeAdapter(annotation)


@lru_cache(maxsize=2048)
def _traits(model: type[Spec], key: str) -> tuple[units.Dimension | None, bool]:
    parts = list(parts_of(keys_of(model)[key]))
    dimension = next((part.dimension for part in parts if isinstance(part, Measure)), None)
    any_order = any(part is DISTINCT for part in parts) and key not in _ORDERED_NAMES
    return units.LENGTH if model is Restraints else dimension, any_order
