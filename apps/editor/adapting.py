"""Brings the rest of the form into line when a main choice changes, and says what that changed."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field

from apps.editor import defaults
from apps.editor.conversion import applying, read_form
from apps.editor.default_layouts import is_sound, laid_out
from apps.editor.form import FIELDS
from apps.editor.form.connection import standard_gauges
from apps.editor.form.fields import ON, OTHER, Choices, Field, settled
from apps.editor.form.sections import dimensions_of
from apps.editor.form.situation import CARRIED, Situation, Typed
from apps.engine.materials import BOLT_GRADES
from apps.quantities.reading import UnreadableError

BASIS = ("standard", "method", "units")
GEOMETRY = ("shape", "connection.connected", "joint", "connection.pin.eyebar")
# The choices that others depend on. The form remembers each as it was last shown, under `was.` and its name.
MAIN_CHOICES = (
    *BASIS,
    *GEOMETRY,
    "by_dimensions",
    "member.section",
    "member.arrangement",
    "layout",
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
    situation: Situation
    remarks: list[str] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)  # One for each field that was changed.
    undo: Typed = field(default_factory=dict)  # The whole form as it was.


def remembered(situation: Situation) -> Situation:
    """With its main choices noted. A section's name counts only once it is whole."""
    names = (name for name in MAIN_CHOICES if name != "member.section" or situation.named_section)
    return situation.changed({f"was.{name}": situation[name] for name in names})


def adapt(sent: Situation, *, lay_out: bool = False, is_new: bool = False) -> Adapted:
    old = sent.changed({name: sent[f"was.{name}"] for name in MAIN_CHOICES})
    moved = {name for name in MAIN_CHOICES if old[name] != sent[name]}
    if not sent.named_section:
        moved.discard("member.section")
    if not moved and not lay_out:
        return Adapted(sent)
    if is_new and moved and moved <= set(BASIS) and _is_example(old):
        words = {name: sent[name] for name in ("title", "notes")}
        # Units that were the old standard's only ones were not the engineer's choice.
        basis = sent if len(old.standard.unit_systems) > 1 else sent.changed({"units": ""})
        fresh = remembered(defaults.example_for(basis).changed(words))
        return Adapted(fresh, ["This is the example for that standard and those units."])

    remarks: list[str] = []
    converted = _with_basis(old, sent, remarks)
    new = _with_offered_choices(old, _with_member(old, converted))
    if is_new and new.shape == "plate" and _is_example(old):
        new = new.changed({"member.length": defaults.PLATE_LENGTHS[new.units]})
    if moved - {"member.section", "units"}:
        new = new.changed({CARRIED: ""})
    new = _with_joint(old, _with_blanks_filled(old, new), lay_out)
    changes = _changes(old, converted, new)
    if lay_out and not changes:
        remarks.append("This is the suggested layout already." if read_form(new).report else "Mend the errors first.")
    return Adapted(remembered(new), remarks, changes, old.typed if changes else {})


def _is_example(situation: Situation) -> bool:
    example = defaults.example_for(situation)
    return all(situation[name] == example[name] for name in FIELDS if name not in ("title", "notes"))


def _with_basis(old: Situation, new: Situation, remarks: list[str]) -> Situation:
    if new["units"] not in new.standard.unit_systems:
        new = new.changed({"units": new.standard.unit_systems[0]})
    if new.units != old.units:
        converted = {}
        for each in FIELDS.values():
            with suppress(UnreadableError):
                converted[each.name] = each.convert(new[each.name], old.units, new.units)
        new = new.changed(converted)
        remarks.append(f"Every number is converted to {new.units} units. One that is not round keeps its own unit.")
    if (old["standard"], old["method"]) == (new["standard"], new["method"]):
        return new
    if new["loads"] != "service" and new["load.tension"].strip():
        remarks.append(
            "The design force is as you typed it: see that it has this standard's and method's load factors."
        )
    elif new["load.snow"].strip() and old["standard"] != new["standard"]:
        remarks.append("The snow load is as you typed it: under ASCE 7-22 alone it is at strength level.")
    return new


def _with_member(old: Situation, new: Situation) -> Situation:
    """The shape follows a section's name, and the section follows a change of shape."""
    if new.shape not in new.standard.shapes:
        new = new.changed({"shape": "angle"})
    section, renamed = new.named_section, new["member.section"] != old["member.section"]
    if section and renamed and section.shape in new.standard.shapes:
        new = new.changed({"shape": section.shape})
    elif new.shape != old.shape or (new.named and not old.named and not (section and section.shape == new.shape)):
        new = new.changed(defaults.usual_section(new))
    elif old.named_section and not new.named:
        outline = new.find(old["member.section"])
        new = new.changed(dimensions_of(outline, "member.section") if outline else {})
    if new.shape != old.shape and new["member.steel"] == defaults.usual_steel(old) and new.standard is old.standard:
        new = new.changed({"member.steel": defaults.usual_steel(new)})
    # An override belongs to the section that it was typed for.
    if new.shape != old.shape or (new.named_section and _name(new) != _name(old)):
        return new.changed(dict.fromkeys(OVERRIDES, ""))
    return new.changed({OVERRIDES[1]: ""}) if new.arrangement != old.arrangement else new


