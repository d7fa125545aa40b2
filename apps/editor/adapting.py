"""Updates the dependent fields when a main choice changes."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, field

from apps.editor import defaults
from apps.editor.changes import BASIS, LEG, THROAT, list_changes, remarks_on_kept_inputs
from apps.editor.conversion import active_fields, read_form
from apps.editor.default_layouts import layout_passes, suggested_connector_spacing, suggested_layout
from apps.editor.form import FIELDS
from apps.editor.form.bolts import standard_gauges
from apps.editor.form.fields import ON, Field, value_for
from apps.editor.form.sections import dimensions_of
from apps.editor.form.self_weight import MOMENT, worked_again
from apps.editor.form.state import CARRIED, FormState, Typed
from apps.engine.materials import BOLT_GRADES
from apps.quantities.reading import UnreadableError

GEOMETRY = ("shape", "connection.connected", "joint", "connection.pin.eyebar")
# The choices that others depend on. The form stores the last shown value of each as `was.NAME`.
MAIN_CHOICES = (
    *BASIS,
    *GEOMETRY,
    "by_dimensions",
    "member.section",
    "member.arrangement",
    "layout",
    "weld_given_by",
    "connection.bolts.slip",
    "connection.splice.covers",
    "connection.gusset",
    "connection.lug",
    "lug_by_dimensions",
)
OVERRIDES = ("member.properties.area", "member.properties.r_min")
LINES, HOLES = "connection.bolts.lines", "connection.bolts.holes"


@dataclass(frozen=True, slots=True)
class Adapted:
    state: FormState
    remarks: list[str] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)  # One for each field that was changed.
    undo: Typed = field(default_factory=dict)  # The whole form before the change.


def with_choices_recorded(state: FormState) -> FormState:
    """Record the main choices. A section's name is recorded only once it matches a section."""
    names = (name for name in MAIN_CHOICES if name != "member.section" or state.named_section)
    return state.changed({f"was.{name}": state[name] for name in names})


def adapt(sent: FormState, *, lay_out: bool = False, is_new: bool = False) -> Adapted:
    old = sent.changed({name: sent[f"was.{name}"] for name in MAIN_CHOICES})
    changed_choices = {name for name in MAIN_CHOICES if old[name] != sent[name]}
    if not sent.named_section:
        changed_choices.discard("member.section")
    if not changed_choices and not lay_out:
        return Adapted(*worked_again(sent))
    if is_new and changed_choices and changed_choices <= set(BASIS) and _is_example(old):
        words = {name: sent[name] for name in ("title", "notes")}
        # If the old standard allowed only one unit system, the user did not choose it.
        basis = sent if len(old.standard.unit_systems) > 1 else sent.changed({"units": ""})
        fresh = with_choices_recorded(defaults.example_for(basis).changed(words))
        return Adapted(fresh, ["The form now shows the example for the chosen standard and units."])

    remarks: list[str] = []
    converted = _with_basis(old, sent, remarks)
    new = _with_valid_choices(old, _with_member(old, converted))
    if is_new and new.shape == "plate" and _is_example(old):
        new = new.changed({"member.length": defaults.PLATE_LENGTHS[new.units]})
    if changed_choices - {"member.section", "units"}:
        new = new.changed({CARRIED: ""})
    new = _with_connection(old, _with_blanks_filled(old, _with_weld_size(old, new)), lay_out)
    if lay_out:
        new = new.changed(suggested_connector_spacing(new))
    changes = list_changes(old, converted, new)
    new, self_weight_remarks = worked_again(new)
    remarks += self_weight_remarks + remarks_on_kept_inputs(old, new, reworked=[MOMENT] if self_weight_remarks else [])
    if lay_out and not changes:
        remarks.append(
            "This is already the suggested layout." if read_form(new).report else "Correct the errors first."
        )
    return Adapted(with_choices_recorded(new), remarks, changes, old.typed if changes else {})


def _is_example(state: FormState) -> bool:
    example = defaults.example_for(state)
    return all(state[name] == example[name] for name in FIELDS if name not in ("title", "notes"))


def _with_basis(old: FormState, new: FormState, remarks: list[str]) -> FormState:
    if new["units"] not in new.standard.unit_systems:
        new = new.changed({"units": new.standard.unit_systems[0]})
    if new.units != old.units:
        converted = {}
        for each in FIELDS.values():
            with suppress(UnreadableError):
                converted[each.name] = each.convert(new[each.name], old.units, new.units)
        new = new.changed(converted)
        remarks.append(
            f"All values were converted to {new.units} units. "
            "A value that does not convert to a round number is shown in its original unit."
        )
    if (old["standard"], old["method"]) == (new["standard"], new["method"]):
        return new
    if new["loads"] != "service" and (new["load.tension"] + new["load.compression"]).strip():
        remarks.append("The design force is unchanged. Check that its load factors suit this standard and method.")
    elif new["load.snow"].strip() and old["standard"] != new["standard"]:
        remarks.append("The snow load is unchanged. Check it: only ASCE 7-22 gives snow loads at strength level.")
    return new


