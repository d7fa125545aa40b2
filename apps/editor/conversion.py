"""Converts a calc file to the form's text and back, without losing anything."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from apps.calculations.json_files import refuse_unstorable
from apps.catalogues import lookup
from apps.editor.form import FIELDS
from apps.editor.form.fields import ON, OTHER, Field
from apps.editor.form.state import CARRIED, FormState, Typed, once_per_state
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
class FormResult:
    """The report if the form is valid. Otherwise its errors, keyed by the name of a visible field."""

    report: Report | None = None
    errors: Mapping[str, str] = field(default_factory=dict)

    @property
    def calc(self) -> Calc | None:
        return self.report.tie.calc if self.report else None


@once_per_state
def active_fields(state: FormState) -> Sequence[Field]:
    return [field for field in FIELDS.values() if field.applies(state)]


def read_form(state: FormState) -> FormResult:
    try:
        calc = calc_of(state)
        return FormResult(check(calc, lookup.resolve(calc, state.kept)))
    except InputError as refusal:
        fields = active_fields(state)
        errors: dict[str, str] = {}
        for fault in refusal.faults:
            errors.setdefault(field_for(fault.field, fields), fault.message)
        return FormResult(errors=errors)


def calc_of(state: FormState) -> Calc:
    """Raises `InputError` with every fault found."""
    document: Json = {"format": FORMAT, "member": {}, "connection": {}}
    faults = []
    for each in active_fields(state):
        try:
            _store(each, state, document)
        except UnreadableError as error:
            faults.append(InputError(each.name, str(error)))
        except InputError as fault:
            faults.append(fault)
    if faults:
        raise InputError(faults[0].field, faults[0].message, faults[1:])
    shapes = {"connection.splice.other": "plate", "connection.splice.cover": "plate", "connection.lug.section": "angle"}
    for path, shape in (shapes | {"member.section": state.shape}).items():
        if isinstance(dimensions := _at(document, path), dict):
            dimensions["shape"] = shape
    if isinstance(sides := _at(document, "connection.welds.sides"), dict):
        document["connection"]["welds"]["sides"] = list(sides.values())
    return parse(document)


def form_state_of(calc: Calc, kept: Mapping[str, Section] | None = None) -> FormState:
    document = calc.model_dump(exclude_defaults=True) | _implied_basis(calc)
    bare = FormState({"units": document.get("units", "SI")}, kept or {})
    texts = {name: _text(each, _at(document, each.path), bare) for name, each in FIELDS.items()}
    state = bare.changed(texts | _selectors(calc, bare))
    unused = (each for each in FIELDS.values() if each.is_stored and not each.applies(state))
    return state.changed({CARRIED: " ".join(each.name for each in unused if each.is_given(state))})


def field_for(path: str, fields: Sequence[Field]) -> str:
    """The field that shows an error at `path`: its own field, its first child, or else its nearest parent."""
    fallbacks = dict.fromkeys(("connection.bolts", "connection.welds", "connection.pin"), "joint")
    fallbacks["connection.welds.size"] = "connection.welds.throat"
    while path:
        own = [each for each in fields if path in (each.name, each.path)]
        parts = [each for each in fields if each.path.startswith(f"{path}.")]
        if own or parts:
            return (own[-1] if own else parts[0]).name
        path = fallbacks.get(path) or path.rpartition(".")[0]
    return "standard"


def same_inputs(first: Calc, second: Calc, *, ignoring: tuple[str, ...] = ()) -> bool:
    """A default value counts as the same whether it is typed or left out."""
    one, other = (_with_defaults(calc) | dict.fromkeys(ignoring) for calc in (first, second))
    return one == other


def _with_defaults(calc: Calc) -> Json:
    whole = calc.model_dump() | _implied_basis(calc)
    whole["connection"]["gusset_parallel_to"] = calc.connection.gusset_parallel_to or "long_walls"
    return whole


def _implied_basis(calc: Calc) -> Json:
    """The units, method and annex, where the file may leave them out."""
    if not (standard := STANDARDS.get(calc.standard)):
        return {}
    only_method = standard.methods[0] if len(standard.methods) == 1 else None
    annex = calc.annex or next(iter(standard.annexes), None)
    return {"units": calc.units or standard.unit_systems[0], "method": calc.method or only_method, "annex": annex}


def _store(each: Field, state: FormState, document: Json) -> None:
    text, required = state[each.name], each.is_required(state)
    if text:
        refuse_unstorable(text, each.name)
    if required and not text.strip():
        raise InputError(each.name, "This is required.")
    opens_others = text == OTHER and each.choices is not None
    if not each.is_stored or opens_others or not (required or each.is_given(state)):
        return
    *parents, key = each.path.split(".")
    for parent in parents:
        document = document.setdefault(parent, {})
        if not isinstance(document, dict):
            raise InputError(each.name, "Enter either a name or values, not both.")
    document[key] = each.read(text, state.units)


def _at(document: Any, path: str) -> Any:
    for key in path.split("."):
        if isinstance(document, list):
            document = document[int(key)]
        else:
            document = document.get(key) if isinstance(document, dict) else None
    return document


def _text(each: Field, value: Any, state: FormState) -> str:
    if value is None:
        return each.default
    if each.kind == "part":
        return ON
    if each.kind in ("name", "section") and not isinstance(value, str):
        return OTHER if each.kind == "name" else ""
    if each.quantity and isinstance(value, str):
        return ""
    return each.write(value, state.units)


def _selectors(calc: Calc, bare: FormState) -> Typed:
    section, connection = calc.member.section, calc.connection
    if isinstance(section, str):
        found = bare.find(section)
        shape = found.shape if found else SHAPE_OF_CONNECTED.get(connection.connected or "", "angle")
    else:
        shape = section.shape
    lug = connection.lug
    joints = (joint for joint in ("bolts", "welds", "pin", "elsewhere") if getattr(connection, joint))
    return {
        "shape": shape,
        "by_dimensions": "" if isinstance(section, str) or shape in ("plate", "rod") else ON,
        "lug_by_dimensions": ON if lug and not isinstance(lug.section, str) else "",
        "loads": "service" if any(getattr(calc.load, key) is not None for key in SERVICE_LOADS) else "design",
        "joint": next(joints, "thread" if shape == "rod" else "bolts"),
        "weld_given_by": "leg" if connection.welds and connection.welds.size else "throat",
        "layout": "table" if connection.bolts and connection.bolts.holes else "pattern",
    }
