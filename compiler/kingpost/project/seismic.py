"""Reads [seismic], whose keys depend on the code."""

from collections.abc import Mapping
from itertools import pairwise
from typing import get_args

from kingpost.codes.earthquake import (
    Earthquake,
    EuropeanEarthquake,
    Hazard,
    ItalianEarthquake,
    SeismicState,
    drift_state,
)
from kingpost.codes.profile import Profile
from kingpost.project.entry import Entry
from kingpost.project.reading import Reading
from kingpost.project.schema.base import keys_of
from kingpost.project.schema.messages import is_misspelt
from kingpost.project.schema.seismic import EuropeanSeismicSpec, ItalianSeismicSpec, SeismicSpec, SeismicUse
from kingpost.project.wording import listed, quoted

_ITALIAN_CODE, _HUNGARIAN_CODE = "NTC2018", "MSZ-EN"
_WHY_NO_EARTHQUAKE = {
    "DIN-EN": "has spectra of its own, which this version lacks, so an earthquake needs a separate calculation"
}
_ITALIAN_KEYS = tuple(key for key in keys_of(ItalianSeismicSpec) if key not in keys_of(SeismicSpec))
_EUROPEAN_KEYS = tuple(key for key in keys_of(EuropeanSeismicSpec) if key not in keys_of(SeismicSpec))


def read_seismic(reading: Reading, entry: Entry, profile: Profile | None) -> Earthquake | None:
    if entry.value is None:
        return None
    if profile is None:
        reading.validate(SeismicSpec, entry.without((*_ITALIAN_KEYS, *_EUROPEAN_KEYS)))
        return None
    if not profile.has_earthquake:
        why = _WHY_NO_EARTHQUAKE.get(profile.name, "has no earthquake")
        reading.error(entry.location, f"seismic: {profile.name} {why}; remove [seismic] or change the code")
        return None
    if profile.name == _HUNGARIAN_CODE and entry.child("spectrum_type").value == 2:
        reading.warn(entry.at("spectrum_type"), "Hungary uses the spectrum of type 1; compare with the national annex")
    italian = profile.name == _ITALIAN_CODE
    own, foreign = (_ITALIAN_KEYS, _EUROPEAN_KEYS) if italian else (_EUROPEAN_KEYS, _ITALIAN_KEYS)
    for key in entry.given_keys:
        if key in foreign:
            other = "EN" if italian else _ITALIAN_CODE
            reading.error(entry.at(key), f"{quoted(key)} is for the code {other}; {profile.name} takes {listed(own)}")
    return (_italian if italian else _european)(reading, entry.without(foreign))


def _european(reading: Reading, entry: Entry) -> Earthquake | None:
    if not (spec := reading.validate(EuropeanSeismicSpec, entry)):
        return None
    return EuropeanEarthquake(
        ground=spec.ground,
        use_class=spec.use_class,
        q=spec.q,
        damping=spec.damping / 100,
        drift_limit=spec.drift_limit,
        a_gR=spec.a_gR,
        spectrum_type=1 if spec.spectrum_type == 1 else 2,
    )


def _italian(reading: Reading, entry: Entry) -> Earthquake | None:
    _check_drift_state(reading, entry)
    if not (spec := reading.validate(ItalianSeismicSpec, entry)):
        return None
    hazards: dict[SeismicState, Hazard] = {
        state: Hazard(given.a_g, given.F_0, given.T_C_star)
        for state in get_args(SeismicState)
        if (given := getattr(spec, state))
    }
    _warn_of_swapped_states(reading, entry, hazards)
    return ItalianEarthquake(
        ground=spec.ground,
        use_class=spec.use_class,
        q=spec.q,
        damping=spec.damping / 100,
        drift_limit=spec.drift_limit,
        nominal_life=spec.nominal_life,
        topography=spec.topography,
        hazards=hazards,
    )


def _check_drift_state(reading: Reading, entry: Entry) -> None:
    if not (use := reading.peek(SeismicUse, entry)):
        return
    state = drift_state(use.use_class)
    # The states' names are so alike that any unknown one may be the one meant.
    misspelt = any(is_misspelt(other, entry, ItalianSeismicSpec) for other in get_args(SeismicState))
    if state not in entry.given_keys and not misspelt:
        why = f"at which use class {use.use_class} verifies the drift"
        reading.error(entry.location, f"seismic: missing key {quoted(state)}, {why}")


def _warn_of_swapped_states(reading: Reading, entry: Entry, hazards: Mapping[SeismicState, Hazard]) -> None:
    for frequent, rare in pairwise(hazards):
        if hazards[rare].a_g < hazards[frequent].a_g:
            reading.doubt(entry.at(rare, "a_g"), "swapped_states", rare=rare, frequent=frequent)
