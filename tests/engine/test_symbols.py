"""On one sheet, no symbol means two things."""

from collections import defaultdict
from contextlib import suppress

from apps.engine.errors import InputError
from apps.engine.working.entries import symbols_in
from apps.engine.working.expressions import Symbol
from apps.engine.working.units import SI
from apps.engine.working.work import Working
from tests.engine.examples import cases, run
from tests.engine.generators import random_reports

# A symbol has one value on a sheet, unless it is the same quantity for another part, path, plane or limit state.
# Those symbols are listed here, without the number that may end them, under their one meaning.
REPEATED = {
    "a dimension of the part being checked": "t b b_w b_wh b_e g_wh l_wh x̄",
    "a strength of that part's steel": "f_y f_u F_y F_u",
    "an area of that part": "A_g A_n A_e A_w A_vg A_vn A_tg A_tn A_gv A_nv A_gt A_nt",
    "the length of a plane of a block": "L_t L_v",
    "the stagger and gauge of two holes": "s s_ g g_",
    "a distance from a bolt to the next one, to an end or to an edge": "p e l_e e_s e_min",
    "a number of bolts, holes or shear planes": "n n_e n_b n_g n_p n_t n_v n_n n_s",
    "a shear lag factor, before and after its limits": "β U",
    "a design strength to IS 800": "T_dg T_dn T_db P_dg",
    "a property of a bolt group to IS 800": "V_d V_db V_df V_dpb V_dsb V_dsf k_b l_g l_j β_lg β_lj",
    "a nominal or available strength to AISC 360": "P_n φP_n P_c R_n φR_n R_c R_t R_v R_yt R_yv",
    "a term of local buckling, for each element or axis": "λ_el λ_p λ_r λ_s λ_ q c_ ρ r_ S_e",
    "a bending strength or a step towards it, for each sign of the moment": (
        "M_nx M_nw M_nz M_cx M_cw M_cz φM_nx φM_nw φM_nz M_dx M_du M_bx M_bu M_cr M_s M_LT λ_LT φ_LT χ_LT B C_b F_cr"
    ),
    "a term of an interaction, for each case": "i i_ i_h i_l i_s K_LT m_P m_x m_y m_w m_z B_1x B_1y B_1w B_1z",
    "an area or a resistance of a part, to Eurocode 3": "A A_net N_pl,Rd N_u,Rd N_net,Rd N_t,Rd V_eff,1,Rd V_eff,2,Rd",
    "a property of a bolt or its group, to Eurocode 3": "F_Rd F_Rd, F_v,Rd F_b,Rd F_b,Rd, F_b,Rd,max α_b k_ L_j β_Lf",
    "a slip resistance to Eurocode 3": "F_s,Rd F_s,Rd,ser ΣF_s,Rd ΣF_s,Rd,ser",
    "a distance or a hole's size in the direction considered, to Eurocode 3": "e_ p_ p_s d_",
    "Eurocode 3's γM2, which it gives separately for sections and for connections": "γ_M",
    "a step towards a bending resistance to Eurocode 3, for each sign of the moment": (
        "M_b,Rd M_c,y,Rd M_c,u,Rd M_c,v,Rd M_Rk λ̄_LT Φ_LT"
    ),
    "an interaction to Eurocode 3, for one case of loading": "η η_s η_m",
    "the resistance or safety factor of a limit state": "φ Ω",
}
MAY_REPEAT = {name for names in REPEATED.values() for name in names.split()}


def clashes(parts):
    """Each symbol that has two units, or two values without being listed above, with the parts that it is in."""
    uses = defaultdict(list)
    for part in parts:
        for entry in part.entries:
            for symbol in symbols_in(entry):
                uses[symbol.name].append((symbol, part.title))
    found = {}
    for name, used in uses.items():
        units = {symbol.unit for symbol, _ in used if symbol.unit}
        # Wind and earthquake act both ways, so only the size of a value is compared.
        values = {round(abs(symbol.value), 7) for symbol, _ in used}
        if len(units) > 1 or (len(values) > 1 and name.rstrip("0123456789") not in MAY_REPEAT):
            found[name] = sorted({title for _, title in used})
    return found


def test_a_clash_is_found():
    work = Working(SI)
    work.part("Loads")
    work.force("T", 1.5 * Symbol("L", 40), "Design tension")
    work.part("Slenderness")
    work.ratio("λ", Symbol("L", 3000) / Symbol("r", 15), "Slenderness ratio")
    assert clashes(work.parts()) == {"L": ["Loads", "Slenderness"]}


def test_no_worked_example_has_a_clash():
    found = {}
    for name, case in cases(
        "core", "full", "corrections", "worked", "outside", "struts", "bending", "eurocode"
    ).items():
        with suppress(InputError):
            found[name] = clashes(run(case["calc"]).parts)
    assert len(found) > 100
    assert {name: symbols for name, symbols in found.items() if symbols} == {}


def test_no_random_calculation_has_a_clash():
    for document, report in random_reports(11, 500):
        assert clashes(report.parts) == {}, document
