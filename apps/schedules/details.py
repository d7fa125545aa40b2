"""A detail is what the members of a group share: a calc file without its title, length and forces.

These functions put a detail together with a member's forces. They do not query the database, so the `schedule` command
uses them too, with unsaved models.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product

from apps.catalogues import lookup
from apps.editor.conversion import form_state_of
from apps.editor.form import self_weight
from apps.engine import supported
from apps.engine.calcfile import FORMAT, LONGEST_TITLE, Calc, Json, Load, parse
from apps.engine.check import check
from apps.engine.design.documents import get, put
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.standards import standard_named
from apps.forces.moments import describe_axes, local_axis
from apps.schedules import truss_plane
from apps.schedules.bulk_design import SINGLE_ANGLE_LENGTH, spans_several_panels
from apps.schedules.models import Group, Member, Moments, Schedule

MAX_SOURCE_LENGTH = 1000
MOMENT_KEYS = ("moment_x", "moment_y")
# What the engineer may enter for one member, and an export does not give.
BENDING_FACTORS = ("cb", "cm", "second_order")


def detail_of(calc: Calc) -> Json:
    """Defaults are dropped, so that equal details compare equal however they were entered."""
    shared = {"member", "connection", "options", "partial_factors"}
    detail = calc.model_dump(include=shared, exclude={"member": {"length"}}, exclude_defaults=True)
    if calc.member.lateral_length == _lateral_length(detail, calc.member.length):
        detail["member"].pop("lateral_length", None)
    # With a design compression, the reversal comes from the load cases.
    if calc.load.reversal and not calc.load.compression:
        detail["load"] = {"reversal": calc.load.reversal}
    return detail


def basis_of(schedule: Schedule) -> Json:
    basis = {"format": FORMAT, "standard": schedule.standard, "units": schedule.units}
    return put(put(basis, "method", schedule.method or None), "annex", schedule.annex or None)


def with_group_settings(detail: Json, group: Group, sections: Mapping[str, Section]) -> Json:
    """The detail with the group's buckling lengths and, for a group that is "member only", without its connection."""
    if group.member_only:
        detail = without_connection(detail, group.member_only)
    if not group.buckling:
        return detail
    calc = parse(basis_of(group.schedule) | put(detail, "member.buckling", None))
    section = calc.member.section
    shape = lookup.resolve(calc, sections)[section].shape if isinstance(section, str) else section.shape
    member = (shape, calc.connection.connected, calc.member.arrangement, bool(calc.connection.lug))
    keys = supported.buckling_keys(standard_named(calc.standard), *member)
    if keys and "kx" not in keys and spans_several_panels(group.buckling):
        raise InputError("member.buckling", SINGLE_ANGLE_LENGTH)
    buckling = truss_plane.converted(group.buckling, detail)
    return put(detail, "member.buckling", {key: buckling[key] for key in keys if key in buckling} or None)


def without_connection(document: Json, elsewhere: Json) -> Json:
    """The connected element still sets the member's axes, and the gusset's thickness sets the gap in a pair."""
    connection = put({"elsewhere": elsewhere}, "connected", get(document, "connection.connected"))
    thickness = get(document, "connection.gusset.thickness")
    return document | {"connection": put(connection, "gusset", {"thickness": thickness} if thickness else None)}


def treatment_of_moments(schedule: Schedule, member: Member) -> str:
    """A value of `Moments`."""
    return (member.group.moments if member.group else "") or schedule.moments


def checked_moments(schedule: Schedule, member: Member) -> dict[str, float]:
    """The export's moments that are to be checked, as magnitudes, by their keys in a calc file."""
    if not member.moments or (major := treatment_of_moments(schedule, member)) not in (Moments.Y, Moments.Z):
        return {}
    # Several columns may be about one axis, such as those for the two ends. The largest comes last, and stays.
    by_size = sorted(member.moments.items(), key=lambda moment: moment[1])
    largest = {MOMENT_KEYS[local_axis(name) != major]: size for name, size in by_size if size}
    return {key: largest[key] for key in MOMENT_KEYS if key in largest}


def loads_on(schedule: Schedule, member: Member, reversal: str | None = None) -> list[Json]:
    """The member's `load`, once for each sign of its moments: an export does not say which way up a section is."""
    load = _axial_load(member) | _entered_bending(member) | {"source": source_of(schedule, member)}
    # A detail's reversal of "wind" declares a tie that takes no compression, so it lapses for a member that does.
    if member.compression and reversal != "other":
        reversal = "wind" if member.wind_only else None
    moments = checked_moments(schedule, member)
    signed = product(*((size, -size) for size in moments.values()))
    return [put(load, "reversal", reversal) | dict(zip(moments, each, strict=True)) for each in signed]


