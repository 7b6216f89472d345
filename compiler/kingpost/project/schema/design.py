"""What the engineer states about a group or a design member."""

import re
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, ValidatorFunctionWrapHandler, WrapValidator, model_validator

from kingpost.project.schema.base import Spec
from kingpost.project.schema.names import NodeId, NodeIds
from kingpost.project.schema.values import POSITIVE_LENGTH, Length, Words
from kingpost.project.wording import quoted, suggestion

_NAMED_RESTRAINTS = ("continuous", "joints")


class EdgeLengths(Spec):
    top: Length | None = Field(None, description="With the +z face in compression.")
    bottom: Length | None = Field(None, description="With the -z face in compression.")


def _for_both_edges(value: object, as_table: ValidatorFunctionWrapHandler) -> object:
    if isinstance(value, dict):
        return as_table(value)
    length = POSITIVE_LENGTH.read_one(value)
    return EdgeLengths.model_construct(top=length, bottom=length)


def _restraint(value: object, as_nodes: ValidatorFunctionWrapHandler) -> object:
    if isinstance(value, list):
        return as_nodes(value)
    if value in _NAMED_RESTRAINTS:
        return value
    if isinstance(value, str) and not re.match(r"\s*[-+.0-9]", value):
        raise ValueError(
            f'{quoted(value)} is no restraint (a word, a spacing such as "1.3 m" or a list of nodes)'
            + suggestion(value, _NAMED_RESTRAINTS)
        )
    return POSITIVE_LENGTH.read_one(value)


def _span_divisor(value: object) -> object:
    if not isinstance(value, str):
        return value
    if match := re.fullmatch(r"\s*[Ll]\s*/\s*([0-9]{1,6}(?:\.[0-9]{1,2})?)\s*", value):
        return float(match[1])
    raise ValueError(f'expected a limit such as 300 or "L/300", found {quoted(value)}')


_Limit = Annotated[float, Field(ge=10)] | Annotated[str, Field(pattern=r"^\s*[Ll]\s*/")]
LateralLength = Annotated[EdgeLengths, WrapValidator(_for_both_edges, json_schema_input_type=Length | EdgeLengths)]
SpanDivisor = Annotated[float, Field(ge=10), BeforeValidator(_span_divisor, json_schema_input_type=_Limit)]
_NODE_LIST = WrapValidator(_restraint, json_schema_input_type=Literal["continuous", "joints"] | Length | list[NodeId])
# The validator settles words and spacings itself, and hands only lists on to pydantic.
RestraintSpec = Annotated[NodeIds, _NODE_LIST]


class Restraints(Spec):
    top: RestraintSpec | None = Field(None, description='The +z face: "continuous", "joints", a spacing or nodes.')
    bottom: RestraintSpec | None = Field(None, description="The -z face, likewise.")


class Deflection(Spec):
    instantaneous: SpanDivisor | None = Field(None, description="The n of the limit span / n.")
    final: SpanDivisor | None = Field(None, description="The n of the limit span / n, with creep.")
    net_final: SpanDivisor | None = Field(None, description="The n of the limit span / n on w_net,fin.")
    excluded: Words | None = Field(None, description="Why the deflection is not verified.")

    @model_validator(mode="after")
    def _limits_or_excluded(self) -> "Deflection":
        if self.excluded and (self.instantaneous or self.final or self.net_final):
            raise ValueError('give either limits or "excluded", not both')
        return self


class RulesSpec(Spec):
    title: Words | None = Field(None, description="Name in the report.")
    buckling_length_y: Length | None = Field(None, description="For buckling about local y.")
    buckling_length_z: Length | None = Field(None, description="For buckling about local z.")
    lateral_length: LateralLength | None = Field(None, description="For lateral-torsional buckling; or by edge.")
    restraints: Restraints | None = Field(None, description="How each edge is held sideways.")
    k_sys: float | None = Field(None, ge=1.0, le=1.2, description="System strength factor.")
    deflection: Deflection | None = Field(None, description="Deflection limits, or the reason for none.")
    excluded: Words | None = Field(None, description="Why these parts are not verified.")