def _name(situation: Situation) -> str | None:
    return situation.named_section.name if situation.named_section else None


def _with_offered_choices(old: Situation, new: Situation) -> Situation:
    # The arrangements on offer depend on what is connected, which stands later in the form.
    for each in (FIELDS["connection.connected"], *FIELDS.values()):
        if each.choices is None or not each.when(new) or each.name.endswith("steel"):
            continue
        choices = list(settled(each.choices, new))
        if choices and new[each.name] not in choices and _must_change(each, old, new):
            new = new.changed({each.name: _nearest_choice(each, new, choices)})
    return new.changed({"connection.gusset": ON}) if new.needs_gusset else new


def _must_change(each: Field, old: Situation, new: Situation) -> bool:
    """A calc file may spell a choice in its own way, and that stays for as long as the engine takes it."""
    if each.kind == "selector" or each.name in MAIN_CHOICES or not new[each.name] or not each.applies(old):
        return True
    # A change of units alone keeps every choice: an inch bolt stays that bolt in millimetres.
    return new["standard"] != old["standard"] or each.name == "connection.bolts.threaded_planes"


def _nearest_choice(each: Field, situation: Situation, choices: list[str]) -> str:
    usual = defaults.usual_values(situation).get(each.name, choices[0])
    if each.name == "connection.bolts.diameter" and (size := situation.number(each.name)):
        return min(choices, key=lambda choice: abs(each.read(choice, situation.units) - size))
    if each.name == "connection.bolts.grade" and (grade := BOLT_GRADES.get(situation[each.name])):
        return next(name for name in choices if BOLT_GRADES[name].pretensionable == grade.pretensionable)
    return usual if usual in choices else choices[0]


def _with_blanks_filled(old: Situation, new: Situation) -> Situation:
    opened = [each for each in applying(new) if each.required and not new[each.name] and not each.applies(old)]
    if not opened:
        return new
    usual = defaults.usual_values(new)
    return new.changed({each.name: usual[each.name] for each in opened if each.name in usual})


def _with_joint(old: Situation, new: Situation, lay_out: bool) -> Situation:
    if new.bolted and not new.patterned and old.patterned and not read_form(new).report:
        new = _tabulated(new)
    elif new.patterned and _name(new) != _name(old) and new[LINES] in (gauges := standard_gauges(old)):
        new = new.changed({LINES: dict(enumerate(standard_gauges(new))).get(gauges.index(new[LINES]), new[LINES])})
    another_joint = any(old[name] != new[name] for name in GEOMETRY)
    no_pattern = new.patterned and not old.patterned and not new[LINES]
    if lay_out or no_pattern or (another_joint and not _still_serves(old, new)):
        return new.changed(laid_out(new))
    return new


def _still_serves(old: Situation, new: Situation) -> bool:
    """What was typed for this kind of joint stays, if it fits the member and is what the engineer came back to."""
    return is_sound(new) and (old.joint != new.joint or not new.bolted or not new.patterned or not standard_gauges(new))


def _tabulated(situation: Situation) -> Situation:
    report = read_form(situation.changed({"layout": "pattern"})).report
    if not report or not report.tie.bolts:
        return situation
    holes = [[float(f"{x:.12g}"), y] for x, y in sorted(report.tie.bolts.holes)]
    return situation.changed({HOLES: FIELDS[HOLES].write(holes, situation.units)})


def _changes(old: Situation, sent: Situation, new: Situation) -> list[str]:
    changes = []
    for each in FIELDS.values():
        label, shows, showed = settled(each.label, new), each.applies(new), each.applies(old)
        if shows and new[each.name] != sent[each.name] and each.kind != "holes":
            before = f"{_words(each, sent)} → " if showed and sent[each.name] else ""
            changes.append(f"{label}: {before}{_words(each, new)}")
        elif showed and not shows and each.is_given(old) and each.name != "method" and new.standard is not old.standard:
            changes.append(f"{settled(each.label, old)}: left out")
    return changes


def _words(each: Field, situation: Situation) -> str:
    text = situation[each.name]
    choices: Choices = settled(each.choices, situation) if each.choices else {}
    return choices.get(text) or {"": "cleared", OTHER: "other"}.get(text, text.replace("_", " "))
