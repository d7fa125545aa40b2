"""The Eurocodes' symbols and terms for the shared working. Their major axis is y-y, and their minor axis z-z."""

from __future__ import annotations

from apps.engine.procedure.member_properties import Axis, Properties
from apps.engine.working.notation import Notation

AXIS_LETTERS = {"x": "y", "y": "z"}
SECTION_NOTATION = {"u": "u", "v": "v", "S": "W_el,", "Z": "W_pl,"}
LOADS = {"D": "G_k", "L": "Q_k", "L_r": "Q_k,roof", "S": "Q_k,snow", "W": "Q_k,wind"}
# The shared symbols that name an axis, and what they become.
WITH_AXIS = {
    **{"r_{}": "i_{}", "I_{}": "I_{}", "c_{}": "c_{}", "e_{}": "e_{}", "{}_o": "{}_0", "K_{}": "k_{}"},
    **{"W_el,{}": "W_el,{}", "W_el,{}c": "W_el,{}c", "W_pl,{}": "W_pl,{}", "L_cr,{}": "L_cr,{}", "M_{}": "M_{},Ed"},
    **{"i_{}": "j_{}"},  # A star's second moments per unit area.
    **{f"M_{kind}{{}}{tag}": f"M_{kind}{{}}{tag}" for kind in ("", "e", "r") for tag in (",t", ",c", ",te", ",ce")},
    **{"M_r{}": "M_r{}"},
}

NOTATION = Notation(
    symbols={
        **LOADS,
        **{f"{name}{'' if '_' in name else '_'}case": f"{own}," for name, own in LOADS.items()},
        **{
            shared.format(axis): own.format(letter)
            for shared, own in WITH_AXIS.items()
            for axis, letter in AXIS_LETTERS.items()
        },
        **{"C": "N_c,Ed", "F_j": "F_Ed", "T_s": "N_t,Ed,ser", "C_s": "N_c,Ed,ser", "F_s": "F_Ed,ser"},
        **{"T_l": "N_l", "T_m": "N_m", "T_d": "N_t,Rd", "N_t": "N_t,min,Rd", "N_c": "N_c,Rd"},
        **{"N_y": "N_pl,Rd", "N_u": "N_u,Rd", "N_n": "N_net,Rd", "N_b": "V_eff,Rd"},
        **{"A_g": "A", "A": "A_sec", "A_n": "A_net", "A_e": "A_eff", "g": "p", "g_": "p_s"},
        **{"r": "i", "r_u": "i_u", "r_v": "i_v", "r_o": "i_0", "r_i": "i_min", "r_min": "i_min", "r_g": "i_g"},
        **{"r_2": "i_2", "i_xy": "j_yz", "i_r": "j_r", "J": "I_t", "J_": "I_t", "C_w": "I_w"},
        **{"K_z": "k_T", "L_b": "L_LT", "C_LT": "C_1", "E_s": "E"},
        **{"β_w": "β_a", "β_weld": "β_w"},  # The shared βw is an angle's monosymmetry constant.
    },
    terms={
        **{f"about {axis}": f"about {own}-{own}" for axis, own in AXIS_LETTERS.items()},
        **{f"the {axis} axis": f"the {own}-{own} axis" for axis, own in AXIS_LETTERS.items()},
        **{"Dead": "Permanent", "IS 800 section 12, AISC 341": "EN 1998"},
        **{"Block shear": "Block tearing", "block shear": "block tearing"},
        **{"standard hole": "normal hole", "calculated as standard": "calculated as normal"},
        **{"Design strength": "Design resistance", "design strength": "design resistance"},
        **{"Effective length for": "Buckling length for", "Effective length: the": "Buckling length: the"},
        **{"effective length factor": "buckling length factor", "Strength of the": "Resistance of the"},
        **{"Effective length factors": "Buckling length factors", "Live": "Imposed", "Roof live": "Imposed on a roof"},
        **{"kx and ky": "Lcr / L about y-y and z-z", "effective length factors": "buckling length factors"},
        **{"Flexural-torsional": "Torsional-flexural", "strengths in kN": "resistances in kN"},
    },
    axial_forces=("Nt", "Nc"),
    connector_spacing="Spacing of the packs",
)


def axis_letter(properties: Properties, axis: Axis) -> str:
    return properties.letter(axis) if properties.on_principal_axes else AXIS_LETTERS[axis]