def _with_weld_size(old: FormState, new: FormState) -> FormState:
    """A weld keeps its size, to the nearest shop size, when it changes between a leg and a throat."""
    if not (old.welded and new.welded) or old.by_throat == new.by_throat:
        return new
    given, wanted, ratio = (LEG, THROAT, 1 / math.sqrt(2)) if new.by_throat else (THROAT, LEG, math.sqrt(2))
    step = 1 if new.units == "SI" else 1 / 16
    size = max(1, round((new.number(given) or 0) * ratio / step)) * step
    return new.changed({wanted: FIELDS[wanted].write(size, new.units) if new.number(given) else ""})


def _with_member(old: FormState, new: FormState) -> FormState:
    """A new section name sets the shape, and a new shape sets a default section."""
    if new.shape not in new.standard.shapes:
        new = new.changed({"shape": "angle"})
    section, renamed = new.named_section, new["member.section"] != old["member.section"]
    if section and renamed and section.shape in new.standard.shapes:
        new = new.changed({"shape": section.shape})
    elif new.shape != old.shape or (new.named and not old.named and not (section and section.shape == new.shape)):
        new = new.changed(defaults.default_section(new))
    elif old.named_section and not new.named:
        outline = new.find(old["member.section"])
        new = new.changed(dimensions_of(outline, "member.section") if outline else {})
    if new.shape != old.shape and new["member.steel"] == defaults.default_steel(old) and new.standard is old.standard:
        new = new.changed({"member.steel": defaults.default_steel(new)})
    # An override belongs to the section that it was typed for.
    if new.shape != old.shape or (new.named_section and _name(new) != _name(old)):
        return new.changed(dict.fromkeys(OVERRIDES, ""))
    return new.changed({OVERRIDES[1]: ""}) if new.arrangement != old.arrangement else new


def _name(state: FormState) -> str | None:
    return state.named_section.name if state.named_section else None


def _with_valid_choices(old: FormState, new: FormState) -> FormState:
    # The available arrangements depend on the connected element, which comes later in the form. Whether that may
    # be left out depends on the type of connection.
    for each in (FIELDS["connection.connected"], *FIELDS.values(), FIELDS["connection.connected"]):
        if each.choices is None or not each.when(new) or each.name.endswith("steel"):
            continue
        choices = list(value_for(each.choices, new))
        if choices and new[each.name] not in choices and _must_change(each, old, new):
            new = new.changed({each.name: _nearest_choice(each, new, choices)})
    return new.changed({"connection.gusset": ON}) if new.needs_gusset else new


def _must_change(each: Field, old: FormState, new: FormState) -> bool:
    """A choice that a calc file spells differently is kept for as long as the engine accepts it."""
    if each.kind == "selector" or each.name in MAIN_CHOICES or not new[each.name] or not each.applies(old):
        return True
    # A change of units alone keeps every choice: an inch bolt stays that bolt in millimetres.
    return new["standard"] != old["standard"] or each.name == "connection.bolts.threaded_planes"


def _nearest_choice(each: Field, state: FormState, choices: list[str]) -> str:
    usual = defaults.default_values(state).get(each.name, choices[0])
    if each.name == "connection.bolts.diameter" and (size := state.number(each.name)):
        return min(choices, key=lambda choice: abs(each.read(choice, state.units) - size))
    if each.name == "connection.bolts.grade" and (grade := BOLT_GRADES.get(state[each.name])):
        return next(name for name in choices if BOLT_GRADES[name].pretensionable == grade.pretensionable)
    return usual if usual in choices else choices[0]


def _with_blanks_filled(old: FormState, new: FormState) -> FormState:
    opened = [
        each for each in active_fields(new) if each.is_required(new) and not new[each.name] and not each.applies(old)
    ]
    if not opened:
        return new
    usual = defaults.default_values(new)
    return new.changed({each.name: usual[each.name] for each in opened if each.name in usual})


def _with_connection(old: FormState, new: FormState, lay_out: bool) -> FormState:
    if new.bolted and not new.patterned and old.patterned and not read_form(new).report:
        new = _with_hole_table(new)
    elif new.patterned and _name(new) != _name(old) and new[LINES] in (gauges := standard_gauges(old)):
        new = new.changed({LINES: dict(enumerate(standard_gauges(new))).get(gauges.index(new[LINES]), new[LINES])})
    connection_changed = any(old[name] != new[name] for name in GEOMETRY)
    no_pattern = new.patterned and not old.patterned and not new[LINES]
    if lay_out or no_pattern or (connection_changed and not _layout_still_fits(old, new)):
        return new.changed(suggested_layout(new))
    return new


def _layout_still_fits(old: FormState, new: FormState) -> bool:
    """The user's layout is kept if it passes, unless the new member has standard gauges for the same bolt pattern."""
    return layout_passes(new) and (
        old.joint != new.joint or not new.bolted or not new.patterned or not standard_gauges(new)
    )


def _with_hole_table(state: FormState) -> FormState:
    report = read_form(state.changed({"layout": "pattern"})).report
    if not report or not report.tie.bolts:
        return state
    holes = [[float(f"{x:.12g}"), y] for x, y in sorted(report.tie.bolts.holes)]
    return state.changed({HOLES: FIELDS[HOLES].write(holes, state.units)})
