"""A key to the symbols that a working uses without deriving them, and that a checker cannot look up in the standard."""

from __future__ import annotations

from collections.abc import Sequence

from apps.engine.tie import Tie
from apps.engine.working.entries import Part, Step, symbols_in

# An entry also explains its numbered forms, as in L_v2.
MEANINGS = {
    "L_m": "length of the member",
    "L_b": "length between lateral restraints",
    "H": "long side of the tube",
    "B": "short side of the tube",
    "H_s": "side of the tube that is parallel to the gusset",
    "B_s": "side of the tube that is across the gusset",
    "D_o": "outside diameter",
    "b_1": "width of the long leg",
    "b_2": "width of the short leg",
    "b_c": "width of the connected element",
    "b_o": "width of the outstanding leg",
    "c_x": "x̄ in the inputs",
    "c_y": "ȳ in the inputs",
    "λ_el": "width-to-thickness ratio of the element",
    "s_c": "spacing of the connectors between the two sections",
    "t_g": "thickness of the gusset",
    "t_pk": "thickness of the packing",
    "L_v": "length of a shear plane",
    "L_t": "width of a tension plane",
    "t_s": "thickness of the web, stem, flange or leg that the block cuts",
    "h_s": "height of that part which tears out with the block",
    "n_n": "number of shear planes through the threads",
    "n_s": "number of shear planes through the shank",
    "l_j": "length of the connection",
    "l_g": "grip length",
    "l_s": "length of a slotted hole",
    "l_e": "end distance",
    "e_s": "edge distance",
    "p_c": "smallest distance between the centres of two bolts",
    "l_1": "length of the first side weld (at an angle's heel)",
    "l_2": "length of the second side weld",
    "b_w": "distance between the side welds, or length of the end weld",
    "l_min": "length of the shortest weld",
    "b_p": "projection of the wider plate",
    "l_wh": "length over which the force spreads into the gusset",
    "g_wh": "width from which that spread starts",
    "K_g": "effective length factor of the gusset",
    "k_g": "factor on the force in the lug angle",
    "k_m": "factor on the force between the lug angle and the member",
    "D_e": "diameter of the eyebar's head",
    "R_j": "strength of the connection",
}


def symbol_key(tie: Tie, parts: Sequence[Part]) -> tuple[str, ...]:
    """Phrases such as `$L_v$ length of a shear plane`. A symbol that has its own step or description is left out."""
    entries = [entry for part in parts for entry in part.entries]
    derived = {entry.symbol.name for entry in entries if isinstance(entry, Step)}
    used = {symbol.name for entry in entries for symbol in symbols_in(entry)} - derived
    marked = {f"${form}$" for name in used for form in (name, name.rstrip("0123456789"))}
    described = " ".join(entry.words for entry in entries if isinstance(entry, Step))
    named = ((tie.notation.words(f"${name}$"), meaning) for name, meaning in MEANINGS.items())
    return tuple(f"{name}\u00a0{meaning}" for name, meaning in named if name in marked and name not in described)
