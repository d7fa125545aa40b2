"""Rupture of the member (6.3) and its slenderness (3.8)."""

from __future__ import annotations

from apps.engine.errors import InputError
from apps.engine.geometry.holes import fewest_in_a_line
from apps.engine.is800.plates import RULES, net_rupture, rupturing, yielding
from apps.engine.is800.tables import GAMMA_M0, GAMMA_M1
from apps.engine.is800.tacks import check_tacks
from apps.engine.procedure.areas import hole_deduction, net_area
from apps.engine.procedure.buckling import Column
from apps.engine.procedure.loads import Loading, Stressing
from apps.engine.procedure.lugs import net_area_with_lugs
from apps.engine.procedure.member import declared_net_section, slotted_area
from apps.engine.procedure.outstanding_parts import Split, gross_parts, split
from apps.engine.procedure.slenderness import slenderness_ratio
from apps.engine.procedure.threads import threaded_diameter
from apps.engine.procedure.tubes import slotted_tube_lag
from apps.engine.tie import Slot, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import PI, Symbol
from apps.engine.working.work import Strength, Working

MIN_BETA = 0.7
# Table 3.
SLENDERNESS: dict[Stressing, tuple[int, str]] = {
    "tension": (400, "Member that is always in tension."),
    "tie": (350, "Tie subject to reversal under wind or earthquake, and not relied on in compression."),
    "wind_compression": (250, "Member in compression only under wind or earthquake."),
    "compression": (
        180,
        "Member in compression under loads other than wind or earthquake, such as dead or imposed load.",
    ),
}


def rupture(work: Working, tie: Tie, Ag: Symbol) -> Strength:
    if elsewhere := tie.calc.connection.elsewhere:
        return _with_shear_lag(work, tie, *declared_net_section(work, elsewhere, Ag))
    if tie.bolts:
        hole_deduction(work, tie, RULES, "d_0", "plus 2 mm for punching")
    wholly_connected = tie.section.shape in ("plate", "rod") or tie.member.face.folded or tie.lug or tie.slot
    if tie.calc.options.rupture_method == "alpha" and wholly_connected:
        work.assume(
            "The α method was selected but is not used, because it applies only to sections with an outstanding part."
        )
    if tie.section.shape == "rod":
        return net_rupture(work, tie, tie.member, Ag, _root_area(work, tie), "6.3.2")
    if tie.slot:
        return _slotted(work, tie, tie.slot, Ag)
    if tie.lug:
        return net_rupture(work, tie, tie.member, Ag, net_area_with_lugs(work, tie, tie.lug, Ag, RULES, "10.12"))
    if wholly_connected:
        return net_rupture(work, tie, tie.member, Ag, net_area(work, tie, tie.member, Ag, RULES))
    return _with_outstanding_part(work, tie)


def _with_outstanding_part(work: Working, tie: Tie) -> Strength:
    clause = "6.3.3" if tie.section.shape == "angle" and tie.components == 1 else "6.3.4"
    parts = split(tie)
    Agc, Ago = gross_parts(work, tie, parts)
    Anc = net_area(work, tie, tie.member, Agc, RULES, "A_nc")
    if tie.calc.options.rupture_method == "alpha":
        An = work.area("A_n", Anc + Ago, "Net area of the whole section")
        alpha = _alpha(work, tie)
        Tdn = work.resistance("T_dn", rupturing(An, tie.steel, alpha), "Design strength in rupture", "6.3.3")
        return Strength(Tdn, "6.3.3", {"An": An.value, "alpha": alpha.value})
    beta = _beta(work, tie, parts)
    strength = rupturing(Anc, tie.steel) + yielding(beta * Ago, tie.steel)
    Tdn = work.resistance("T_dn", strength, "Design strength in rupture", clause)
    return Strength(Tdn, clause, {"An": Anc.value + Ago.value, "Anc": Anc.value, "Ago": Ago.value, "beta": beta.value})


