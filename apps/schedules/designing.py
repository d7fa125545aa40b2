"""Designing groups, or members one by one, as a background job.

`choices` is a design file less its basis, forces and length. With no `member.section`, each keeps its own section;
with no `member.steel`, it takes the usual steel for its shape.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from django.contrib.auth.models import User
from django.db import transaction

from apps.calculations import saving
from apps.calculations.sizing import sizing_record
from apps.catalogues import lookup
from apps.editor.defaults import STEELS
from apps.engine import supported
from apps.engine.calcfile import Json, parse
from apps.engine.design.search import Outcome, design
from apps.engine.design.trial import Design
from apps.engine.errors import InputError
from apps.engine.geometry.section import Shape
from apps.engine.standards import STANDARDS
from apps.jobs import running
from apps.schedules import checking, details, grouping, sections
from apps.schedules.checking import counted
from apps.schedules.models import Group, Member, Schedule

BATCH = 25
BISECTIONS = 6
BARS: tuple[Shape, ...] = ("plate", "rod")


def start(schedule: Schedule, user: User, members: Sequence[Member], choices: Json, *, by_group: bool) -> None:
    """Call it while `checking.changing`. By group, the whole of each of these members' groups is designed."""
    if by_group:
        groups = list(dict.fromkeys(member.group_id for member in members if member.group_id))
        label, arguments = f"Designing {counted(len(groups), 'group')}", {"groups": groups, "choices": choices}
        checking.start_job(schedule, user, design_groups, arguments, label)
    else:
        label, arguments = (
            f"Designing {counted(len(members))}",
            {"members": [it.pk for it in members], "choices": choices},
        )
        checking.start_job(schedule, user, design_members, arguments, label)


def design_groups(progress: running.Progress) -> None:
    schedule, arguments = checking.schedule_of(progress), progress.job.arguments
    pks = arguments["groups"]
    for done in range(progress.checkpoint.get("groups", 0), len(pks)):
        group = schedule.groups.get(pk=pks[done])
        found, problem = _for_group(group, arguments["choices"])
        with transaction.atomic():
            progress.update(done + 1, len(pks), checkpoint={"groups": done + 1})
            if found:
                kept = {name: section.as_json() for name, section in found.sections.items()}
                grouping.set_detail(group, details.detail_of(parse(found.calc)), kept)
            Group.objects.filter(pk=group.pk).update(problem=problem)
    checking.check(progress)


def design_members(progress: running.Progress) -> None:
    schedule, arguments = checking.schedule_of(progress), progress.job.arguments
    pks, preparer = arguments["members"], partial(_for_member, arguments["choices"])
    for start in range(progress.checkpoint.get("members", 0), len(pks), BATCH):
        checking.store(progress, schedule, pks[start : start + BATCH], preparer, (start, len(pks)))


def _for_group(group: Group, choices: Json) -> tuple[Design | None, str]:
    try:
        _, found, problem = _search(group.schedule, choices, group, list(grouping.ties_of(group)))
    except InputError as error:
        return None, error.message
    return found, problem


def _for_member(choices: Json, schedule: Schedule, member: Member) -> saving.Prepared | None:
    outcome, found, member.problem = _search(schedule, choices, member.group, [member])
    if not found:
        return None
    calc = details.calc_for(schedule, details.detail_of(parse(found.calc)), member)
    sizing = sizing_record(outcome, found) if outcome.designs and "section" in choices["member"] else None
    return saving.prepare(calc, found.sections, sizing=sizing, note="Designed in the schedule")


def _search(
    schedule: Schedule, choices: Json, group: Group | None, members: Sequence[Member]
) -> tuple[Outcome, Design | None, str]:
    """The outcome, the design to use if there is one, and what is in the way if nothing passes."""
    section = sections.to_keep(schedule, group, (member.model_section for member in members))
    document = _design_file(schedule, choices, section)
    duties = [(details.load_on(schedule, member), member.length) for member in members]
    outcome = design(document, lookup, wanted=1, members=duties)
    if outcome.designs:
        return outcome, outcome.designs[0], ""
    if "section" in choices["member"]:
        return outcome, None, f"No design. {outcome.obstacle}"
    strongest = _strongest_joint(document, members)
    return outcome, strongest, f"No design with {section['label']}. {outcome.obstacle}"


def _strongest_joint(document: Json, members: Sequence[Member]) -> Design | None:
    """A section that is kept but will not do gets a joint for what it can carry, so that its sheet shows why."""
    tension, compression = max(it.tension for it in members), max(it.compression for it in members)
    best, low, high, force = None, 0.0, tension, tension
    for _ in range(BISECTIONS + 1):
        if found := design(
            document | {"load": {"tension": force, "compression": compression}}, lookup, wanted=1
        ).designs:
            best, low = found[0], force
        else:
            high = force
        if low == high:
            break
        force = (low + high) / 2
    return best


def _design_file(schedule: Schedule, choices: Json, section: Json) -> Json:
    member, connection = dict(choices["member"]), dict(choices["connection"])
    if "section" not in member:
        if not section:
            raise InputError(
                "member.section", "There is no one section to keep. Give the group one under More, or choose a family."
            )
        member |= {"section": section["section"], "arrangement": section["arrangement"]}
        connection |= {"connected": section["connected"]} if section.get("connected") else {}
    shape, standard = shape_of(member["section"]), STANDARDS[schedule.standard]
    member.setdefault("steel", STEELS[shape][bool(standard.methods)])
    # A tube is always welded into a slot, and a rod has only its thread.
    if shape == "rod":
        connection = {}
    elif supported.CONNECTED[shape] == ("slot",):
        connection.pop("bolts", None)
        connection.setdefault("welds", {})
    return details.basis_of(schedule) | choices | {"member": member, "connection": connection}


def shape_of(section: str | Json) -> Shape:
    name = section if isinstance(section, str) else section["choose"]
    if not isinstance(section, str) and name in BARS:
        return BARS[BARS.index(name)]
    found = lookup.find(name) if isinstance(section, str) else next(iter(lookup.family(name)), None)
    if not found:
        raise InputError("member.section", f"“{name}” is no longer in the catalogue.")
    return found.shape
