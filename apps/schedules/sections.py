"""What the model's section names mean.

A meaning is stored as plain JSON: `section`, a catalogue name; `arrangement`; `connected`, where the name says; and
`label`, all of that in words.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import sha256
from itertools import islice

from apps.catalogues import lookup
from apps.engine.calcfile import Json
from apps.schedules.models import Group, Schedule

MAX_NAMES = 500


@dataclass(frozen=True, slots=True)
class Name:
    exported: str
    meaning: Json  # Empty while in doubt.
    candidates: tuple[Json, ...] = ()
    doubt: str = ""

    @property
    def field(self) -> str:
        return "section_" + sha256(self.exported.encode()).hexdigest()[:16]

    def answered(self, label: str) -> Json:
        return self.meaning or next((each for each in self.candidates if each["label"] == label), {})


def match(exported: str, standard: str) -> Name:
    found = lookup.match(exported, standard)
    if found.reading:
        return Name(exported, _meaning(found.reading))
    return Name(exported, {}, tuple(map(_meaning, found.candidates)), found.doubt)


def match_all(names: Iterable[str], standard: str, known: Json) -> list[Name]:
    """What was settled at an earlier import is not asked again."""
    distinct = islice(dict.fromkeys(filter(None, names)), MAX_NAMES)
    return [Name(name, known[name]) if known.get(name) else match(name, standard) for name in distinct]


def to_keep(schedule: Schedule, group: Group | None, model_sections: Iterable[str]) -> Json:
    """The section that the engineer gave a group, or else the one that these members all have in the model."""
    meanings = [schedule.section_names.get(name) or {} for name in set(model_sections)]
    shared = meanings[0] if meanings and all(meaning == meanings[0] for meaning in meanings) else {}
    return (group.section if group else {}) or shared


def _meaning(reading: lookup.Reading) -> Json:
    meaning = {"section": reading.section.name, "arrangement": reading.arrangement, "label": reading.label}
    return meaning | ({"connected": reading.connected} if reading.connected else {})
