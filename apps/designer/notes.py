"""What the engineer should know before accepting a design: where it leaves the preferences, and what is unchecked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from apps.engine.design.designfile import DesignFile
from apps.engine.design.search import Outcome
from apps.engine.design.stock import ROUNDING_SLACK
from apps.engine.report import Report
from apps.engine.standards import standard_named
from apps.engine.working.numbers import show, show_inches, show_ratio

ANGLE_ENDS = {
    "fixed": "The ends of the angle are taken as fixed.",
    "hinged": "The ends of the angle are taken as hinged.",
    "planar": "The angle is taken as part of a planar truss, or as an individual member.",
    "space": "The angle is taken as part of a space or box truss.",
}
NO_GUSSET_BUCKLING = "Buckling of the gusset is not checked. To check it, give its free length and length factor."
NO_LENGTH = "No length was given, so slenderness is not checked and the section may be too slender."


def notes_on(file: DesignFile, report: Report) -> list[str]:
    """Whole sentences. They include the notes that the sheet prints beside its verdict."""
    tie = report.tie
    notes = list(filter(None, (outside_preferences(file, report), *report.verdict_notes)))
    if tie.calc.member.length is None:
        notes.append(NO_LENGTH)
    if tie.gussets and report.carried_compression and "gusset.buckling" not in report.checks:
        notes.append(NO_GUSSET_BUCKLING)
    return notes


def outside_preferences(file: DesignFile, report: Report) -> str:
    """Empty if the design keeps to the preferences."""
    found = "; ".join(_differences_from_preferences(file, report))
    return found and f"This design is outside the preferences: {found}."


def restraint_of(report: Report) -> str:
    """The end restraint for which a strut was designed. Empty for a tie."""
    calc = report.tie.calc
    if not (buckling := calc.member.buckling) or not report.carried_compression:
        return ""
    if ends := buckling.restraint or buckling.truss:
        return ANGLE_ENDS[ends]
    x, y = standard_named(calc.standard).guidance.axes
    return (
        f"The effective length factors are {show(buckling.kx or 0)} about {x} and {show(buckling.ky or 0)} about {y}."
    )


def limits_from_preferences(outcome: Outcome) -> str:
    """The preferences that narrowed a search, for when it finds nothing. Empty if none did."""
    file, candidates = outcome.file, outcome.problem.candidates
    scheme, preferences = candidates[0].schemes[0], file.preferences
    connection = scheme.calc.connection
    chooses_section = any(isinstance(it, dict) and "choose" in it for it in file.offered("member.section"))
    chooses_plate = (
        (connection.gusset and not scheme.offered("gusset.thickness"))
        or (connection.splice and connection.splice.covers)
        or candidates[0].option.section.shape == "plate"
    )
    applies = {
        "stock sections": chooses_section and any(it.option.section.name in preferences.sections for it in candidates),
        "bolt sizes": preferences.bolt_diameters and connection.bolts and not scheme.offered("bolts.diameter"),
        "bolt grades": preferences.bolt_grades and connection.bolts and not scheme.offered("bolts.grade"),
        "plate thicknesses": preferences.plates and chooses_plate,
        "maximum utilisation": file.limits.max_utilisation == preferences.max_utilisation != 1,
        "minimum thickness": preferences.min_thickness and file.limits.min_thickness == preferences.min_thickness,
    }
    names = [name for name, applied in applies.items() if applied]
    return f"The search was limited by these preferences: {', '.join(names)}." if names else ""


def _differences_from_preferences(file: DesignFile, report: Report) -> Iterator[str]:
    """A fixed value prevails over a preference, and a preference gives way when nothing on its list is suitable."""
    tie, preferences = report.tie, file.preferences

    def size(value: float) -> str:
        return f"{(show_inches if tie.units.system == 'US' else show)(value)} {tie.units.length_in_text}"

    for section in (tie.section, *([tie.lug.section] if tie.lug else [])):
        if preferences.sections and section.family and section.name not in preferences.sections:
            yield f"{section.name} is not a stock section"
    if bolts := tie.calc.connection.bolts:
        if _is_unlisted(bolts.diameter, preferences.bolt_diameters):
            yield f"{size(bolts.diameter)} is not a preferred bolt size"
        if preferences.bolt_grades and _grade(bolts.grade) not in map(_grade, preferences.bolt_grades):
            yield f"{bolts.grade} is not a preferred bolt grade"
    cover = tie.splice and tie.splice.cover
    plates = [ply.face.thickness for ply in (*tie.gussets, *([cover] if cover else []))]
    for thickness in sorted({*plates, *([tie.section.thickness] if tie.section.shape == "plate" else [])}):
        if _is_unlisted(thickness, preferences.plates):
            yield f"{size(thickness)} is not a stock plate thickness"
    thinnest = min([tie.section.nominal_thickness or tie.section.thickness, *plates])
    if preferences.min_thickness and thinnest < preferences.min_thickness - ROUNDING_SLACK:
        yield f"a part is thinner than {size(preferences.min_thickness)}"
    if preferences.max_utilisation and (report.utilisation or 0) > preferences.max_utilisation + ROUNDING_SLACK:
        yield f"the utilisation of {show_ratio(report.utilisation or 0)} exceeds {show(preferences.max_utilisation)}"


def _is_unlisted(value: float, listed: Iterable[float]) -> bool:
    return min((abs(value - each) for each in listed), default=0) > ROUNDING_SLACK


def _grade(name: object) -> str:
    return str(name).strip().upper()
