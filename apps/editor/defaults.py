"""The opening example, and default values for a part that has just been switched on."""

from __future__ import annotations

import math
from collections.abc import Callable

from apps.editor.conversion import form_state_of
from apps.editor.form.sections import dimensions_of, member_section
from apps.editor.form.state import FormState, Typed
from apps.engine.calcfile import FORMAT, Calc, Json, parse
from apps.engine.geometry.section import Shape
from apps.engine.standards import STANDARDS
from apps.engine.working.units import UnitSystem
from apps.quantities.writing import write

# Each is (under IS 800, under AISC).
SECTIONS: dict[Shape, tuple[str, str]] = {
    "angle": ("ISA 100x75x8", "L4X4X3/8"),
    "channel": ("ISMC 150", "C8X11.5"),
    "tee": ("Tee ISMB 300", "WT6X20"),
    "i_section": ("ISMB 300", "W8X21"),
    "rect_hollow": ("RHS 122x61x4.5", "HSS6X4X1/4"),
    "round_hollow": ("CHS 88.9x4.8", "HSS5.000X0.250"),
}
STEELS: dict[Shape, tuple[str, str]] = {
    "plate": ("E250", "A572-50"),
    "rod": ("E250", "A572-50"),
    "angle": ("E250", "A572-50"),
    "channel": ("E250", "A992"),
    "tee": ("E250", "A992"),
    "i_section": ("E250", "A992"),
    "rect_hollow": ("YSt310", "A500-C"),
    "round_hollow": ("YSt310", "A500-C"),
}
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
}


def example(standard_name: str, method: str, units: str) -> Calc:
    """A bolted angle that passes. A method or unit system that the standard lacks is replaced by its first."""
    standard = STANDARDS.get(standard_name) or next(iter(STANDARDS.values()))
    system = units if units in standard.unit_systems else standard.unit_systems[0]
    document: Json = {"format": FORMAT, "standard": standard.name, "units": system}
    if standard.methods:
        document["method"] = method if method in standard.methods else standard.methods[0]
    aisc, inches = bool(standard.methods), system == "US"
    if inches:
        length, bolts = 144, {"diameter": 0.75, "lines": [2.5], "per_line": 5, "pitch": 3, "end": 1.5}
    else:
        length, bolts = 3000, {"diameter": 20, "lines": [60], "per_line": 4, "pitch": 60, "end": 40}
    load = {"dead": 15, "live": 30} if inches else {"dead": 60, "live": 110} if aisc else {"tension": 225}
    document["member"] = {"section": SECTIONS["angle"][aisc], "steel": STEELS["angle"][aisc], "length": length}
    document["load"] = load
    document["connection"] = {
        "connected": "long_leg",
        "bolts": bolts | {"grade": "A325" if aisc else "8.8"},
        "gusset": {"thickness": 0.5 if inches else 10},
    }
    return parse(document)


def example_for(state: FormState) -> FormState:
    return form_state_of(example(state["standard"], state["method"], state["units"]))


def default_steel(state: FormState) -> str:
    return STEELS[state.shape][bool(state.standard.methods)]


def default_section(state: FormState) -> Typed:
    """The name and dimensions of the default section of this shape."""
    if state.shape in BARS:
        return {f"member.section.{key}": sizes[state.units == "US"] for key, sizes in BARS[state.shape].items()}
    name = SECTIONS[state.shape][bool(state.standard.methods)]
    section = state.find(name)
    assert section is not None
    return {"member.section": name} | dimensions_of(section, "member.section")


def default_values(state: FormState) -> Typed:
    """Defaults for the required fields of a part that has just been switched on."""
    aisc = bool(state.standard.methods)
    values = {name: sizes[state.units == "US"] for name, sizes in SIZES.items()}
    values |= {
        "connection.bolts.grade": "A325" if aisc else "8.8",
        "connection.bolts.slip.mu": "0.3" if aisc else "0.2",
    }
    values |= {
        "connection.lug.section": "ISA 75x75x8",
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
