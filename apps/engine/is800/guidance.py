"""IS 800's own terms and usual values, for forms."""

from apps.engine.guidance import PINNED, Guidance, UsualFactors

GUIDANCE = Guidance(
    labels={
        "member.stitch_spacing": "Tack spacing",
        "connection.bolts.slip": "Friction grip (HSFG) connection",
        "load.cb": "Factor c₁",
        "load.moment_x": "Design moment Mx (Mz in IS 800)",
    },
    usual_factors=(
        UsualFactors(PINNED, 1, 1, "Table 11"),
        UsualFactors("Pair on a gusset", 0.85, 1, "7.5.2, with two bolts or more, or welds", ("angle",), True),
        UsualFactors("One end fixed", 0.8, 0.8, "Table 11, with no sway"),
        UsualFactors("Both ends fixed", 0.65, 0.65, "Table 11, with no sway"),
    ),
)