def calc_for(schedule: Schedule, detail: Json, member: Member, sections: Mapping[str, Section]) -> Calc:
    """A detail under this member's forces. A calculation keeps the title and notes that the engineer gave it."""
    if member.calculation:
        own = {key: member.calculation.calc[key] for key in ("title", "notes") if key in member.calculation.calc}
    else:
        ending = f", member {member.name}"
        own = {"title": schedule.name[: LONGEST_TITLE - len(ending)] + ending}
    loads = loads_on(schedule, member, get(detail, "load.reversal"))
    own["member"] = put(_applicable(detail, member)["member"], "length", member.length)
    if loads[0].keys() & MOMENT_KEYS and (lateral := _lateral_length(detail, member.length)):
        own["member"].setdefault("lateral_length", lateral)
    calcs = [parse(basis_of(schedule) | detail | own | {"load": load}) for load in loads]
    if len(calcs) > 1:
        return _most_critical(calcs, lookup.resolve(calcs[0], sections))
    return _with_current_self_weight(calcs[0], sections)


def _with_current_self_weight(calc: Calc, sections: Mapping[str, Section]) -> Calc:
    """A self-weight moment that the editor worked out follows the member's new section and length."""
    if not self_weight.NOTE.search(calc.notes or ""):
        return calc
    state, changed = self_weight.worked_again(form_state_of(calc, sections))
    if not changed:
        return calc
    document = calc.model_dump(exclude_unset=True) | {"notes": state["notes"]}
    return parse(put(document, self_weight.MOMENT, float(state[self_weight.MOMENT])))


def differs(calc: Calc, detail: Json, member: Member) -> bool:
    """Whether a member's calculation has a detail other than this one."""
    return not detail or _applicable(detail_of(calc), member) != _applicable(detail, member)


def has_forces_of(schedule: Schedule, calc: Calc, member: Member) -> bool:
    """Whether a calculation has this member's forces, and claims no milder cause for its compression."""
    if member.compression and calc.load.reversal == "wind" and not member.wind_only:
        return False
    if member.earthquake and not calc.load.includes_seismic:
        return False
    given = calc.load.model_dump(exclude={"reversal", "source", "includes_seismic", *BENDING_FACTORS, *MOMENT_KEYS})
    if given["tension"] is not None:
        given["compression"] = given["compression"] or None
    if given != Load(**_axial_load(member)).model_dump(include=set(given)):
        return False
    moments = {key: abs(moment) for key in MOMENT_KEYS if (moment := getattr(calc.load, key))}
    return not member.moments or moments == checked_moments(schedule, member)


def require_basis(schedule: Schedule, calc: Calc) -> None:
    standard = standard_named(calc.standard)
    method, annex = next(iter(standard.methods), ""), next(iter(standard.annexes), "")
    own = (calc.standard, calc.method or method, calc.annex or annex, calc.units or standard.unit_systems[0])
    if own != (schedule.standard, schedule.method or method, schedule.annex or annex, schedule.units):
        raise InputError(
            "standard",
            f"The calculation must be to {schedule.basis} in {schedule.units} units, as the schedule's forces are.",
        )


def _axial_load(member: Member) -> Json:
    if member.service_loads:
        return dict(member.service_loads)
    load = {"tension": member.tension, "compression": member.compression, "includes_seismic": member.earthquake}
    return {key: value for key, value in load.items() if value or key == "tension"}


def _entered_bending(member: Member) -> Json:
    """What the engineer added in the editor stays, such as a self-weight moment where the export has no moments."""
    entered = member.calculation.calc.get("load", {}) if member.calculation else {}
    return {key: entered[key] for key in BENDING_FACTORS + (() if member.moments else MOMENT_KEYS) if key in entered}


def source_of(schedule: Schedule, member: Member) -> str:
    """Where the member's forces come from, and what is done with its moments."""
    if not any(member.moments.values()):
        return member.source
    if moments := checked_moments(schedule, member):
        names = [name for name, size in member.moments.items() if size]
        axes = standard_named(schedule.standard).guidance.axes
        words = (
            f"As confirmed by the engineer, {describe_axes(names, treatment_of_moments(schedule, member), axes)}. "
            f"{'Each' if len(moments) > 1 else 'The'} moment is the maximum of any combination, with its worse sign."
        )
    else:
        words = secondary_moments(member.moment)
    return f"{member.source[: MAX_SOURCE_LENGTH - len(words) - 1]} {words}"


def secondary_moments(maximum: str) -> str:
    return f"The engineer declares the moments in the file, of up to {maximum}, to be secondary. They are not checked."


def _applicable(detail: Json, member: Member) -> Json:
    """A member with no length cannot be checked for buckling, and one in compression has its own reversal."""
    if not member.length:
        detail = put(detail, "member.buckling", None)
    return put(detail, "load", None) if member.compression else detail


def _lateral_length(detail: Json, length: float | None) -> float | None:
    """A member that is held sideways at every second node can also twist over that length."""
    factor = get(detail, "member.buckling.ky") or 1
    return factor * length if length and factor > 1 else None


def _most_critical(calcs: list[Calc], sections: Mapping[str, Section]) -> Calc:
    def severity(calc: Calc) -> tuple[bool, float]:
        report = check(calc, sections)
        return report.verdict == "fail", round(report.utilisation or 0.0, 9)

    return max(calcs, key=severity)
