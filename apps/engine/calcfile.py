"""The calc file: its typed form, and `parse`, its one validator of keys, types and ranges.

Whether the values make a connection that can exist, and that the standard covers, is settled by `check`.
"""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Discriminator, Field, Tag, ValidationError

from apps.engine.calcfile_errors import refusal
from apps.engine.working.units import UnitSystem

FORMAT = 1
MOST_HOLES = 400
MOST_LINES = 40
LONGEST_TITLE = 200
LONGEST_NOTES = 4000

MAX_LOAD_CASES = 24

Json = dict[str, Any]
Size = Annotated[float, Field(ge=0.001, le=1e6)]
SizeOrZero = Annotated[float, Field(ge=0, le=1e6)]
Position = Annotated[float, Field(ge=-1e6, le=1e6)]
Force = Annotated[float, Field(ge=-1e7, le=1e7)]
ForceSize = Annotated[float, Field(ge=0, le=1e7)]
Fraction = Annotated[float, Field(ge=0.01, le=1)]
LengthFactor = Annotated[float, Field(ge=0.05, le=10)]
Stress = Annotated[float, Field(ge=1, le=3000)]
Count = Annotated[int, Field(ge=1, le=MOST_HOLES)]
Name = Annotated[str, Field(min_length=1, max_length=100)]

Method = Literal["LRFD", "ASD"]
Arrangement = Literal["single", "back_to_back", "star"]
Connected = Literal["long_leg", "short_leg", "both_legs", "web", "flanges", "flange", "stem", "slot"]
HoleType = Literal[
    "standard", "oversize", "short_slot_across", "short_slot_along", "long_slot_across", "long_slot_along"
]


class Record(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)


class Plate(Record):
    shape: Literal["plate"]
    width: Size
    thickness: Size


class Rod(Record):
    shape: Literal["rod"]
    diameter: Size


class Angle(Record):
    shape: Literal["angle"]
    long_leg: Size
    short_leg: Size
    thickness: Size
    root_radius: SizeOrZero = 0.0
    toe_radius: SizeOrZero = 0.0


class Flanged(Record):
    shape: Literal["channel", "tee", "i_section"]
    depth: Size
    width: Size
    web_thickness: Size
    flange_thickness: Size
    root_radius: SizeOrZero = 0.0


class RectHollow(Record):
    shape: Literal["rect_hollow"]
    depth: Size
    width: Size
    thickness: Size


class RoundHollow(Record):
    shape: Literal["round_hollow"]
    diameter: Size
    thickness: Size


class Strengths(Record):
    fy: Stress
    fu: Stress


def _section_kind(value: Any) -> str | None:
    if isinstance(value, str):
        return "<name>"
    shape = value.get("shape") if isinstance(value, dict) else getattr(value, "shape", None)
    if not isinstance(shape, str):
        return None
    return "<flanged>" if shape in ("channel", "tee", "i_section") else f"<{shape}>"


def _name_or_value(value: Any) -> str:
    return "<name>" if isinstance(value, str) else "<value>"


def _value_or_list(value: Any) -> str:
    return "<list>" if isinstance(value, list) else "<value>"


def _grade_as_text(value: Any) -> Any:
    """People write the grade 8.8 as a number."""
    return str(value) if isinstance(value, float) else value


Dimensions = Plate | Rod | Angle | Flanged | RectHollow | RoundHollow
SectionChoice = Annotated[
    Annotated[Name, Tag("<name>")]
    | Annotated[Plate, Tag("<plate>")]
    | Annotated[Rod, Tag("<rod>")]
    | Annotated[Angle, Tag("<angle>")]
    | Annotated[Flanged, Tag("<flanged>")]
    | Annotated[RectHollow, Tag("<rect_hollow>")]
    | Annotated[RoundHollow, Tag("<round_hollow>")],
    Discriminator(
        _section_kind,
        custom_error_type="section",
        custom_error_message="Give a catalogue name, or dimensions with a shape: plate, rod, angle, channel, tee, "
        "i_section, rect_hollow or round_hollow.",
    ),
]
SteelChoice = Annotated[
    Annotated[Name, Tag("<name>")] | Annotated[Strengths, Tag("<value>")], Discriminator(_name_or_value)
]
Electrode = Annotated[Annotated[Name, Tag("<name>")] | Annotated[Stress, Tag("<value>")], Discriminator(_name_or_value)]
# A list holds alternative cases, each of which acts only with its own sign.
ServiceLoad = Annotated[
    Annotated[Force, Tag("<value>")]
    | Annotated[list[Force], Field(min_length=1, max_length=MAX_LOAD_CASES), Tag("<list>")],
    Discriminator(_value_or_list),
]


