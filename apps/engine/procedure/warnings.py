"""Warnings about input that no clause forbids, but that the engineer should check again."""

from __future__ import annotations

from apps.engine.procedure.slenderness import minimum_radius
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Working

# An override that differs from the section's own value by more than this is probably a typing mistake.
OVERRIDE_TOLERANCE = 0.05


def add_warnings(work: Working, tie: Tie) -> None:
    _warn_of_overrides(work, tie)
    if tie.member.face.folded and tie.bolts:
        _warn_of_uneven_legs(work, tie)


def _warn_of_uneven_legs(work: Working, tie: Tie) -> None:
    """Warn if one leg has so few bolts that shear lag still applies."""
    face, holes = tie.member.face, tie.member.holes
    for name, sign, width in (("long", 1, face.high), ("short", -1, -face.low)):
        bolts, share = sum(sign * y > 0 for _, y in holes), width / (face.high - face.low)
        if bolts / len(holes) < share / 2:
            work.part("Bolts in each leg")
            words = (
                f"The {name} leg has {bolts} of the {len(holes)} bolts, and {share:.0%} of the width. Rupture is "
                "calculated with no shear lag, which may be unsafe. Also check the angle as connected by its "
                "other leg only."
            )
            work.requirement(
                "detailing.leg_bolts",
                "Each leg has its share of bolts",
                False,
                "",
                words,
                advisory=True,
                depends_on=Depends.NOTHING,
            )


def _warn_of_overrides(work: Working, tie: Tie) -> None:
    given = tie.calc.member.properties
    if not (given.area or given.r_min):
        return
    work.part("Overridden properties")
    if given.area and abs(given.area / tie.section.area - 1) > OVERRIDE_TOLERANCE:
        words = "Areas that follow from the dimensions (a leg, a block) do not change with it."
        _warn(work, "area", Symbol("A", given.area, work.units.area), tie.section.area, words)
    if given.r_min:
        own = minimum_radius(Working(work.units), tie, as_overridden=False).value
        if given.r_min > own * (1 + OVERRIDE_TOLERANCE):
            _warn(work, "r_min", Symbol("r", given.r_min, work.units.length), own, "")


def _warn(work: Working, key: str, typed: Symbol, own: float, words: str) -> None:
    tabulated = Symbol(f"{typed.name}_0", own)
    larger = typed.value > own
    limit = (1 + OVERRIDE_TOLERANCE if larger else 1 - OVERRIDE_TOLERANCE) * tabulated
    title = f"Overridden {'area' if key == 'area' else 'radius of gyration'}"
    words = f"This differs from the section's own value by more than 5%. Check that it is correct. {words}"
    work.rule(
        f"detailing.{key}",
        title,
        typed,
        "≤" if larger else "≥",
        limit,
        "",
        if_broken=words,
        advisory=True,
        depends_on=Depends.NOTHING,
        tolerated=True,
    )
