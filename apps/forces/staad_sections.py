"""Turns a line of STAAD.Pro's MEMBER PROPERTY input into a section name that the catalogues can match."""

from __future__ import annotations

import re

from apps.forces.units import Unit

_WORD = re.compile(r"""'([^']*)'|"([^"]*)"|(\S+)""")
_SIZE = re.compile(r"\b(TH|WT|DT|OD|ID) (\d{0,9}\.?\d{1,12}(?:E[-+]?\d)?)\.?(?!\S)")


def section_name(specification: str, unit: Unit | None) -> str:
    """From the words after TABLE, as in `ST ISA50X50X6`, `'ISA' ST 'ISA50X50X6'` or `ST PIPE OD 0.06 ID 0.05`."""
    words = ["".join(groups) for groups in _WORD.findall(specification)]
    table = words.pop(0) if words and specification[0] in "'\"" else ""
    if len(words) < 2:
        return ""
    arrangement, name, extras = words[0], words[1], " ".join(words[2:]).upper()
    if name.upper() in ("TUBE", "PIPE") and unit and arrangement.upper() == "ST":
        sizes = {key: float(value) * unit.size for key, value in _SIZE.findall(extras)}
        if hollow := _hollow_section(sizes, metric=unit.system == "SI"):
            return hollow
    if table and not re.search("[A-WYZ]", name.upper()):
        name = f"{table} {name}"
    # The spacing of a pair is the gusset's thickness. Anything else, such as a cover plate, makes another section.
    return " ".join(f"{arrangement} {name} {re.sub(r'SP [^ ]+', '', extras)}".split())


def _hollow_section(sizes: dict[str, float], *, metric: bool) -> str:
    if sizes.keys() == {"TH", "WT", "DT"}:
        depth, width = sorted((sizes["DT"], sizes["WT"]), reverse=True)
        family = "HSS" if not metric else "SHS " if depth == width else "RHS "
        return family + _joined(depth, width, sizes["TH"])
    if sizes.keys() == {"OD", "ID"} and 0 < sizes["ID"] < sizes["OD"]:
        return ("CHS " if metric else "HSS") + _joined(sizes["OD"], (sizes["OD"] - sizes["ID"]) / 2)
    if sizes.keys() == {"OD", "ID"} and not sizes["ID"]:
        return f"ROD {_joined(sizes['OD'])}{'' if metric else ' in'}"
    return ""


def _joined(*sizes: float) -> str:
    return "x".join(f"{round(size, 4):g}" for size in sizes)