class Buckling(Record):
    """`supported.buckling_keys` says which of these a member takes."""

    kx: LengthFactor | None = None
    ky: LengthFactor | None = None
    kz: LengthFactor | None = None
    restraint: Literal["fixed", "hinged"] | None = None
    truss: Literal["planar", "space"] | None = None


class Properties(Record):
    area: Size | None = None
    r_min: Size | None = None


class Member(Record):
    section: SectionChoice
    steel: SteelChoice
    arrangement: Arrangement = "single"
    length: Size | None = None
    properties: Properties = Properties()
    stitch_spacing: Size | None = None
    stitches: Literal["snug", "pretensioned", "welded"] | None = None
    buckling: Buckling | None = None
    hot_finished: bool = False
    lateral_length: SizeOrZero | None = None  # 0 if the compressed edge is held throughout.


class Load(Record):
    tension: ForceSize | None = None
    compression: ForceSize | None = None
    service_tension: ForceSize | None = None  # For slip at service load, when `tension` is typed.
    dead: ServiceLoad | None = None
    live: ServiceLoad | None = None
    roof_live: ServiceLoad | None = None
    snow: ServiceLoad | None = None
    wind: ServiceLoad | None = None
    seismic: ServiceLoad | None = None
    includes_seismic: bool = False  # The design forces come from combinations that include earthquake.
    reversal: Literal["wind", "other"] | None = None
    combinations: Literal["ASCE 7-22", "ASCE 7-16"] | None = None
    source: Annotated[str, Field(max_length=1000)] | None = None  # Where the force came from, for the sheet.
    moment_x: Force | None = None  # Design moments, in kN m or kip-ft.
    moment_y: Force | None = None
    cb: Annotated[float, Field(ge=1, le=3)] | None = None
    cm: Annotated[float, Field(ge=0.4, le=1)] | None = None
    second_order: bool = False

    @property
    def has_moment(self) -> bool:
        return bool(self.moment_x or self.moment_y)

    @property
    def has_earthquake(self) -> bool:
        return bool(self.seismic) or self.includes_seismic


class Slip(Record):
    mu: Annotated[float, Field(ge=0.01, le=1)]
    at: Literal["ultimate", "service"] = "ultimate"


Hole = Annotated[list[Position], Field(min_length=2, max_length=2)]


class Bolts(Record):
    diameter: Size
    grade: Annotated[Name, BeforeValidator(_grade_as_text)]
    threaded_planes: Annotated[int, Field(ge=0, le=2)] | None = None
    hole_type: HoleType = "standard"
    hole_diameter: Size | None = None
    punched: bool = False
    slip: Slip | None = None
    holes: Annotated[list[Hole], Field(min_length=1, max_length=MOST_HOLES)] | None = None
    lines: Annotated[list[Position], Field(min_length=1, max_length=MOST_LINES)] | None = None
    per_line: Count | None = None
    pitch: Size | None = None
    end: Size | None = None
    stagger: SizeOrZero | None = None


class Welds(Record):
    size: Size | None = None  # The leg. Give this or the throat.
    throat: Size | None = None
    sides: Annotated[list[SizeOrZero], Field(min_length=2, max_length=2)]
    end: bool = False
    electrode: Electrode | None = None
    site: bool = False


class Eyebar(Record):
    head_diameter: Size
    transition_radius: Size
    external_nuts: bool = False


