"""Block shear: every possible block is calculated. The weakest is shown in full and the others in a table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from apps.engine.errors import InputError
from apps.engine.figures import Block, BlockFigure
from apps.engine.geometry.blocks import bolted_blocks, welded_blocks
from apps.engine.procedure.areas import require_positive, with_stagger
from apps.engine.procedure.rules import BlockAreas, PlateRules
from apps.engine.tie import Ply, Tie
from apps.engine.working.entries import Table
from apps.engine.working.expressions import Expr, Symbol, times, total
from apps.engine.working.work import Strength, Working


def blocks_of(tie: Tie, ply: Ply) -> list[Block]:
    """The ply's possible blocks, without mirror images."""
    if tie.bolts:
        blocks = bolted_blocks(ply.face, ply.holes, tie.bolts.deduction.across)
    else:
        blocks = welded_blocks(ply.face, ply.weld_lines) if ply.weld_lines else []
    distinct: dict[object, Block] = {}
    for block in blocks:
        shear = sorted(plane[1:] for plane in block.shear)
        tension = sorted((round(plane.width, 9), plane.holes, *sorted(plane.diagonals)) for plane in block.tension)
        distinct.setdefault((block.whole, *shear, *tension), block)
    return list(distinct.values())


def block_shear(work: Working, tie: Tie, ply: Ply, rules: PlateRules) -> Strength | None:
    """The ply's block shear strength, or None if block shear does not apply to it."""
    areas: dict[Block, BlockAreas] = {}

    def rate(trial: Working, block: Block) -> Strength:
        if ply.key == "member":
            trial.add(BlockFigure(ply.name, ply.face, ply.holes, tie.bolts.hole if tie.bolts else None, block))
        each = f", in each {ply.face.name}" if ply.count > 1 else ""
        where = "Governing block" if ply.key == "member" else f"Governing block in the {ply.name}"
        trial.remark(f"{where}: {block.name[0].lower()}{block.name[1:]}{each}.")
        areas[block] = _areas(trial, tie, ply, block, rules)
        return rules.block_shear(trial, tie, ply, areas[block])

    rated = work.weakest(blocks_of(tie, ply), rate)
    if not rated:
        if tie.bolts:
            work.remark(
                f"Block shear does not apply to the {ply.name}: it has a single bolt line and no nearby free "
                "edge. The bearing check covers tearout."
            )
        return None
    if len(rated) > 1:
        work.add(_table(work, rated, areas, rules))
    weakest = rated[0][1]
    return Strength(weakest.symbol, weakest.clause, {"paths": [strength.symbol.value for _, strength in rated]})


def _table(
    work: Working, rated: Sequence[tuple[Block, Strength]], areas: dict[Block, BlockAreas], rules: PlateRules
) -> Table:
    names = [f"${name}$" for name in rules.block_symbols if name]
    rows = tuple(
        (block.name, *(area.value for area in areas[block] if area), strength.symbol.value, "" if rank else "governs")
        for rank, (block, strength) in enumerate(rated)
    )
    caption = f"All blocks checked. Areas are in {work.units.area} and strengths in {work.units.force}."
    return Table(caption, ("Block", *names, f"${rated[0][1].symbol.name}$", ""), rows, (0,))


def _areas(work: Working, tie: Tie, ply: Ply, block: Block, rules: PlateRules) -> BlockAreas:
    gross_shear, net_shear, gross_tension, net_tension = rules.block_symbols
    t = Symbol("t", ply.face.thickness)
    words = "Gross area in shear"
    if block.whole or block.crossed:
        words += f", with the {(block.crossed or ply.face.ribs[0]).name} cut at the toe of its fillet"
    Agv = work.area(gross_shear, times(ply.count, _shear_area(block, t)), words)
    tension = times(ply.count, _tension_area(tie, ply, block, t))
    if tie.bolts is None:
        At = require_positive(
            tie,
            work.area(
                net_tension, tension, "Area in tension. There are no holes, so the net and gross areas are equal"
            ),
            ply,
        )
        return BlockAreas(Agv, Agv, At if gross_tension else None, At)

    hole = tie.bolts.deduction
    along = Symbol(rules.hole_symbol if hole.along == hole.across else "l_h", hole.along)
    in_shear = Symbol("n_v", sum(plane.holes for plane in block.shear))
    if in_shear.value:
        net = Agv - times(ply.count, in_shear) * along * t
        Anv = work.area(net_shear, net, "Net area in shear, through $n_v$ holes")
    else:
        Anv = work.area(net_shear, Agv, "Net area in shear, with no hole on the plane")
    if any(plane.length <= plane.holes * hole.along for plane in block.shear if plane.holes):
        field = "connection.gusset.end" if ply.key == "gusset" else "connection.bolts"
        raise InputError(field, f"No net area is left along a bolt line of the {ply.name} once its holes are deducted.")
    Agt = work.area(gross_tension, tension, "Gross area in tension") if gross_tension else None
    lost = Symbol("n_t", sum(plane.holes for plane in block.tension)) * Symbol(rules.hole_symbol, hole.across)
    lost = with_stagger(lost, [diagonal for plane in block.tension for diagonal in plane.diagonals], -1)
    net = (Agt or tension) - times(ply.count, lost) * t
    Ant = work.area(net_tension, net, "Net area in tension, through $n_t$ holes")
    return BlockAreas(Agv, Anv, Agt, require_positive(tie, Ant, ply))


def _shear_area(block: Block, t: Symbol) -> Expr:
    along_rib = block.shear if block.whole else [plane for plane in block.shear if block.crossed and not plane.holes]
    planes = Counter((plane.length, plane.thickness, plane in along_rib) for plane in block.shear)
    return total(
        times(count, Symbol(f"L_v{number if len(planes) > 1 else ''}", length))
        * (Symbol("t_s", thickness) if is_rib and thickness != t.value else t)
        for number, ((length, thickness, is_rib), count) in enumerate(planes.items(), 1)
    )


def _tension_area(tie: Tie, ply: Ply, block: Block, t: Symbol) -> Expr:
    if block.whole:
        return _whole_element(tie, ply)
    widths = Counter(round(plane.width, 9) for plane in block.tension)
    area = (
        total(
            times(count, Symbol(f"L_t{number if len(widths) > 1 else ''}", width))
            for number, (width, count) in enumerate(widths.items(), 1)
        )
        * t
    )
    if block.crossed and block.crossed.stub:
        area += Symbol("h_s", block.crossed.stub) * Symbol("t_s", block.crossed.high - block.crossed.low)
    return area


def _whole_element(tie: Tie, ply: Ply) -> Expr:
    """The area of the section, less the part beyond the toe of the root fillet, which does not tear out."""
    section, A, k = tie.section, Symbol("A", tie.area), Symbol("k", tie.section.k)
    h, tw = Symbol("h", section.depth), Symbol("t_w", section.thickness)
    if section.shape == "angle":
        outstanding = Symbol("b_o", section.depth + section.width - ply.face.high)
        return A - (outstanding - k) * Symbol("t", section.thickness)
    if tie.calc.connection.connected == "web":
        return A - 2 * (Symbol("b_f", section.width) - Symbol("k_1", section.k1)) * Symbol(
            "t_f", section.flange_thickness
        )
    return A - (h - k) * tw if section.shape == "tee" else A / 2 - (h / 2 - k) * tw
