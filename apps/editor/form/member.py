"""The fields of the basis, the member and its load."""

from __future__ import annotations

from apps.editor.form.fields import (
    OTHER,
    Choices,
    Field,
    Group,
    Offer,
    advanced,
    announced,
    as_choices,
    if_supported,
    shown_if,
)
from apps.editor.form.state import FormState
from apps.editor.usual import usual
from apps.engine.describe import SERVICE_LOADS
from apps.engine.geometry.section import Shape
from apps.engine.materials import STEEL_GRADES
from apps.engine.procedure.loads import SYMBOLS, TWO_WAY
from apps.engine.standards import STANDARDS
from apps.engine.supported import FEATURES
from apps.engine.working.numbers import show
from apps.quantities.load_cases import join_cases

SHAPES: dict[Shape, str] = {
    "angle": "Angle",
    "plate": "Plate",
    "channel": "Channel",
    "tee": "Tee",
    "i_section": "I-section",
    "rect_hollow": "Rectangular hollow",
    "round_hollow": "Round hollow",
    "rod": "Threaded rod",
}
_FLANGED = {
    "depth": "Depth",
    "width": "Flange width",
    "web_thickness": "Web thickness",
    "flange_thickness": "Flange thickness",
    "root_radius": "Root radius",
}
DIMENSIONS: dict[Shape, dict[str, str]] = {
    "angle": {
        "long_leg": "Long leg",
        "short_leg": "Short leg",
        "thickness": "Thickness",
        "root_radius": "Root radius",
        "toe_radius": "Toe radius",
    },
    "plate": {"width": "Width", "thickness": "Thickness"},
    "channel": _FLANGED,
    "tee": _FLANGED | {"web_thickness": "Stem thickness"},
    "i_section": _FLANGED,
    "rect_hollow": {"depth": "Depth", "width": "Width", "thickness": "Design wall thickness"},
    "round_hollow": {"diameter": "Diameter", "thickness": "Design wall thickness"},
    "rod": {"diameter": "Diameter"},
}
_DIMENSION_ORDER = "long_leg short_leg diameter depth width thickness web_thickness flange_thickness"
ARRANGEMENTS = {"single": "Single", "back_to_back": "Two, back to back", "star": "Two, in a star"}
UNIT_SYSTEMS = {"SI": "SI: mm, kN", "US": "US: in, kip"}
REVERSALS = {"": "None declared", "wind": "By wind or earthquake: a tie that goes slack", "other": "By other loads"}


def steel(name: str, label: str, *, optional: bool = False) -> tuple[Field, ...]:
    """A steel grade, or its two strengths. A plate's steel is optional, and its default depends on the member's."""

    def grades(state: FormState) -> Choices:
        own_first = sorted(STEEL_GRADES.values(), key=lambda grade: grade.catalogue != state.standard.catalogue)
        choices = {**as_choices(grade.name for grade in own_first), OTHER: "Other…"}
        member = STEEL_GRADES.get(state["member.steel"])
        blank = f"{member.plate_grade} (default)" if member and member.plate_grade else "As the member"
        return {"": blank, **choices} if optional else choices

    return (
        Field(name, label, "name", choices=grades, required=not optional),
        *shown_if(
            lambda s: s[name] == OTHER,
            Field(f"{name}.fy", "Yield stress", "stress", required=True),
            Field(f"{name}.fu", "Tensile strength", "stress", required=True),
        ),
    )


def dimension(section: str, key: str, label: str) -> Field:
    optional = key.endswith("radius")
    return Field(f"{section}.{key}", label, "length", required=not optional, placeholder="0" if optional else "")


def _member_dimension(key: str) -> Field:
    optional = key.endswith("radius")
    return Field(
        f"member.section.{key}",
        lambda s: DIMENSIONS[s.shape].get(key, key.replace("_", " ").capitalize()),
        "length",
        lambda s: not s.named and key in DIMENSIONS[s.shape],
        required=not optional,
        placeholder="0" if optional else "",
    )


def _may_be_hot_finished(state: FormState) -> bool:
    """A catalogue tube that is hot finished says so itself."""
    return state.shape.endswith("hollow") and not (state.named_section and state.named_section.hot_finished)


def _typed_force(state: FormState) -> bool:
    return state["loads"] != "service"


def _tension_label(state: FormState) -> str:
    return "ASD tension" if state.standard.methods and state["method"] == "ASD" else "Factored tension"


def _service_slip(state: FormState) -> bool:
    return state.slip and state["connection.bolts.slip.at"] == "service"


