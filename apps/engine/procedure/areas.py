"""Gross and net areas."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from apps.engine.errors import InputError
from apps.engine.figures import NetPath, NetPathFigure, Path
from apps.engine.geometry.net_paths import critical_net_paths
from apps.engine.procedure.rules import PlateRules
from apps.engine.tie import Ply, Tie
from apps.engine.working.expressions import PI, Expr, Symbol, times
from apps.engine.working.numbers import show
from apps.engine.working.work import Working

PATHS_SHOWN = 3


def gross_area(work: Working, tie: Tie) -> Symbol:
    section = tie.section
    if tie.calc.member.properties.area:
        words = "Gross area, overridden in the input"
    elif section.shape == "plate":
        return plate_area(work, tie.member)
    elif section.shape == "rod":
        return work.area("A_g", PI * Symbol("d", section.depth) ** 2 / 4, "Gross area")
    else:
        words = "Gross area, from the section's properties"
    if tie.components == 1:
        return work.area("A_g", tie.area, words)
    return work.area("A_g", tie.components * Symbol("A", tie.area), f"{words}, for both components")


def plate_area(work: Working, ply: Ply) -> Symbol:
    face = ply.face
    area = times(ply.count, Symbol("b", face.high - face.low)) * Symbol("t", face.thickness)
    return work.area("A_g", area, "Gross area" + (f" of both {ply.name}s" if ply.count > 1 else ""))


def hole_deduction(work: Working, tie: Tie, rules: PlateRules, nominal_symbol: str, why_more: str) -> None:
    """Write the step that gives the size deducted for each hole in every net area."""
    assert tie.bolts is not None
    hole, deduction = tie.bolts.hole, tie.bolts.deduction
    sizes = [(rules.hole_symbol, hole.across, "Width deducted for each hole")]
    if hole.along != hole.across:
        sizes.append(("l_h", hole.along, "Length deducted for each slot, on a shear plane"))
    for name, nominal, words in sizes:
        if allowance := deduction.across - hole.across:
            size = Symbol(nominal_symbol if hole.along == hole.across else f"{name}n", nominal)
            work.length(
                name, size + allowance, f"{words}: its nominal size ${size.name}$, {why_more}", rules.net_clause
            )
        else:
            work.length(name, nominal, words, rules.net_clause)


def with_stagger(lost: Expr, diagonals: Sequence[tuple[float, float]], sign: int) -> Expr:
    """Add or subtract s²/4g for each diagonal, with equal terms collected."""
    kinds = Counter((round(s, 9), round(g, 9)) for s, g in diagonals)
    for number, ((s, g), count) in enumerate(kinds.items(), 1):
        subscript = f"_{number}" if len(kinds) > 1 else ""
        gain = times(count, Symbol(f"s{subscript}", s) ** 2 / (4 * Symbol(f"g{subscript}", g)))
        lost = lost + gain if sign > 0 else lost - gain
    return lost


def require_positive(tie: Tie, area: Symbol, ply: Ply) -> Symbol:
    if area.value > 1e-9 * ply.face.thickness:
        return area
    bolts = tie.calc.connection.bolts
    if ply.key == "member" and tie.area < tie.section.area:
        field = "member.properties.area"
    elif bolts:
        field = f"connection.bolts.{'holes' if bolts.holes else 'lines'}"
    else:
        field = "member.section"
    raise InputError(field, f"No net area is left in the {ply.name} once the holes or slots are deducted.")


def net_area(
    work: Working, tie: Tie, ply: Ply, gross: Symbol, rules: PlateRules, name: str = "A_n", edge_holes: int = 0
) -> Symbol:
    """The gross area less the holes on the critical path. `edge_holes` of those holes already lie outside `gross`."""
    if tie.bolts is None:
        return work.area(name, gross, "Net area, equal to the gross area because there are no holes", rules.net_clause)
    face, hole = ply.face, tie.bolts.deduction.across
    credit = tie.calc.options.credit_leading_bolts and not tie.lug
    width = gross.value / (ply.count * face.thickness) + edge_holes * hole
    compares_paths = ply.key == "member" and _is_staggered(ply.holes)
    count = PATHS_SHOWN if compares_paths else 1
    net_paths = critical_net_paths(face, ply.holes, hole, count, width if credit else None)
    if compares_paths:
        work.add(NetPathFigure(ply.name, face, ply.holes, tie.bolts.hole, tuple(net_paths)))
        _note_heel(work, ply, net_paths)
    if credit:
        work.assume(
            "The force taken by the leading bolts is deducted, so a net section carries only the force of the "
            "bolts on or behind it."
        )

    def derive(net_path: NetPath, symbol: str, words: str) -> Symbol:
        lost = with_stagger(
            times(len(net_path.holes) - edge_holes, Symbol(rules.hole_symbol, hole)), net_path.diagonals, -1
        )
        area = gross - times(ply.count, lost) * Symbol("t", face.thickness)
        if net_path.share < 1:
            area /= Symbol("n_b", round(net_path.share * len(ply.holes))) / Symbol("n_p", len(ply.holes))
            words += ". It carries the force of the $n_b$ bolts on or behind it, out of $n_p$"
        return require_positive(tie, work.area(symbol, area, words, rules.net_clause), ply)

    each = f" in each {face.name}" if ply.count > 1 else ""
    if len(net_paths) == 1:
        return derive(net_paths[0], name, f"Net area, through {_describe(net_paths[0])}{each}")
    areas = [
        derive(net_path, f"{name}{n}", f"Net area on path {n}, through {_describe(net_path)}{each}")
        for n, net_path in enumerate(net_paths, 1)
    ]
    return work.area(name, areas[0], "Critical net section (path 1), the smallest of all possible paths")


def _is_staggered(holes: Path) -> bool:
    """False for a full grid of holes, where the straight path through the first row is plainly the critical one."""
    return len(holes) != len({x for x, _ in holes}) * len({y for _, y in holes})


def _describe(net_path: NetPath) -> str:
    holes, diagonals = len(net_path.holes), len(net_path.diagonals)
    words = f"{holes} hole{'s' if holes > 1 else ''}"
    return words + (f" and {diagonals} diagonal{'s' if diagonals > 1 else ''}" if diagonals else "")


def _note_heel(work: Working, ply: Ply, net_paths: list[NetPath]) -> None:
    if ply.face.folded and any(net_path.diagonals for net_path in net_paths):
        t = show(ply.face.thickness)
        work.remark(f"Across the heel, $g$ is the sum of the two gauges less the thickness, {t} {work.units.length}.")