def _beta(work: Working, tie: Tie, parts: Split) -> Symbol:
    length = tie.bolts.length if tie.bolts else tie.welds.mean_side if tie.welds else 0.0
    if length == 0:
        return work.ratio(
            "β",
            MIN_BETA,
            "Shear lag factor, at its lower limit because the connection has no length along the force",
            "6.3.3",
        )
    w, t = parts.w, parts.t
    if tie.section.shape != "angle":
        w, t = (
            work.length("w", w, "Width of the outstanding part"),
            work.length("t_o", t, "Thickness used in the ratio of width to thickness"),
        )
    if parts.bs:
        bs = work.length(
            "b_s", parts.bs, f"Shear lag width to the nearest bolt line, which is $g_h$ from {parts.words}", "6.3.3"
        )
        Lc = work.length("L_c", length, "Length of the connection, from the first bolt to the last")
    else:
        assert tie.welds is not None
        bs = work.length("b_s", w, "Shear lag width of a welded connection", "6.3.3")
        mean = (Symbol("l_1", tie.welds.sides[0]) + Symbol("l_2", tie.welds.sides[1])) / 2
        Lc = work.length("L_c", mean, "Length of the connection, taken as the mean length of the side welds")
    fy, fu = Symbol("f_y", tie.steel.fy), Symbol("f_u", tie.steel.fu)
    beta = work.ratio("β", 1.4 - 0.076 * (w / t) * (fy / fu) * (bs / Lc), "Shear lag factor", "6.3.3")
    if not work.branch(beta, "≥", MIN_BETA, "", yes="The lower limit does not govern", no="The lower limit governs"):
        return work.ratio("β", MIN_BETA, "Shear lag factor, at its lower limit", "6.3.3")
    upper = work.ratio(
        "β_max", 0.9 * fu * GAMMA_M0 / (fy * GAMMA_M1), "Upper limit of $β$, as amended in 2012", "6.3.3"
    )
    if not work.branch(beta, "≤", upper, "", yes="The upper limit does not govern", no="The upper limit governs"):
        return work.ratio("β", upper, "Shear lag factor, at its upper limit", "6.3.3")
    return beta


def _alpha(work: Working, tie: Tie) -> Symbol:
    work.assume("Rupture is calculated by the α method, which 6.3.3 gives for preliminary sizing.")
    if tie.welds:
        if not any(tie.welds.sides):
            raise InputError("options.rupture_method", "The α method needs side welds.")
        return work.ratio("α", 0.8, "Factor for a welded connection, taken as for four or more bolts", "6.3.3")
    bolts = fewest_in_a_line(tie.member.holes)
    alpha = 0.6 if bolts <= 2 else 0.7 if bolts == 3 else 0.8
    return work.ratio("α", alpha, f"Factor for {bolts} bolt{'s' if bolts > 1 else ''} in a line", "6.3.3")


def _root_area(work: Working, tie: Tie) -> Symbol:
    root = threaded_diameter(work, tie, 1.2269)
    return work.area("A_n", PI * root**2 / 4, "Area at the root of the thread, where $p$ is its pitch", "6.3.2")


def _slotted(work: Working, tie: Tie, slot: Slot, Ag: Symbol) -> Strength:
    work.assume(
        "IS 800 has no shear lag rule for a slotted tube, so $U$ is taken from AISC 360-22, Table D3.1, case 5."
    )
    An = slotted_area(work, tie, slot, Ag, "6.3.1")
    U = slotted_tube_lag(work, tie, slot, "AISC 360-22")
    return _with_shear_lag(work, tie, An, U)


def _with_shear_lag(work: Working, tie: Tie, An: Symbol, U: Symbol) -> Strength:
    Tdn = work.resistance("T_dn", rupturing(U * An, tie.steel), "Design strength in rupture", "6.3.1")
    return Strength(Tdn, "6.3.1", {"An": An.value, "U": U.value})


def check_slenderness(work: Working, tie: Tie, loading: Loading, column: Column | None) -> None:
    stressing, ratio = loading.stressing, None
    if tie.calc.options.pretensioned and stressing in ("tension", "tie"):
        work.part("Slenderness")
        work.remark("A member that is pretensioned against sag has no slenderness limit.", "Table 3")
        work.assume("The member is declared pretensioned, so its slenderness is not limited.")
    elif ratio := slenderness_ratio(work, tie, column.slenderness if column else None):
        limit, words = SLENDERNESS[stressing]
        if column is None:
            work.assume("The effective length for slenderness is taken as the length of the member.")
        elif not loading.compressed:
            words += " In compression the limit is 180, or 250 under wind or earthquake only."
        work.rule(
            "member.slenderness",
            "Slenderness",
            ratio,
            "≤",
            limit,
            "Table 3",
            words=words,
            values={"ratio": ratio.value},
            depends_on=Depends.SECTION | Depends.PLATE,
            field="member.length",
        )
    if tie.components > 1:
        check_tacks(work, tie, ratio or (column.slenderness if column else None), loading.compressed)