class Pin(Record):
    diameter: Size
    hole_diameter: Size
    a: Size | None = None  # An eyebar's follows from its head.
    eyebar: Eyebar | None = None
    steel: SteelChoice | None = None


class GussetBuckling(Record):
    length: Size
    k: LengthFactor


class Gusset(Record):
    thickness: Size
    steel: SteelChoice | None = None
    end: Size | None = None
    width: Size | None = None
    buckling: GussetBuckling | None = None


class Splice(Record):
    other: SectionChoice
    covers: Annotated[int, Field(ge=0, le=2)]  # None at all makes a lap joint.
    cover: Plate | None = None
    other_steel: SteelChoice | None = None
    cover_steel: SteelChoice | None = None


class Lug(Record):
    section: SectionChoice
    gusset_bolts: Count
    member_bolts: Count
    gusset_gauge: Size | None = None
    member_gauge: Size | None = None


class Packing(Record):
    thickness: Size  # In all, between one face of the member and the gusset.
    plates: Annotated[int, Field(ge=1, le=10)] = 1


class Elsewhere(Record):
    """Stands in for a connection that is designed elsewhere, so that the member alone is checked."""

    net_ratio: Fraction
    shear_lag: Fraction
    reference: Annotated[str, Field(max_length=200)] | None = None


class Connection(Record):
    connected: Connected | None = None
    bolts: Bolts | None = None
    welds: Welds | None = None
    pin: Pin | None = None
    elsewhere: Elsewhere | None = None
    gusset: Gusset | None = None
    splice: Splice | None = None
    lug: Lug | None = None
    packing: Packing | None = None
    edges: Literal["rolled", "sheared"] = "rolled"
    gusset_parallel_to: Literal["long_walls", "short_walls"] | None = None
    slot_clearance: SizeOrZero | None = None
    thread_pitch: Size | None = None  # Of a rod, under IS 800.


class Options(Record):
    rupture_method: Literal["beta", "alpha"] = "beta"
    credit_leading_bolts: bool = False
    tabulated_u: bool = False
    ubs: Annotated[float, Field(ge=0.5, le=1)] = 1.0
    exposed: bool = False  # To corrosion; under AISC, unpainted weathering steel.
    exempt_from_minimum_force: bool = False
    minimum_force: Literal["provided_member", "required_member"] = "provided_member"
    pretensioned: bool = False
    concentric: bool = False
    weld_method: Literal["simplified", "directional"] = "simplified"


PartialFactor = Annotated[float, Field(ge=1, le=1.5)]


class PartialFactors(Record):
    m0: PartialFactor | None = None
    m1: PartialFactor | None = None
    m2: PartialFactor | None = None


class Calc(Record):
    format: Annotated[int, Field(ge=FORMAT, le=FORMAT)]
    title: Annotated[str, Field(max_length=LONGEST_TITLE)] = ""
    notes: Annotated[str, Field(max_length=LONGEST_NOTES)] = ""
    standard: Name
    method: Method | None = None
    annex: Name | None = None
    partial_factors: PartialFactors = PartialFactors()
    units: UnitSystem | None = None
    member: Member
    load: Load = Load()
    connection: Connection
    options: Options = Options()

    def section_names(self) -> dict[str, str]:
        """The catalogue names that `check` will ask for, by field."""
        splice, lug = self.connection.splice, self.connection.lug
        choices = {
            "member.section": self.member.section,
            "connection.splice.other": splice.other if splice else None,
            "connection.lug.section": lug.section if lug else None,
        }
        return {field: choice for field, choice in choices.items() if isinstance(choice, str)}

    def as_json(self) -> Json:
        """The document, with just the keys that were given."""
        return self.model_dump(exclude_unset=True, exclude_none=True)


def parse(document: object) -> Calc:
    """Read a decoded JSON document, or raise `InputError` with every fault found."""
    try:
        return Calc.model_validate(document)
    except ValidationError as error:
        raise refusal(error) from None
