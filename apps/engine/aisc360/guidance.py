"""AISC's own terms and usual values, for forms."""

from apps.engine.guidance import PINNED, Guidance, UsualFactors

RECOMMENDED = "the Commentary's recommended value, with no sway"
GUIDANCE = Guidance(
    labels={"member.lateral_length": "Unbraced length Lb", "load.cb": "Factor Cb"},
    unused=frozenset({"connection.bolts.punched", "connection.welds.site"}),
    usual_factors=(
        UsualFactors(PINNED, 1, 1, "as for a member of a truss or a braced frame"),
        UsualFactors("One end fixed", 0.8, 0.8, RECOMMENDED),
        UsualFactors("Both ends fixed", 0.65, 0.65, RECOMMENDED),
    ),
)
