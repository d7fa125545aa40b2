"""Turns the engineer's choices and a group's members into a task for `bulk_design`.

`choices` is a design file without its forces and length. With no `member.section`, each group keeps the section that
it has in the model. With no `member.steel`, it takes the usual steel for its shape.
"""

from __future__ import annotations

from collections.abc import Sequence

from apps.catalogues import lookup
from apps.designer.preferences import with_preferences
from apps.editor.usual import usual
from apps.engine import supported
from apps.engine.calcfile import Json, parse
from apps.engine.design.documents import get, put
from apps.engine.design.trial import Design
from apps.engine.errors import InputError
from apps.engine.geometry.section import Shape
from apps.engine.standards import STANDARDS
from apps.schedules import details, sections
from apps.schedules.bulk_design import Task, spans_several_panels
from apps.schedules.models import Group, Member, Schedule

BARS: tuple[Shape, ...] = ("plate", "rod")


def design_file(schedule: Schedule, choices: Json, group: Group | None, members: Sequence[Member]) -> Json:
    """The choices of the Design page, completed for the shape of section that they lead to."""
    member, connection = dict(choices["member"]), dict(choices["connection"])
    if "section" not in member:
        section = sections.to_keep(schedule, group, (each.model_section for each in members))
        if not section:
            raise InputError(
                "member.section",
                "These members do not have one section in the model. Give the group a section in its settings, or "
                "choose a family of sections.",
            )
        member |= {"section": section["section"], "arrangement": section["arrangement"]}
        connection |= {"connected": section["connected"]} if section.get("connected") else {}
    shape, standard = shape_of(member["section"]), STANDARDS[schedule.standard]
    member.setdefault("steel", usual(standard).steels[shape])
    # A tube is always welded into a slot, and a rod has only its thread.
    if shape == "rod":
        connection = {}
    elif supported.CONNECTED[shape] == ("slot",):
        connection.pop("bolts", None)
        connection.setdefault("welds", {})
    document = details.basis_of(schedule) | choices | {"member": member, "connection": connection}
    return with_preferences(document, schedule.project)


def task_for(schedule: Schedule, document: Json, group: Group | None, members: Sequence[Member]) -> Task:
    lengths = [member.length for member in members if member.length]
    if group and group.member_only:
        document = details.without_connection(document, group.member_only)
    of_group = group.buckling if group else {}
    buckling = (of_group or get(document, "member.buckling") or {}) if lengths else {}
    document = put(document, "member.buckling", buckling or None)
    # A member with no length still needs the strength. Its own sheet will say what could not be checked.
    stand_in = min(lengths) if buckling else None
    demands = [(load, member.length or stand_in) for member in members for load in details.loads_on(schedule, member)]
    is_bent = any(load.keys() & details.MOMENT_KEYS for load, _ in demands)
    if is_bent and spans_several_panels(buckling) and get(document, "member.lateral_length") is None:
        factor = max(buckling["kx"], buckling["ky"]) if of_group else max(buckling["ky"], 1)
        document = put(document, "member.lateral_length", factor * max(lengths))
    tension, compression = max(it.tension for it in members), max(it.compression for it in members)
    every_length = [member.length or 0 for member in members]
    return Task(document, demands, every_length, tension, compression, bool(of_group and buckling))


def detail_from(found: Design, choices: Json, group: Group | None) -> Json:
    """Each member gets its own lateral length, in place of the longest one that the search used."""
    calc = put(found.calc, "member.lateral_length", get(choices, "member.lateral_length"))
    detail = put(details.detail_of(parse(calc)), "load", None)
    return details.with_group_settings(detail, group, found.sections) if group else detail


def shape_of(section: str | Json) -> Shape:
    name = section if isinstance(section, str) else section["choose"]
    if not isinstance(section, str) and name in BARS:
        return BARS[BARS.index(name)]
    found = lookup.find(name) if isinstance(section, str) else next(iter(lookup.family(name)), None)
    if not found:
        raise InputError("member.section", f"“{name}” is no longer in the catalogue.")
    return found.shape
