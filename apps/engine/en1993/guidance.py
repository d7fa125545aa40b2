"""The Eurocodes' own terms and usual values, for forms."""

from apps.engine.guidance import PINNED, Guidance, UsualFactors

GUIDANCE = Guidance(
    labels={
        "annex=recommended": "Recommended values",
        "annex=UK": "UK National Annex",
        "loads=service": "Characteristic actions",
        "load.tension": "Tension Nt,Ed",
        "load.compression": "Compression Nc,Ed",
        "load.service_tension": "Tension Nt,Ed,ser",
        "load.dead": "Permanent Gk",
        "load.live": "Imposed Qk",
        "load.roof_live": "Imposed on the roof",
        "load.moment_x": "Moment My,Ed",
        "load.moment_y": "Moment Mz,Ed",
        "load.cb": "Factor C₁",
        "member.buckling.kx": "Lcr,y / L",
        "member.buckling.ky": "Lcr,z / L",
        "member.buckling.kz": "Lcr,T / L",
        "member.properties.r_min": "Minimum i override",
        "member.stitch_spacing": "Spacing of the packs",
        "connection.elsewhere.net_ratio": "Anet / A",
        "connection.elsewhere.shear_lag": "Reduction for shear lag",
        "connection.bolts.grade": "Class",
        "connection.bolts.pitch": "Pitch p₁",
        "connection.bolts.end": "End distance e₁",
        "connection.bolts.hole_type=standard": "Normal",
        "connection.bolts.hole_diameter": "Hole diameter d₀",
        "connection.bolts.slip": "Slip-resistant, category B or C (otherwise category A)",
        "connection.bolts.slip.at": "Category",
        "connection.bolts.slip.at=ultimate": "C: no slip at the ultimate limit state",
        "connection.bolts.slip.at=service": "B: no slip at the serviceability limit state",
        "connection.welds.size": "Leg length z",
        "connection.welds.throat": "Throat a",
        "options.exposed": "Exposed to the weather or other corrosive influences",
    },
    unused=frozenset(
        {"connection.bolts.punched", "connection.edges", "connection.welds.site", "connection.welds.electrode"}
    ),
    axes=("y-y", "z-z"),
    usual_factors=(
        UsualFactors(PINNED, 1, 1, "the system length"),
        UsualFactors("Member of a truss", 0.9, 1, "BB.1.1, with the web in the truss's plane", ("i_section",)),
        UsualFactors("Chord of a truss", 0.9, 0.9, "BB.1.3", ("rect_hollow", "round_hollow")),
    ),
)
