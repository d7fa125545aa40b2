"""The member's holes and the bolts in them."""

from __future__ import annotations

from dataclasses import replace

from apps.engine.calcfile import MOST_HOLES, MOST_LINES, Bolts, HoleType
from apps.engine.errors import InputError
from apps.engine.figures import HoleSize, Path
from apps.engine.geometry.holes import ErrorFields, end_distance, refuse_impossible
from apps.engine.grade_names import BoltType
from apps.engine.materials import BoltGrade, bolt_grade
from apps.engine.standard import Standard
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.numbers import exceeds

FIELD = "connection.bolts"
PATTERN_KEYS = ("lines", "per_line", "pitch", "end", "stagger")


def error_fields_for(bolts: Bolts) -> ErrorFields:
    keys = ("holes",) * 3 if bolts.holes else ("lines", "end", "pitch")
    return ErrorFields(*(f"{FIELD}.{key}" for key in keys))


def bolted(tie: Tie, bolts: Bolts, standard: Standard) -> Tie:
    grade, bolt_type = _grade(bolts, standard)
    tabulated, allowance, _ = standard.holes(tie.calc, bolts, tie.units)
    size = _hole_size(bolts, tabulated)
    holes, face = _table(bolts) if bolts.holes else _pattern(bolts), tie.member.face
    refuse_impossible(face, holes, size, error_fields_for(bolts), tie.units.length)
    if face.folded and not min(y for _, y in holes) < 0 < max(y for _, y in holes):
        raise InputError(error_fields_for(bolts).across, "Both legs need holes: y is negative on the short leg.")

    splice, gusset = tie.calc.connection.splice, tie.calc.connection.gusset
    back_to_back = tie.calc.member.arrangement == "back_to_back"
    planes = 2 if back_to_back or (splice and splice.covers == 2) else 1
    if (bolts.threaded_planes or 0) > planes:
        raise InputError(f"{FIELD}.threaded_planes", "These bolts are in single shear, so give 0 or 1.")
    layers = 2 if back_to_back else 1
    group = BoltGroup(
        diameter=bolts.diameter,
        grade=grade,
        hole=size,
        hole_type=_hole_type(tie, bolts, standard),
        deduction=HoleSize(size.along + allowance, size.across + allowance),
        planes=planes,
        threaded_planes=_threaded_planes(bolts, bolt_type, planes),
        holes=holes,
        sets=tie.member.count // layers,
        grip=layers * (face.thickness + tie.packing) + (gusset.thickness if gusset else 0.0),
    )
    return replace(tie, bolts=group, member=replace(tie.member, holes=holes), lap=max(holes)[0] + end_distance(holes))


def _grade(bolts: Bolts, standard: Standard) -> tuple[BoltGrade, BoltType]:
    grade, bolt_type = bolt_grade(
        bolts.grade, standard.bolt_grades, f"{FIELD}.grade", f"a bolt grade of {standard.name}"
    )
    if bolt_type == "SC" and not bolts.slip:
        message = f"“{bolts.grade}” is slip-critical. Give the slip coefficient, or name the grade {grade.name}."
        raise InputError(f"{FIELD}.slip", message)
    if bolts.slip and not grade.pretensionable:
        raise InputError(
            f"{FIELD}.grade",
            f"A slip-resistant connection needs high-strength bolts, and {grade.name} is not a high-strength grade.",
        )
    return grade, bolt_type


def _threaded_planes(bolts: Bolts, bolt_type: BoltType, planes: int) -> int:
    """Threads are in every shear plane, unless the input or a name such as A325-X says otherwise."""
    named = {"N": planes, "X": 0}.get(bolt_type)
    if bolts.threaded_planes is None:
        return planes if named is None else named
    if named not in (None, bolts.threaded_planes):
        where = "excluded from the shear planes" if bolt_type == "X" else "included in every shear plane"
        message = (
            f"“{bolts.grade}” means that the threads are {where}. Change this, or leave the {bolt_type} off the grade."
        )
        raise InputError(f"{FIELD}.threaded_planes", message)
    return bolts.threaded_planes


def _hole_size(bolts: Bolts, tabulated: HoleSize) -> HoleSize:
    if bolts.hole_diameter is None:
        return tabulated
    if "slot" in bolts.hole_type:
        raise InputError(
            f"{FIELD}.hole_diameter",
            "A hole diameter applies only to round holes. Slots have the sizes given in the standard.",
        )
    if bolts.hole_diameter < bolts.diameter:
        raise InputError(f"{FIELD}.hole_diameter", "The hole is smaller than the bolt.")
    return HoleSize(bolts.hole_diameter, bolts.hole_diameter)


def _hole_type(tie: Tie, bolts: Bolts, standard: Standard) -> HoleType:
    """A hole of entered size is oversize if it is larger than the standard hole, whatever it is called."""
    if bolts.hole_diameter is None:
        return bolts.hole_type
    holes = standard.holes(tie.calc, bolts.model_copy(update={"hole_type": "standard"}), tie.units)
    return "oversize" if exceeds(bolts.hole_diameter, max(holes.nominal.across, holes.max_standard)) else "standard"


def _table(bolts: Bolts) -> Path:
    for key in PATTERN_KEYS:
        if getattr(bolts, key) is not None:
            raise InputError(f"{FIELD}.{key}", "Give either a table of holes or a regular pattern, not both.")
    holes = tuple((x, y) for x, y in bolts.holes or ())
    if len({y for _, y in holes}) > MOST_LINES:
        raise InputError(f"{FIELD}.holes", f"The holes may lie on at most {MOST_LINES} lines.")
    return holes


def _pattern(bolts: Bolts) -> Path:
    lines, per_line, end, stagger = bolts.lines, bolts.per_line, bolts.end, bolts.stagger or 0.0
    if lines is None:
        raise InputError(f"{FIELD}.lines", "Give the bolt lines, or a table of holes.")
    if per_line is None or end is None:
        raise InputError(f"{FIELD}.{'per_line' if per_line is None else 'end'}", "This is required with bolt lines.")
    if per_line > 1 and bolts.pitch is None:
        raise InputError(f"{FIELD}.pitch", "This is required with more than one bolt in a line.")
    if len(lines) * per_line > MOST_HOLES:
        raise InputError(f"{FIELD}.per_line", f"That makes {len(lines) * per_line} holes. The maximum is {MOST_HOLES}.")
    if stagger and len(lines) == 1:
        raise InputError(f"{FIELD}.stagger", "A stagger needs two lines or more.")
    pitch = bolts.pitch or 0.0
    return tuple(
        (end + row * pitch + index % 2 * stagger, y) for index, y in enumerate(lines) for row in range(per_line)
    )
