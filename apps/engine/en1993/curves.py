"""The buckling curves of 1-1 6.3.1.2."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.procedure.member_properties import Axis
from apps.engine.tie import Tie
from apps.engine.working.expressions import Expr, Symbol, minimum, sqrt
from apps.engine.working.work import Working

IMPERFECTION_FACTORS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # Tables 6.1 and 6.3.


class Curve(NamedTuple):
    name: str
    reason: str


def column_curve(tie: Tie, axis: Axis) -> Curve:
    """Table 6.2."""
    section, is_s460 = tie.section, tie.steel.name.startswith("S460")
    in_s460 = " in S460" if is_s460 else ""
    if section.shape in ("rect_hollow", "round_hollow"):
        if tie.calc.member.hot_finished or section.hot_finished:
            return Curve("a0" if is_s460 else "a", f"a hot finished tube{in_s460}")
        return Curve("c", "a cold formed tube")
    if section.shape == "angle":
        return Curve("b", "an angle")
    if section.shape != "i_section":
        return Curve("c", "a channel, tee or solid section")
    if section.flange_thickness > 100:
        return Curve("c" if is_s460 else "d", f"a rolled I-section{in_s460} with $t_f$ > 100 mm")
    if section.depth / section.width > 1.2 and section.flange_thickness <= 40:
        name = "a0" if is_s460 else "a" if axis == "x" else "b"
        return Curve(name, f"a rolled I-section{in_s460} with $h$/$b_f$ > 1.2 and $t_f$ ≤ 40 mm")
    name = "a" if is_s460 else "b" if axis == "x" else "c"
    return Curve(name, f"a rolled I-section{in_s460} with $h$/$b_f$ ≤ 1.2 or $t_f$ > 40 mm")


def lateral_torsional_curve(tie: Tie) -> Curve:
    """Table 6.4."""
    if tie.section.shape != "i_section":
        return Curve("d", "a section other than an I-section")
    if tie.section.depth / tie.section.width <= 2:
        return Curve("a", "a rolled I-section with $h$/$b_f$ ≤ 2")
    return Curve("b", "a rolled I-section with $h$/$b_f$ > 2")


def reduction_factor(work: Working, slenderness: Symbol, curve: Curve, tag: str) -> Symbol:
    table, clause = ("1-1 Table 6.4", "1-1 6.3.2.2") if tag == "LT" else ("1-1 Table 6.2", "1-1 6.3.1.2")
    words = f"Imperfection factor of curve {curve.name}, for {curve.reason}"
    # αv is the factor for the shear of a bolt.
    alpha = work.ratio("α_vv" if tag == "v" else f"α_{tag}", IMPERFECTION_FACTORS[curve.name], words, table)
    phi = work.ratio(f"Φ_{tag}", 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2), "Term of the curve", clause)
    chi: Expr = 1 / (phi + sqrt(phi**2 - slenderness**2))
    return work.ratio(f"χ_{tag}", chi if chi.value < 1 else minimum(chi, 1), "Reduction factor", clause)
