"""A detail is what members can share: a calc file less its title, its length and its forces."""

from __future__ import annotations

from apps.engine.calcfile import FORMAT, LONGEST_TITLE, Calc, Json, Load, parse
from apps.engine.errors import InputError
from apps.engine.standards import standard_named
from apps.schedules.models import Member, Schedule


def detail_of(calc: Calc) -> Json:
    """Defaults are dropped, so that equal details compare equal however they were spelled."""
    detail = calc.model_dump(
        include={"member", "connection", "options"}, exclude={"member": {"length"}}, exclude_defaults=True
    )
    # With compression, the reversal is the schedule's to say.
    if calc.load.reversal and not calc.load.compression:
        detail["load"] = {"reversal": calc.load.reversal}
    return detail


def basis_of(schedule: Schedule) -> Json:
    basis = {"format": FORMAT, "standard": schedule.standard, "units": schedule.units}
    return basis | ({"method": schedule.method} if schedule.method else {})


def load_on(schedule: Schedule, member: Member, reversal: str | None = None) -> Json:
    """A detail's `reversal` of "wind" declares a tie that takes no compression, so it lapses for one that does."""
    load: Json = {"tension": member.tension, "source": member.source}
    if member.compression:
        load["compression"] = member.compression
        reversal = "wind" if schedule.wind_compression and reversal != "other" else None
    return load | ({"reversal": reversal} if reversal else {})


def calc_for(schedule: Schedule, detail: Json, member: Member) -> Calc:
    """A detail under this member's forces. A calculation keeps the title and notes that the engineer gave it."""
    if member.calculation:
        own = {key: member.calculation.calc[key] for key in ("title", "notes") if key in member.calculation.calc}
    else:
        ending = f", member {member.name}"
        own = {"title": schedule.name[: LONGEST_TITLE - len(ending)] + ending}
    own["member"] = detail["member"] | ({"length": member.length} if member.length else {})
    own["load"] = load_on(schedule, member, detail.get("load", {}).get("reversal"))
    return parse(basis_of(schedule) | detail | own)


def differs(calc: Calc, detail: Json) -> bool:
    shared = {key: value for key, value in detail.items() if key != "load" or not calc.load.compression}
    return detail_of(calc) != shared


def carries(schedule: Schedule, calc: Calc, member: Member) -> bool:
    """Whether a calculation is of this member's forces, and claims no milder cause for its compression."""
    if member.compression and calc.load.reversal == "wind" and not schedule.wind_compression:
        return False
    forces = calc.load.model_copy(update={"reversal": None, "source": None, "compression": calc.load.compression or 0})
    return forces.model_dump() == Load(tension=member.tension, compression=member.compression).model_dump()


def require_basis(schedule: Schedule, calc: Calc) -> None:
    standard = standard_named(calc.standard)
    usual_method = standard.methods[0] if standard.methods else ""
    own = (calc.standard, calc.method or usual_method, calc.units or standard.unit_systems[0])
    if own != (schedule.standard, schedule.method or usual_method, schedule.units):
        raise InputError(
            "standard",
            f"The calculation must be to {schedule.basis} in {schedule.units} units, as the schedule's forces are.",
        )
