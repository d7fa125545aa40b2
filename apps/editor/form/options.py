"""The fields of the options and the notes."""

from __future__ import annotations

from apps.editor.form.fields import Field, Group, advanced, if_supported

MINIMUM_FORCES = {
    "provided_member": "The member provided (conservative)",
    "required_member": "The member that strength requires",
}
OPTIONS = Group(
    "Method",
    advanced(
        if_supported(
            Field(
                "options.rupture_method",
                "Rupture with shear lag",
                "name",
                lambda s: s.connected not in (None, "slot", "both_legs") and not s.elsewhere,
                choices={"beta": "β method", "alpha": "α method, for preliminary sizing"},
                default="beta",
                width=4,
            )
        ),
        if_supported(
            Field(
                "options.weld_method",
                "Resistance of the welds",
                "name",
                lambda s: s.welded,
                choices={"simplified": "Simplified method", "directional": "Directional method"},
                default="simplified",
                help="They differ only for an end weld",
                width=4,
            )
        ),
        if_supported(Field("options.ubs", "Block shear Ubs", "ratio", lambda s: s.bolted or s.welded, placeholder="1")),
        if_supported(
            Field(
                "options.tabulated_u",
                "Take U from the Commentary's table",
                "flag",
                lambda s: s.bolted and s.connected not in (None, "both_legs"),
                width=6,
            )
        ),
        Field(
            "options.credit_leading_bolts",
            "Reduce the net section force by the share of the leading bolts",
            "flag",
            lambda s: s.bolted and not s.lug,
            width=6,
        ),
        Field("options.exposed", "Exposed to corrosion, or unpainted", "flag", lambda s: s.bolted, width=6),
        if_supported(
            Field(
                "options.minimum_force",
                "Minimum connection force (10.7) is based on",
                "name",
                lambda s: s.bolted or s.welded,
                choices=MINIMUM_FORCES,
                default="provided_member",
                width=6,
            )
        ),
        if_supported(
            Field(
                "options.exempt_from_minimum_force",
                "Exempt from the minimum connection force",
                "flag",
                lambda s: not s.elsewhere,
                width=6,
            )
        ),
        if_supported(Field("options.pretensioned", "Pretensioned against sag", "flag", width=6)),
    ),
    more="Options and exemptions",
)
NOTES = Group("Notes", (Field("notes", "Notes to print on the sheet", "long_text", width=6),))