def _service_load(key: str, label: str) -> Field:
    name = f"load.{key}"
    if SYMBOLS[key] not in TWO_WAY:
        return Field(name, label, "cases", help="Tension is positive" if key == "dead" else "")

    def words(state: FormState) -> str:
        force = state.number(name, "force")
        return f"Acts both ways, as ±{show(abs(force))}" if force else ""

    def one_way(state: FormState) -> list[Offer]:
        offer = Offer.setting("One way only", {name: join_cases([state[name].strip()])})
        return [offer] if state.number(name, "force") else []

    field = Field(name, label, "cases", placeholder="both ways", help=words, offers=one_way)
    return if_supported(field) if name in FEATURES else field


def _partial_factor(key: str, use: str) -> Field:
    label = f"γ{key.upper()}, {use}"
    return Field(f"partial_factors.{key}", label, "ratio", lambda s: s.has("partial_factors"), placeholder="as annex")


BASIS = Group(
    "Calculation",
    (
        Field("title", "Title", "text", placeholder="Such as: bottom chord, truss T1", width=6),
        Field("standard", "Standard", "name", required=True, choices=as_choices(STANDARDS)),
        *shown_if(
            lambda s: s.standard.methods,
            Field("method", "Method", "name", required=True, choices=lambda s: as_choices(s.standard.methods)),
        ),
        *shown_if(
            lambda s: s.standard.annexes,
            Field("annex", "National Annex", "name", required=True, choices=lambda s: as_choices(s.standard.annexes)),
        ),
        Field(
            "units",
            "Units",
            "name",
            required=True,
            choices=lambda s: {system: UNIT_SYSTEMS[system] for system in s.standard.unit_systems},
        ),
        *advanced(
            *announced(
                _partial_factor("m0", "cross-sections"),
                _partial_factor("m1", "buckling"),
                _partial_factor("m2", "net sections"),
            )
        ),
    ),
    more="Partial factors for another country",
)
MEMBER = Group(
    "Member",
    (
        Field("shape", "Shape", "selector", choices=lambda s: {k: SHAPES[k] for k in SHAPES if k in s.standard.shapes}),
        Field(
            "member.section",
            "Section",
            "section",
            lambda s: s.named,
            True,
            placeholder=lambda s: usual(s.standard).search_hint,
            width=4,
        ),
        *map(_member_dimension, (*_DIMENSION_ORDER.split(), "root_radius", "toe_radius")),
        Field(
            "member.arrangement",
            "Arrangement",
            "name",
            lambda s: len(s.arrangements) > 1,
            choices=lambda s: {key: ARRANGEMENTS[key] for key in s.arrangements},
            default="single",
        ),
        Field("member.length", "Length", "length", placeholder=lambda s: "" if s.buckles else "optional"),
        *steel("member.steel", "Steel"),
        *announced(if_supported(Field("member.hot_finished", "Hot finished", "flag", _may_be_hot_finished))),
        *advanced(
            Field("by_dimensions", "Give the section by its dimensions", "part", lambda s: s.in_catalogues, width=6),
            Field("member.properties.area", "Area override", "area", help="For one component"),
            Field("member.properties.r_min", "Minimum r override", "length", help="For the whole member"),
            Field("member.stitch_spacing", "Connector spacing", "length", lambda s: s.arrangement != "single"),
        ),
    ),
    more="Custom dimensions and overrides",
)
LOAD = Group(
    "Load",
    (
        Field("loads", "Given as", "selector", choices={"design": "Design force", "service": "Service loads"}),
        *shown_if(
            _typed_force,
            Field("load.tension", _tension_label, "force", placeholder="none"),
            Field("load.compression", "Compression", "force", placeholder="none"),
            if_supported(Field("load.service_tension", "Service tension", "force", _service_slip, help="For slip")),
        ),
        *shown_if(
            lambda s: not _typed_force(s),
            *(_service_load(key, label) for key, label in SERVICE_LOADS.items()),
            if_supported(
                Field(
                    "load.combinations",
                    "Combinations",
                    "name",
                    choices=lambda s: (
                        {"": f"{' '.join(s.standard.combinations[:1])} (default for this edition)"}
                        | dict(as_choices(s.standard.combinations))
                    ),
                    width=4,
                )
            ),
        ),
        *advanced(
            Field(
                "load.reversal",
                "Reversal of stress",
                "name",
                choices=REVERSALS,
                help="A tie that goes slack is not relied on in compression, and the sheet says so",
                width=6,
            ),
            Field("load.includes_seismic", "The design forces include earthquake", "flag", _typed_force, width=6),
            *announced(
                Field(
                    "load.includes_seismic",
                    "The design forces include earthquake",
                    "flag",
                    lambda s: _typed_force(s) and s.has("load.seismic"),
                    width=6,
                )
            ),
            Field("load.source", "Source of the force", "text", placeholder="Model, member and case", width=6),
        ),
    ),
    more="Reversal, source and more",
)
