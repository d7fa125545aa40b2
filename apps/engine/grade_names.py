"""The many ways in which engineers write a grade of steel, bolt or electrode."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Literal, cast

# Threads included in the shear planes, threads excluded from them, and slip-critical.
BoltType = Literal["", "N", "X", "SC"]

_FILLER = re.compile(r"ASTM|AWS|GRADE|GR(?!OUP)\.?|(PROPERTY)?\s*CLASS|XX$|[\s_()–-]")
_SPECIFICATION = re.compile(r"^(IS:?(2062|1161|4923)|(BS)?EN(10025[2-6]?|10210|10219)1?|F3125M?)(:\d{4})?,?(?=.)")
_FE_GRADES = {"410": "E250", "440": "E300", "490": "E350", "540": "E410", "570": "E450"}
_BOLT_TYPE = re.compile(r"(?P<grade>\s*(?:ASTM|GROUP|[AF]).*?[\dM\s-])[\s-]*(?P<type>N|X|SC)\s*", re.IGNORECASE)
# Each pattern, and the name that it stands for. A suffix is dropped only if it cannot change a strength.
_SPELLINGS = tuple(
    (re.compile(pattern), name)
    for pattern, name in (
        # IS 2062: the quality, and the older names.
        (r"(E(?:250|300|350|410|450))(?:FE\d{3}W?)?(?:A|BR|B0|BO|B|C)?", r"\1"),
        *((rf"FE{fu}W?[ABC]?", name) for fu, name in _FE_GRADES.items()),
        # EN 10025, EN 10210 and EN 10219: the quality and the delivery condition.
        (r"(S(?:235|275|355))(?:JR|J0|JO|J2|K2)?(?:G[1-4])?(H?)(?:\+(?:AR|N|M))?", r"\1\2"),
        (r"(S4[26]0N)L", r"\1"),
        # ASTM: the metric twin, and the names in CSI's programs.
        (r"([AF]\d+)/\1M(.*)", r"\1\2"),
        (r"(A325|A490)M", r"\1"),
        (r"A992(?:FY)?50", "A992"),
        (r"A53", "A53B"),
        (r"A307[AB]", "A307"),
        # The bolt groups of AISC 360-16.
        *((f"GROUP{letter}", f"GROUP{group}") for letter, group in zip("ABC", (120, 150, 200), strict=True)),
        # AWS electrodes: covered (E7018), solid or metal-cored wire (ER70S-6), flux-cored (E71T-1), submerged arc.
        (r"E(60|70|80|90|100|110)\d\d(?:1?[A-Z][A-Z0-9]*|1)?", r"E\1"),
        (r"ER?(70|80|90|100|110)[SC][A-Z0-9]*", r"E\1"),
        (r"E([6-9]|1[01])[01]T[A-Z0-9/]*", r"E\g<1>0"),
        (r"F([6-9]|1[01])[AP](?:\d+|Z)(?:E[A-Z0-9]+)?", r"E\g<1>0"),
        # IS 814 electrodes, whose first digit gives the tensile strength: EB5426H3.
        (r"E(?:A|B|C|R|RR|S)([45])[1-6]\d\d(?:[A-Z][A-Z0-9]*)?", r"E\g<1>1"),
    )
)


@lru_cache(maxsize=1024)
def key(name: str) -> str:
    """The same text for every spelling of one grade."""
    plain = _SPECIFICATION.sub("", _FILLER.sub("", name.upper()))
    for pattern, replacement in _SPELLINGS:
        if found := pattern.fullmatch(plain):
            plain = found.expand(replacement)
    return plain


def split_bolt_type(name: str) -> tuple[str, BoltType]:
    """Split an American name such as A325-X into the grade and the type of connection."""
    found = _BOLT_TYPE.fullmatch(name)
    return (found["grade"].strip(" -"), cast(BoltType, found["type"].upper())) if found else (name, "")
