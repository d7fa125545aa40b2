"""Seeded random calc files over every standard, member and joint, for property tests."""

import random
from functools import cache

from apps.catalogues.families import FAMILIES
from apps.catalogues.tables import all_sections
from apps.engine import supported
from apps.engine.errors import InputError
from apps.engine.geometry.faces import connected_face
from apps.engine.standards import STANDARDS
from apps.engine.working.units import UNITS
from tests.engine.examples import run

HOLE_TYPES = ("oversize", "short_slot_across", "short_slot_along", "long_slot_across", "long_slot_along")
STEELS = {
    "IS": ["E250", "E350", "E450"],
    "AISC": ["A36", "A572-50", "A992", "A1085"],
    "EN": ["S235", "S275", "S355", "S460N"],
}
LUGS = {"IS": ["ISA 75x75x8", "ISA 100x75x8"], "EN": ["L 80x80x8", "L 100x75x8"]}


@cache
def _sections(shape, catalogue):
    return [it for it in all_sections().values() if it.shape == shape and FAMILIES[it.family].catalogue == catalogue]


class Maker:
    """Makes one calc file. Most are possible joints; few would pass."""

    def __init__(self, rng, standard=None, shape=None, units=None):
        self.rng = rng
        self.standard = STANDARDS[standard or rng.choice([*STANDARDS, "IS 800:2007"])]
        self.catalogue = self.standard.catalogue
        self.units = UNITS[units or rng.choice([self.standard.unit_systems[0], *self.standard.unit_systems])]
        self.shape = shape or rng.choice([*self.standard.shapes, "plate", "plate", "angle", "angle"])

    def maybe(self, chance):
        return self.rng.random() < chance

    def has(self, feature, chance):
        return feature in self.standard.features and self.maybe(chance)

    def size(self, low, high):
        """A round length between two figures in mm."""
        value = self.rng.uniform(low, high)
        return round(value) if self.units.system == "SI" else max(round(value / 25.4 * 16), 1) / 16

    def plate(self, width=None):
        return {"shape": "plate", "width": width or self.size(80, 400), "thickness": self.size(5, 25)}

    def make(self):
        rng = self.rng
        connected = rng.choice(supported.CONNECTED[self.shape] or [None])
        arrangement = rng.choice(supported.arrangements(self.shape, connected))
        joint = rng.choice(supported.connection_types(self.standard, self.shape, connected) or [None])
        section, face = self.section(connected)
        member = {"section": section, "steel": rng.choice(STEELS[self.catalogue]), "arrangement": arrangement}
        if self.maybe(0.7):
            member["length"] = self.size(1000, 6000)
        connection = {"connected": connected} if connected else {}
        if joint:
            connection[joint] = getattr(self, joint)(face)
        if joint in ("bolts", "welds"):
            connection |= self.parts(connection, joint, arrangement, face)
        calc = {"format": 1, "standard": self.standard.name, "units": self.units.system}
        if self.standard.methods:
            calc["method"] = rng.choice(self.standard.methods)
        if self.standard.annexes and self.maybe(0.5):
            calc["annex"] = self.standard.annexes[-1]
        if self.has("partial_factors", 0.15):
            calc["partial_factors"] = {"m0": 1.05, "m1": 1.1, "m2": 1.2}
        return calc | {"member": member, "connection": connection, "load": self.load(), "options": self.options(joint)}

    def section(self, connected):
        if self.shape == "rod":
            return {"shape": "rod", "diameter": self.size(12, 50)}, None
        if self.shape == "plate":
            plate = self.plate()
            return plate, (-plate["width"] / 2, plate["width"] / 2, ())
        section = self.rng.choice(_sections(self.shape, self.catalogue))
        face = connected_face(section.in_units(self.units.system), connected)
        return section.name, (face.low, face.high, face.ribs)

    def bolts(self, face):
        rng, (low, high, ribs) = self.rng, face
        diameters = self.standard.bolt_diameters[self.units.system]
        d = rng.choice([size for size in diameters[:7] if size * 4 < high - low] or diameters[:1])
        step = 1 if self.units.system == "SI" else 1 / 8
        spots = [n * step for n in range(int((low + d) / step), int((high - d) / step) + 1)]
        spots = [y for y in spots if all(y + d * 0.7 < rib.toe_low or y - d * 0.7 > rib.toe_high for rib in ribs)]
        lines = []
        for y in rng.sample(spots, min(len(spots), rng.choice([1, 2, 3, 4, 6]))):
            if all(abs(y - other) > 1.8 * d for other in lines):
                lines.append(y)
        bolts = {"diameter": d, "grade": rng.choice(self.standard.bolt_grades)}
        pitch, end = d * rng.choice([2.5, 3, 4]), d * rng.choice([1.5, 2, 2.5])
        if self.maybe(0.3):
            rows = [(row, y) for y in lines or [0] for row in rng.sample(range(5), rng.randint(1, 3))]
            bolts["holes"] = [[end + row * pitch, y] for row, y in rows]
        else:
            bolts |= {
                "lines": sorted(lines) or [0],
                "per_line": rng.choice([1, 2, 3, 4, 6, 9]),
                "pitch": pitch,
                "end": end,
            }
            if len(lines) > 1 and self.maybe(0.4):
                bolts["stagger"] = pitch / 2
        extras = {"hole_type": rng.choice(HOLE_TYPES), "punched": True, "threaded_planes": rng.choice([0, 1])}
        bolts |= {key: value for key, value in extras.items() if self.maybe(0.15)}
        if self.has("connection.bolts.slip", 0.2):
            bolts |= {"slip": {"mu": rng.choice([0.3, 0.5])}, "grade": "A325" if self.catalogue == "AISC" else "8.8"}
            if self.has("connection.bolts.slip.at", 0.4):
                bolts["slip"]["at"] = "service"
        return bolts

    def welds(self, face):
        length = self.size(60, 900)
        sides = [length, self.rng.choice([length, self.size(60, 600)])]
        end = "hollow" not in self.shape and self.maybe(0.4)
        return {
            "throat" if self.has("connection.welds.throat", 0.6) else "size": self.size(3, 10),
            "sides": [0, 0] if end and self.maybe(0.2) else sides,
            "end": end,
            "site": self.maybe(0.2),
        }

    def pin(self, face):
        width = face[1] - face[0]
        clearance = self.units.pick(si=1, us=1 / 32) * self.rng.choice([1, 2])
        if self.has("connection.pin.eyebar", 0.4):
            eyebar = {"head_diameter": 2.5 * width, "transition_radius": 2.5 * width}
            return {"diameter": width, "hole_diameter": width + clearance, "eyebar": eyebar}
        return {"diameter": width / 4, "hole_diameter": width / 4 + clearance, "a": self.size(40, 120)}

    def parts(self, connection, joint, arrangement, face):
        rng, connected = self.rng, connection.get("connected")
        if supported.takes_splice(self.shape, joint) and self.maybe(0.5):
            width, covers = face[1] - face[0], rng.choice([0, 1, 2])
            splice = {"other": self.plate(width + rng.choice([0, self.size(20, 80)])), "covers": covers}
            cover = self.plate(width - (self.size(20, 30) if joint == "welds" else 0))
            return {"splice": splice | ({"cover": cover} if covers else {})}
        parts = {}
        fits_lug = supported.takes_lug(self.shape, connected, arrangement, joint) and "lines" in connection["bolts"]
        if fits_lug and self.has("connection.lug", 0.5):
            counts = {"gusset_bolts": rng.randint(1, 5), "member_bolts": rng.randint(2, 7)}
            parts["lug"] = {"section": rng.choice(LUGS[self.catalogue]), **counts}
        elif connected != "slot" and self.maybe(0.15):
            parts["packing"] = {"thickness": self.size(2, 14), "plates": rng.choice([1, 2])}
        if supported.needs_gusset(self.shape, connected, joint, "lug" in parts) or self.maybe(0.7):
            parts["gusset"] = {"thickness": self.size(6, 25)}
            if self.maybe(0.25):
                parts["gusset"]["width"] = face[1] - face[0] + self.size(60, 400)
        return parts | ({"edges": "sheared"} if self.maybe(0.15) else {})

    def load(self):
        def force(low, high):
            return round(self.units.force_from("SI", self.rng.uniform(low, high)), 1)

        kind = self.rng.choice(["none", "typed", "typed", "reversing", "service", "service"])
        if kind == "service":
            others = {
                key: force(-40, 150) for key in ("live", "roof_live", "snow", "wind", "seismic") if self.maybe(0.4)
            }
            if "load.seismic" not in self.standard.features:
                others.pop("seismic", None)
            return {"dead": force(-10, 200), **others}
        if kind == "reversing":
            return {
                "tension": force(10, 500),
                "compression": force(0, 50),
                "reversal": self.rng.choice(["wind", "other"]),
            }
        return {"tension": force(10, 500)} if kind == "typed" else {}

    def options(self, joint):
        options = {"rupture_method": "alpha", "tabulated_u": True, "ubs": 0.5, "exempt_from_minimum_force": True}
        options["weld_method"] = "directional"
        chosen = {key: value for key, value in options.items() if self.has(f"options.{key}", 0.12)}
        if joint == "bolts" and self.maybe(0.2):
            chosen["credit_leading_bolts"] = True
        return chosen | ({"exposed": True} if self.maybe(0.1) else {})


def random_calc(rng, **fixed):
    """A calc file that may be refused. Fix any of `standard`, `shape` and `units`."""
    return Maker(rng, **fixed).make()


def random_reports(seed, count, **fixed):
    """`count` pairs of a calc file that the engine accepts and its report."""
    rng = random.Random(seed)
    while count:
        document = random_calc(rng, **fixed)
        try:
            report = run(document)
        except InputError:
            continue
        count -= 1
        yield document, report
