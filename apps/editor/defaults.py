"""The opening example, and default values for a part that has just been switched on."""

from __future__ import annotations

import math
from collections.abc import Callable

from apps.editor.conversion import form_state_of
from apps.editor.form.sections import dimensions_of, member_section
from apps.editor.form.state import FormState, Typed
from apps.editor.usual import usual
from apps.engine.calcfile import FORMAT, Calc, Json, parse
from apps.engine.geometry.section import Shape
from apps.engine.standards import STANDARDS
from apps.engine.working.units import UnitSystem
from apps.quantities.writing import write

# Each is (in SI units, in US units).
BARS: dict[Shape, dict[str, tuple[str, str]]] = {
    "plate": {"width": ("150", "6"), "thickness": ("12", "1/2")},
    "rod": {"diameter": ("42", "1-1/2")},
}
# The default plate would be too slender at the example's length.
PLATE_LENGTHS: dict[UnitSystem, str] = {"SI": "1000", "US": "36"}
SIZES = {
    "connection.bolts.diameter": ("20", "3/4"),
    "connection.gusset.thickness": ("10", "1/2"),
    "connection.welds.size": ("6", "1/4"),
    "connection.welds.throat": ("4", "3/16"),
}


def example(standard_name: str, method: str, units: str, annex: str = "") -> Calc:
    """A bolted angle that passes. A method, annex or unit system that the standard lacks is replaced by its first."""
    standard = STANDARDS.get(standard_name) or next(iter(STANDARDS.values()))
    system = units if units in standard.unit_systems else standard.unit_systems[0]
    document: Json = {"format": FORMAT, "standard": standard.name, "units": system}
    if standard.methods:
        document["method"] = method if method in standard.methods else standard.methods[0]
    if standard.annexes:
        document["annex"] = annex if annex in standard.annexes else standard.annexes[0]
    own, inches = usual(standard), system == "US"
    if inches:
        length, bolts = 144, {"diameter": 0.75, "lines": [2.5], "per_line": 5, "pitch": 3, "end": 1.5}
    else:
        length, bolts = 3000, {"diameter": 20, "lines": [60], "per_line": 4, "pitch": 60, "end": 40}
    load = {"dead": 15, "live": 30} if inches else own.example_load
    document["member"] = {"section": own.sections["angle"], "steel": own.steels["angle"], "length": length}
    document["load"] = load
    document["connection"] = {
        "connected": "long_leg",
        "bolts": bolts | {"grade": own.bolt_grade},
        "gusset": {"thickness": 0.5 if inches else 10},
    }
    return parse(document)


def example_for(state: FormState) -> FormState:
    return form_state_of(example(state["standard"], state["method"], state["units"], state["annex"]))


def default_steel(state: FormState) -> str:
    return usual(state.standard).steels[state.shape]


def default_section(state: FormState) -> Typed:
    """The name and dimensions of the default section of this shape."""
    if state.shape in BARS:
        return {f"member.section.{key}": sizes[state.units == "US"] for key, sizes in BARS[state.shape].items()}
    name = usual(state.standard).sections[state.shape]
    section = state.find(name)
    assert section is not None
    return {"member.section": name} | dimensions_of(section, "member.section")


def default_values(state: FormState) -> Typed:
    """Defaults for the required fields of a part that has just been switched on."""
    own = usual(state.standard)
    values = {name: sizes[state.units == "US"] for name, sizes in SIZES.items()}
    values |= {
        "connection.bolts.grade": own.bolt_grade,
        "connection.bolts.slip.mu": own.slip_factor,
        "connection.lug.section": own.lug,
        "connection.lug.gusset_bolts": "3",
        "connection.lug.member_bolts": "4",
    }
    if lug := state.find(state["connection.lug.section"] or values["connection.lug.section"]):
        values |= dimensions_of(lug, "connection.lug.section")
    for part in ("other", "cover"):
        values |= {f"connection.splice.{part}.{key}": state[f"member.section.{key}"] for key in BARS["plate"]}
    return values


def pin_for(state: FormState) -> Typed:
    """Proportions that meet D5, or D6 for an eyebar."""
    if not (plate := member_section(state)):
        return {}
    up, units = rounding(state.units), state.units
    pin = up(plate.depth * (7 / 8 if state.eyebar else 1 / 3))
    hole = pin + (1 if units == "SI" else 1 / 32)
    head = up(hole + 1.5 * plate.depth)
    sizes = {"diameter": pin, "hole_diameter": hole, "a": up(0.7 * (plate.depth - hole))}
    sizes |= {"eyebar.head_diameter": head, "eyebar.transition_radius": head}
    return {f"connection.pin.{key}": write(size, "length", units) for key, size in sizes.items()}


def shop_step(units: UnitSystem) -> float:
    return 5.0 if units == "SI" else 0.25


def rounding(units: UnitSystem) -> Callable[[float], float]:
    """Rounds up to a dimension that a fabricator would use."""
    step = shop_step(units)
    return lambda size: math.ceil(round(size / step, 9)) * step
