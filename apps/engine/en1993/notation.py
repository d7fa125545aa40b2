"""The Eurocodes' symbols and terms for the shared working. Their major axis is y, and their minor axis z."""

from __future__ import annotations

from apps.engine.working.notation import Notation

NOTATION = Notation(
    symbols={
        **{"D": "G_k", "L": "Q_k", "L_r": "Q_k,roof", "S": "Q_k,snow", "W": "Q_k,wind"},
        **{"C": "N_c,Ed", "F_j": "F_Ed", "T_s": "N_t,Ed,ser", "C_s": "N_c,Ed,ser", "F_s": "F_Ed,ser"},
        **{"T_l": "N_l", "T_m": "N_m", "T_d": "N_t,Rd", "N_y": "N_pl,Rd", "N_u": "N_u,Rd"},
        **{"A_g": "A", "A": "A_sec", "A_n": "A_net", "g": "p", "g_": "p_s"},
        **{"r": "i", "r_x": "i_y", "r_y": "i_z", "r_v": "i_v", "r_o": "i_o"},
        **{"i_x": "j_y", "i_y": "j_z", "i_xy": "j_yz", "i_r": "j_r"},  # A star's second moments per unit area.
    },
    terms={
        "Block shear": "Block tearing",
        "block shear": "block tearing",
        "standard hole": "normal hole",
        "calculated as standard": "calculated as normal",
        "esign strength": "esign resistance",
    },
    connector_spacing="Spacing of the packs",
)
