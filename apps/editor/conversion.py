"""From a calc file to the form, and back, losing nothing."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from apps.calculations.json_files import refuse_unstorable
from apps.catalogues import lookup
from apps.editor.form import FIELDS
from apps.editor.form.fields import ON, OTHER, Field
from apps.editor.form.situation import CARRIED, Situation, Typed
from apps.engine.calcfile import FORMAT, Calc, Json, parse
from apps.engine.check import check
from apps.engine.describe import SERVICE_LOADS
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.report import Report
from apps.engine.standards import STANDARDS
from apps.quantities.reading import UnreadableError

SHAPE_OF_CONNECTED = {"web": "channel", "flanges": "i_section", "flange": "tee", "stem": "tee", "slot": "rect_hollow"}


@dataclass(frozen=True, slots=True)
class Reading:
    """What the form comes to: a report, or else errors by the name of a field that shows."""

    report: Report | None = None
    errors: Mapping[str, str] = field(default_factory=dict)

    @property
    def calc(self) -> Calc | None:
        return self.report.tie.calc if self.report else None


def applying(situation: Situation) -> list[Field]:
    return [field for field in FIELDS.values() if field.applies(situation)]


def read_form(situation: Situation) -> Reading:
    try:
        calc = calc_of(situation)
        return Reading(check(calc, lookup.resolve(calc, situation.kept)))
    except InputError as refusal:
        fields = applying(situation)
        errors: dict[str, str] = {}
        for fault in refusal.faults:
            errors.setdefault(field_for(fault.field, fields), fault.message)
        return Reading(errors=errors)


def calc_of(situation: Situation) -> Calc:
    """Raises `InputError` with every fault found."""
    document: Json = {"format": FORMAT, "member": {}, "connection": {}}
    faults = []
    for each in applying(situation):
        try:
            _store(each, situation, document)
        except UnreadableError as error:
            faults.append(InputError(each.name, str(error)))
        except InputError as fault:
            faults.append(fault)
    if faults:
        raise InputError(faults[0].field, faults[0].message, faults[1:])
    shapes = {"connection.splice.other": "plate", "connection.splice.cover": "plate", "connection.lug.section": "angle"}
    for path, shape in (shapes | {"member.section": situation.shape}).items():
        if isinstance(dimensions := _at(document, path), dict):
            dimensions["shape"] = shape
    if isinstance(sides := _at(document, "connection.welds.sides"), dict):
        document["connection"]["welds"]["sides"] = list(sides.values())
    return parse(document)


def situation_of(calc: Calc, kept: Mapping[str, Section] | None = None) -> Situation:
    document = calc.model_dump(exclude_defaults=True) | _implied_basis(calc)
    bare = Situation({"units": document.get("units", "SI")}, kept or {})
    texts = {name: _text(each, _at(document, each.path), bare) for name, each in FIELDS.items()}
    situation = bare.changed(texts | _selectors(calc, bare))
    idle = (each for each in FIELDS.values() if each.is_stored and not each.applies(situation))
    return situation.changed({CARRIED: " ".join(each.name for each in idle if each.is_given(situation))})


def field_for(path: str, fields: list[Field]) -> str:
    """The field that shows an error of that path: its own, else its first part's, else the nearest above it."""
    stand_ins = {"connection.bolts": "joint", "connection.welds": "joint", "connection.pin": "joint"}
    while path:
        own = [each for each in fields if path in (each.name, each.path)]
        parts = [each for each in fields if each.path.startswith(f"{path}.")]
        if own or parts:
            return (own[-1] if own else parts[0]).name
        path = stand_ins.get(path) or path.rpartition(".")[0]
    return "standard"


def same_inputs(first: Calc, second: Calc, *, but_for: tuple[str, ...] = ()) -> bool:
    """A default that is spelt out is no difference."""
    one, other = (_spelt_out(calc) | dict.fromkeys(but_for) for calc in (first, second))
    return one == other


def _spelt_out(calc: Calc) -> Json:
    whole = calc.model_dump() | _implied_basis(calc)
    whole["connection"]["gusset_parallel_to"] = calc.connection.gusset_parallel_to or "long_walls"
    return whole


def _implied_basis(calc: Calc) -> Json:
    """The units and method, where the file may leave them out."""
    if not (standard := STANDARDS.get(calc.standard)):
        return {}
    only_method = standard.methods[0] if len(standard.methods) == 1 else None
    return {"units": calc.units or standard.unit_systems[0], "method": calc.method or only_method}


def _store(each: Field, situation: Situation, document: Json) -> None:
    text = situation[each.name]
    refuse_unstorable(text, each.name)
    if each.required and not text.strip():
        raise InputError(each.name, "This is required.")
    opens_others = text == OTHER and each.choices is not None
    if not each.is_stored or opens_others or not (each.required or each.is_given(situation)):
        return
    *parents, key = each.path.split(".")
    for parent in parents:
        document = document.setdefault(parent, {})
        if not isinstance(document, dict):
            raise InputError(each.name, "Give either a name or figures, not both.")
    document[key] = each.read(text, situation.units)


def _at(document: Any, path: str) -> Any:
    for key in path.split("."):
        if isinstance(document, list):
            document = document[int(key)]
        else:
            document = document.get(key) if isinstance(document, dict) else None
    return document


def _text(each: Field, value: Any, situation: Situation) -> str:
    if value is None:
        return each.default
    if each.kind == "part":
        return ON
    if each.kind in ("name", "section") and not isinstance(value, str):
        return OTHER if each.kind == "name" else ""
    if each.quantity and isinstance(value, str):
        return ""
    return each.write(value, situation.units)


def _selectors(calc: Calc, bare: Situation) -> Typed:
    section, connection = calc.member.section, calc.connection
    if isinstance(section, str):
        found = bare.find(section)
        shape = found.shape if found else SHAPE_OF_CONNECTED.get(connection.connected or "", "angle")
    else:
        shape = section.shape
    lug = connection.lug
    return {
        "shape": shape,
        "by_dimensions": "" if isinstance(section, str) or shape in ("plate", "rod") else ON,
        "lug_by_dimensions": ON if lug and not isinstance(lug.section, str) else "",
        "loads": "service" if any(getattr(calc.load, key) is not None for key in SERVICE_LOADS) else "design",
        "joint": next((joint for joint in ("bolts", "welds", "pin") if getattr(connection, joint)), "bolts"),
        "layout": "table" if connection.bolts and connection.bolts.holes else "pattern",
    }
