"""The kinds of value that keys take: quantities, and text by language."""

import math
import re
from typing import Annotated, Any

from pydantic import AfterValidator, GetCoreSchemaHandler, GetJsonSchemaHandler, PlainValidator
from pydantic_core import core_schema

from kingpost import limits
from kingpost.project import units
from kingpost.project.frames.model import Vector
from kingpost.project.languages import LANGUAGES
from kingpost.project.quantities import Measure
from kingpost.project.text import LanguageTable, Text
from kingpost.project.wording import NOT_AVAILABLE, listed, quoted, shown
from kingpost.records import record

_LARGEST_SIZE = 5e6  # mm: metres typed for millimetres still get their warning, and can still be drawn


@record
class Quantity(Measure):
    """A measure as a pydantic annotation: a string with a unit goes in, internal units come out."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read if self.count > 1 else self.read_one)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"type": "string", "examples": [self.example.strip('"')]}

    def read(self, value: object) -> tuple[float, ...]:
        numbers = super().read(value)
        if self.dimension is units.SIZE and max(map(abs, numbers)) > _LARGEST_SIZE:
            raise ValueError(f"a part's size is at most {_LARGEST_SIZE / 1e6:g} km; check the unit")
        return numbers

    def read_one(self, value: object) -> float:
        return self.read(value)[0]


def within(least: float, most: float, words: str) -> AfterValidator:
    """Bounds on a quantity in internal units; `words` gives them in the user's."""

    def check(value: float) -> float:
        # A bound written in another unit may miss itself by a rounding error.
        if least <= value <= most or math.isclose(value, least) or math.isclose(value, most):
            return value
        raise ValueError(f"expected {words}")

    return AfterValidator(check)


POSITIVE_LENGTH = Quantity(units.LENGTH, sign="positive")

Coordinate = Annotated[float, Quantity(units.LENGTH)]
Point = Annotated[Vector, Quantity(units.LENGTH, 3)]
Distance = Annotated[float, Quantity(units.LENGTH, sign="not negative")]
Length = Annotated[float, POSITIVE_LENGTH]
Altitude = Annotated[float, Quantity(units.LENGTH, runs_to_thousands=True)]
Size = Annotated[float, Quantity(units.SIZE, sign="positive")]
WidthByDepth = Annotated[tuple[float, float], Quantity(units.SIZE, 2, "positive")]
Area = Annotated[float, Quantity(units.AREA, sign="positive")]
SecondMoment = Annotated[float, Quantity(units.SECOND_MOMENT, sign="positive")]
Angle = Annotated[float, Quantity(units.ANGLE)]
Stress = Annotated[float, Quantity(units.STRESS, sign="positive")]
Density = Annotated[float, Quantity(units.DENSITY, sign="not negative")]
PositiveDensity = Annotated[float, Quantity(units.DENSITY, sign="positive")]
Spring = Annotated[float, Quantity(units.FORCE_PER_LENGTH, sign="positive")]
RotationalSpring = Annotated[float, Quantity(units.MOMENT_PER_ANGLE, sign="positive")]
JointSpring = Annotated[float, Quantity(units.FORCE_PER_LENGTH, sign="positive", runs_to_thousands=True)]
RotationalJointSpring = Annotated[float, Quantity(units.MOMENT_PER_ANGLE, sign="positive", runs_to_thousands=True)]
Bedding = Annotated[float, Quantity(units.FORCE_PER_AREA, sign="positive", runs_to_thousands=True)]
Temperature = Annotated[float, Quantity(units.TEMPERATURE)]
Expansion = Annotated[
    float, Quantity(units.EXPANSION), within(1e-8, 1e-3, 'from 1e-8 to 1e-3 per kelvin, such as "5e-6 1/K"')
]
Displacement = Annotated[Vector, Quantity(units.SIZE, 3)]
Angles = Annotated[Vector, Quantity(units.ANGLE, 3)]
Force = Annotated[Vector, Quantity(units.FORCE, 3)]
Moment = Annotated[Vector, Quantity(units.MOMENT, 3)]
ForcePerLength = Annotated[Vector, Quantity(units.FORCE_PER_LENGTH, 3)]
ForcePerArea = Annotated[Vector, Quantity(units.FORCE_PER_AREA, 3)]


# XML cannot hold most of these, so a drawing would be lost; the last ones would reverse the figures that follow.
_NO_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff\u202a-\u202e\u2066-\u2069]")


def _language(code: str) -> str:
    if code not in LANGUAGES:
        raise ValueError(f"the language {quoted(code)} is {NOT_AVAILABLE}; choose from {listed(LANGUAGES)}")
    return code


def _words(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"expected text in quotes, found {shown(value)}")
    value = _NO_TEXT.sub(" ", value)
    if not value.strip():
        raise ValueError("the text is empty")
    if len(value) > limits.TEXT_CHARACTERS:
        raise ValueError(f"the text is longer than {limits.TEXT_CHARACTERS} characters; put it in a Markdown file")
    return value.strip()


def _text(value: object) -> Text:
    if not isinstance(value, dict):
        return Text({"": _words(value)})
    if not value:
        raise ValueError("the table of languages is empty")
    location = value.location if isinstance(value, LanguageTable) else None
    return Text({_language(code): _words(words) for code, words in value.items()}, location=location)


def _label(value: object) -> str:
    return shown(value) if type(value) is int else _words(value)


Language = Annotated[str, AfterValidator(_language)]
Words = Annotated[Text, PlainValidator(_text, json_schema_input_type=str | dict[str, str])]
Label = Annotated[str, PlainValidator(_label, json_schema_input_type=str | int)]
