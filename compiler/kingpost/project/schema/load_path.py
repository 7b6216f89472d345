"""What a position carries, what it takes from others, and how often it stands in the building."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PlainValidator

from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.names import GroupName, MemberId, Name, NodeId, read_file_stem, read_word
from kingpost.project.schema.values import Coordinate, Distance, Length, Words
from kingpost.project.wording import shown

Support = Annotated[str, Field(pattern=r"\.", examples=["rafters.B"])]


def _support(value: object) -> tuple[str, str]:
    if not isinstance(value, str) or "." not in value:
        raise ValueError(f'expected a position and its support, such as "rafters.B", found {shown(value)}')
    position, _, node = value.partition(".")
    return read_file_stem(position), read_word(node)


class TakeSource(Spec):
    source: Annotated[tuple[str, str], PlainValidator(_support, json_schema_input_type=Support)] = Field(
        alias="from", description='The position and its support: "rafters.B".'
    )
    mirror_image: bool = Field(False, description="Takes that support's twin on the other side of the building.")


class TakeSpec(TakeSource):
    node: NodeId | None = Field(None, description="The node that it rests on.")
    member: MemberId | None = Field(None, description="The member that it rests on.")
    group: GroupName | None = Field(None, description="The members that a row of supports rests on.")
    at: Distance | None = Field(None, description="Distance of a single support from the start.")


class CarrySpec(Spec):
    surface: Name = Field(description="A name from [surfaces].")
    width: Length | None = Field(None, description="Of the strip that each member carries; else the position's.")


def _in_a_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


def one_or_more(item: Any) -> BeforeValidator:
    return BeforeValidator(_in_a_list, json_schema_input_type=item | list[item])


class Place(Spec):
    x: Coordinate | None = Field(None, description="X of the first support.")
    y: Coordinate | None = Field(None, description="Y of the first support.")
    z: Coordinate | None = Field(None, description="Z of the first support.")


class Standing(Spec):
    spacing: Length | None = Field(None, description="Between centres, where the position is a row of many alike.")
    extent: Length | None = Field(None, description="Length of that row; by default the building gives it.")
    width: Length | None = Field(None, description="Of the strip that a single position carries.")
    mirrored: bool | None = Field(None, description="It also stands as its mirror image about the middle of X.")
    patterns: bool = Field(True, description="Whether imposed loads also act on some spans only.")
    carried_elsewhere: Words | None = Field(None, description="Why it takes only part of the supports above it.")


class LoadPathSpec(Standing):
    carries: ReadApart[Name | dict[str, Name | CarrySpec | Literal[False]]] = Field(
        {}, description="The surface of each group."
    )
    takes: ReadApart[Support | TakeSpec | list[Support | TakeSpec]] = Field(
        [], description="Supports of other positions."
    )
