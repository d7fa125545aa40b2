"""Resistance to compression of the member (1-1 6.2.4 and 6.3.1), of a pair (6.4.4) and of a gusset."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from apps.engine.en1993.annexes import factors
from apps.engine.en1993.buckling_modes import WEB_ANGLE, Rated, Strut
from apps.engine.en1993.classification import area_in_compression, class_in_compression
from apps.engine.en1993.curves import Curve, reduction_factor
from apps.engine.en1993.notation import SECTION_NOTATION
from apps.engine.en1993.plates import RULES
from apps.engine.en1993.tables import E
from apps.engine.errors import InputError
from apps.engine.figures import ColumnCurve
from apps.engine.procedure import buckling
from apps.engine.procedure.areas import net_area, require_positive
from apps.engine.procedure.buckling import Column
from apps.engine.procedure.eccentricity import is_on_one_face
from apps.engine.procedure.loads import Loading
from apps.engine.procedure.member_properties import Properties
from apps.engine.procedure.slenderness import check_connector_spacing, slenderness_ratio
from apps.engine.tie import Ply, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Table, Value
from apps.engine.working.expressions import PI, Expr, Symbol, minimum, sqrt, times
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Strength, Working, holds

SECTION, MEMBER, PAIRS = "1-1 6.2.4", "1-1 6.3.1.1", "1-1 6.4.4"
CURVE_END = 3.0
WEB_MEMBER_ONLY = (
    f"The buckling resistance takes credit for the end fixity of a web member ({WEB_ANGLE}). It is too high for a "
    "chord: check a chord as a member only, or with a concentric load."
)


def check_compression(work: Working, properties: Properties, demand: Demand) -> Column:
    tie, separate = properties.tie, acts_separately(properties.tie)
    if separate and tie.calc.load.has_moment:
        limit = show(_maximum_pack_spacing(tie).value)
        message = f"A pair that carries a moment must act as one member, with its packs at most {limit} mm apart."
        raise InputError("member.stitch_spacing", message)
    if separate:
        work.assume(f"The packs are further apart than {PAIRS} allows, so the pair is rated as two single members.")
        properties = Properties(work, _one_component(tie), SECTION_NOTATION)
    work.part("Compression: class of the cross-section")
    section_class = class_in_compression(work, properties)
    area = area_in_compression(work, properties, section_class)

    work.part("Compression: buckling")
    strut, as_web_angle = Strut(work, properties, area), _is_web_angle(work, properties, demand)
    flexure = strut.flexure(as_web_angle)
    modes = [*flexure.values(), *(strut.parallel_to_legs() if as_web_angle else ()), *filter(None, [strut.twisting()])]
    governing = _governing(work, modes)
    mode, fy, gamma = governing.mode, strut.fy, factors(tie.calc)
    count, both = (2, ", for both members") if separate else (1, "")
    Nb = work.resistance(
        "N_b,Rd", times(count, mode.stress) * area * fy / gamma.m1, f"Buckling resistance{both}", MEMBER
    )
    Nc = _section_resistance(work, tie, times(count, area), fy)
    resistance = work.force("N_Rd", minimum(Nb, Nc), "Design resistance in compression")

    assert mode.relative_slenderness is not None
    flexural = {axis: each.mode for axis, each in flexure.items()}
    slenderness, stress = buckling.greatest_slenderness(flexural), mode.stress.value * fy.value / gamma.m1.value
    values: dict[str, Value] = {"slenderness": slenderness.value, "stress": stress, "area": count * area.value}
    values |= {"lambda": mode.relative_slenderness.value, "chi": mode.stress.value, "class": section_class}
    values |= {"buckling": Nb.value, "section": Nc.value}
    by_section = Nc.value < Nb.value
    strength = Strength(resistance, SECTION if by_section else MEMBER, values)
    buckling.record_compression(
        work, tie, strength, mode._replace(name="Cross-section") if by_section else mode, demand
    )
    _state_assumptions(work, tie, as_web_angle)
    if demand.force and strut.relies_on_end_fixity:
        work.note_beside_verdict(WEB_MEMBER_ONLY)
    if demand.force and area is not properties.gross_area:
        _note_shifted_centroid(work, tie, as_web_angle)
    unknown_gusset = is_on_one_face(tie) and not (tie.calc.connection.gusset or tie.calc.options.concentric)
    if demand.force and unknown_gusset:
        note_uncovered_bending(work)
    curve = partial(_column_curve, tie, governing, count * area.value, demand)
    column = Column(strength, area, slenderness, buckling.for_both_axes(flexural), curve)
    return column._replace(omits_eccentricity=unknown_gusset)


def _maximum_pack_spacing(tie: Tie) -> Expr:
    return (70 if tie.calc.member.arrangement == "star" else 15) * Symbol("r_i", tie.section.r_min)


def acts_separately(tie: Tie) -> bool:
    spacing = tie.calc.member.stitch_spacing
    return bool(spacing and holds(spacing, ">", _maximum_pack_spacing(tie).value))


def _one_component(tie: Tie) -> Tie:
    """An overridden radius of gyration is that of the pair, so it does not apply."""
    given = tie.calc.member
    overrides = given.properties.model_copy(update={"r_min": None})
    member = given.model_copy(update={"arrangement": "single", "properties": overrides})
    return replace(tie, components=1, calc=tie.calc.model_copy(update={"member": member}))


def _is_web_angle(work: Working, properties: Properties, demand: Demand) -> bool:
    """Whether BB.1.2 allows for the eccentricity of an angle that is loaded through one leg."""
    tie = properties.tie
    by_one_leg = properties.is_single_angle and tie.calc.connection.connected != "both_legs"
    if not by_one_leg or tie.calc.connection.lug or tie.calc.options.concentric:
        return False
    if not tie.bolts or len(tie.bolts.holes) > 1:
        return buckling.has_two_bolts_or_welds(work, tie)
    if demand.force:
        words = (
            "An angle with one bolt must carry the moment from its eccentric connection, which is not checked. "
            "Use two bolts or welds."
        )
        work.incomplete("member.single_bolt", "Angle strut with one bolt", WEB_ANGLE, words, Depends.LENGTH)
    return False


def _governing(work: Working, modes: list[Rated]) -> Rated:
    lowest = min(modes, key=lambda each: each.mode.stress.value)
    rows = tuple(
        (
            mode.name,
            mode.length.value,
            mode.relative_slenderness.value if mode.relative_slenderness else "–",
            curve.name,
            mode.stress.value,
            "governs" if mode is lowest.mode else "",
        )
        for mode, curve, _ in modes
    )
    if len(rows) > 1:
        work.add(
            Table(
                "Buckling modes. The reduction factor of the governing mode is worked below.",
                ("Mode", "$L_cr$, mm", "$λ̄$", "Curve", "$χ$", ""),
                rows,
                (modes.index(lowest),),
            )
        )
    assert lowest.mode.relative_slenderness is not None
    reduction_factor(work, lowest.mode.relative_slenderness, lowest.curve, lowest.tag)
    return lowest


def _section_resistance(work: Working, tie: Tie, area: Expr, fy: Symbol) -> Symbol:
    if tie.bolts and tie.bolts.hole_type != "standard":
        options = tie.calc.options.model_copy(update={"credit_leading_bolts": False})
        plain = replace(tie, calc=tie.calc.model_copy(update={"options": options}))
        gross = Symbol("A_g", tie.components * tie.area)
        lost = gross.value - net_area(Working(work.units), plain, tie.member, gross, RULES).value
        lost += tie.lug.count * tie.bolts.hole.across * tie.lug.outstand.face.thickness if tie.lug else 0
        holes = work.area("A_h", lost, "Oversize or slotted holes on the critical net section", SECTION)
        area = require_positive(tie, work.area("A_c", area - holes, "Area that is left in compression"), tie.member)
    return work.resistance("N_c,Rd", area * fy / factors(tie.calc).m0, "Resistance of the cross-section", SECTION)


def _state_assumptions(work: Working, tie: Tie, as_web_angle: bool) -> None:
    given = buckling.restraint_of(tie)
    work.assume(
        "The buckling length factors are as entered. The exemption for a small force in 1-1 6.3.1.2(4) is not used."
    )
    if tie.slot:
        work.assume("In compression, the gusset fills the slot, so the slot is not deducted.")
    if tie.section.shape == "i_section" and not tie.section.family:
        work.assume("The I-section is rolled, not welded.")
    if tie.components > 1 and not acts_separately(tie):
        work.assume(f"The pair buckles as one member ({PAIRS}), with no further reduction.")
    if not as_web_angle:
        return
    work.assume(
        f"The angle is a web member whose chords restrain its ends, so {WEB_ANGLE} allows for the eccentricity of its "
        "connection. Torsional-flexural buckling is also checked, with no such allowance."
    )
    if min(given.kx or 1, given.ky or 1) < 1:
        work.requirement(
            "detailing.length_factor",
            "Buckling length of an angle as a web member",
            False,
            WEB_ANGLE,
            "The effective slenderness already allows for end fixity. Use a factor below 1 only for a restraint "
            "between the ends.",
            advisory=True,
            depends_on=Depends.NOTHING,
            field="member.buckling",
            tolerated=True,
        )


def _note_shifted_centroid(work: Working, tie: Tie, as_web_angle: bool) -> None:
    if tie.section.shape not in ("angle", "channel", "tee"):
        return
    if as_web_angle or (tie.components > 1 and not acts_separately(tie)):
        work.assume("The shift of the centroid of the class 4 section is neglected, for a web angle or a pair.")
        return
    words = (
        "The centroid of this class 4 section's effective area is shifted, and the resulting moment is not checked. "
        "Choose a thicker section."
    )
    work.incomplete("member.shifted_centroid", "Unsymmetric class 4 section", "1-1 6.3.1.1(2)", words, Depends.NOTHING)


def note_uncovered_bending(work: Working) -> None:
    words = (
        "Buckling under compression with bending is not checked, because 1-1 6.3.3 covers only doubly symmetric "
        "sections. If the only moment is from the connection and does not act, declare the force concentric."
    )
    work.incomplete("member.buckling_with_bending", "Buckling with bending", "1-1 6.3.3", words, Depends.NOTHING)


def _column_curve(tie: Tie, governing: Rated, area: float, demand: Demand) -> ColumnCurve:
    mode, curve, _ = governing
    squash = tie.steel.fy / factors(tie.calc).m1.value

    def stress_at(slenderness: float) -> float:
        return squash * reduction_factor(Working(tie.units), Symbol("λ̄", slenderness), curve, "").value

    assert mode.relative_slenderness is not None
    member = mode.relative_slenderness.value
    return ColumnCurve(
        title=f"Buckling curve {curve.name} of EN 1993-1-1 6.3.1.2",
        mode=mode.name,
        x_label="Non-dimensional slenderness",
        y_label="Design buckling stress, MPa",
        points=buckling.curve_points(stress_at, member, CURVE_END),
        member=(member, squash * mode.stress.value),
        demand_stress=demand.force.value * tie.units.raw_per_force / area if demand.force else None,
    )


def check_slenderness(work: Working, tie: Tie, loading: Loading, column: Column | None) -> None:
    if tie.calc.member.length and slenderness_ratio(work, tie, column and column.slenderness):
        work.remark("Eurocode 3 sets no limit on slenderness. The ratio is given for information.")
    if tie.components > 1 and (column or loading.compressed):
        is_star = tie.calc.member.arrangement == "star"
        work.part("Battens" if is_star else "Packs")
        words = "Maximum spacing for the pair to act as one member, where $r_i$ is that of one component"
        limit = work.length("s_max", _maximum_pack_spacing(tie), words, "1-1 Table 6.9")
        check_connector_spacing(work, tie, "pairs of battens" if is_star else "packs", limit, PAIRS, advisory=True)


def gusset_buckling(work: Working, tie: Tie, ply: Ply, A: Symbol, slenderness: Symbol) -> Strength:
    work.assume("Eurocode 3 has no rule for the buckling of a gusset, so it is checked as a solid column by 1-1 6.3.1.")
    fy, gamma = Symbol("f_y", ply.steel.fy), factors(tie.calc).m1
    relative = work.ratio("λ̄_g", slenderness / (PI * sqrt(E / fy)), "Non-dimensional slenderness", "1-1 6.3.1.3")
    chi = reduction_factor(work, relative, Curve("c", "a solid section"), "g")
    Nb = work.resistance("N_b,g,Rd", chi * A * fy / gamma, "Buckling resistance of the gusset", MEMBER)
    return Strength(Nb, MEMBER, {"stress": chi.value * fy.value / gamma.value})
