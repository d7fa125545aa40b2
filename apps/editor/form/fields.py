"""The editor's fields, and how each kind converts text to a calc file value and back."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar, cast, get_args
from urllib.parse import urlencode

from apps.editor.form.state import FormState, Typed
from apps.engine.calcfile import MAX_LOAD_CASES, MOST_HOLES, MOST_LINES
from apps.engine.working.units import UnitSystem
from apps.quantities import units as quantities
from apps.quantities.load_cases import join_cases, split_cases
from apps.quantities.reading import UnreadableError, read, read_count, split_list, split_pair
from apps.quantities.writing import convert, write

T = TypeVar("T")
Varying: TypeAlias = T | Callable[[FormState], T]
Test = Callable[[FormState], object]
Choices = Mapping[str, str]  # Labels, by value.
# A `part` is a tick box that opens further fields; a `selector` is a list that does; `offers` is a row of buttons.
# None of these is a key of the file.
Kind = (
    quantities.Kind
    | Literal["text", "long_text", "section", "name", "flag", "count", "lengths", "holes", "cases"]
    | Literal["part", "selector", "offers"]
)

ON = "on"
OTHER = "(other)"  # The choice that opens fields for numbers instead of a name.
QUANTITIES = frozenset(get_args(quantities.Kind))
HEADINGS = r"\s*[xX][\s,;]+[yY]\s*"


def value_for(value: Varying[T], state: FormState) -> T:
    return value(state) if callable(value) else value


class Offer(NamedTuple):
    """A button that fills in values."""

    label: str
    name: str
    value: str
    source: str = ""

    @classmethod
    def setting(cls, label: str, values: Typed, source: str = "") -> Offer:
        return cls(label, "offer", urlencode(values), source)


@dataclass(frozen=True, slots=True)
class Field:
    name: str  # Its path in the calc file, unless `key` gives that.
    label: Varying[str]
    kind: Kind
    when: Test = lambda _: True
    required: Varying[bool] = False
    choices: Varying[Choices] | None = None  # Makes it a drop-down list.
    default: str = ""  # The choice that is the same as leaving the key out.
    placeholder: Varying[str] = ""  # What a blank means.
    help: Varying[str] = ""
    offers: Varying[Sequence[Offer]] | None = None
    width: int = 2  # In sixths of the form.
    rare: bool = False
    key: str = ""
    announced: bool = False  # The user is told when another choice sets it aside or brings it back.

    @property
    def path(self) -> str:
        return self.key or self.name

    @property
    def is_stored(self) -> bool:
        return self.kind not in ("part", "selector", "offers")

    @property
    def quantity(self) -> quantities.Kind | None:
        if self.kind in ("lengths", "holes"):
            return "length"
        if self.kind == "cases":
            return "force"
        return cast(quantities.Kind, self.kind) if self.kind in QUANTITIES else None

    @property
    def widget(self) -> str:
        if self.choices is not None:
            return "select"
        widgets = {"flag": "tick", "part": "tick", "long_text": "lines", "holes": "lines", "section": "search"}
        return "buttons" if self.kind == "offers" else widgets.get(self.kind, "input")

    def applies(self, state: FormState) -> bool:
        return (bool(self.when(state)) and self.path not in state.guidance.unused) or self.name in state.carried

    def is_required(self, state: FormState) -> bool:
        return value_for(self.required, state)

    def label_for(self, state: FormState) -> str:
        """In the standard's own words, where it has them."""
        return state.guidance.labels.get(self.name) or value_for(self.label, state)

    def choices_for(self, state: FormState) -> Choices:
        choices, labels = value_for(self.choices or {}, state), state.guidance.labels
        return {value: labels.get(f"{self.name}={value}", label) for value, label in choices.items()}

    def is_given(self, state: FormState) -> bool:
        return state[self.name].strip() not in ("", self.default)

    def read(self, text: str, system: UnitSystem) -> Any:
        """Raises `UnreadableError`."""
        if quantity := self.quantity:
            return self._each(text, lambda number: read(number, quantity, system))
        if self.kind == "count":
            return read_count(text)
        if self.kind == "flag":
            return True
        return text if self.kind in ("text", "long_text") else text.strip()

    def write(self, value: Any, system: UnitSystem) -> str:
        if quantity := self.quantity:
            return self._joined(value, lambda number: write(number, quantity, system))
        return ON if self.kind == "flag" else str(value)

    def convert(self, text: str, old: UnitSystem, new: UnitSystem) -> str:
        """The same quantities, written for another system. Raises `UnreadableError`."""
        if not (quantity := self.quantity):
            return text
        return self._joined(self._each(text, lambda number: convert(number, quantity, old, new)), str)

    def _each(self, text: str, reader: Callable[[str], object]) -> Any:
        if self.kind == "lengths":
            if len(items := split_list(text)) > MOST_LINES:
                raise UnreadableError(f"There may be at most {MOST_LINES} bolt lines.")
            return [reader(item) for item in items]
        if self.kind == "cases" and (cases := split_cases(text)):
            if len(cases) > MAX_LOAD_CASES:
                raise UnreadableError(f"There may be at most {MAX_LOAD_CASES} alternative cases.")
            return [reader(case) for case in cases]
        return _table(text, reader) if self.kind == "holes" else reader(text)

    def _joined(self, value: Any, writer: Callable[[Any], str]) -> str:
        if not isinstance(value, list | tuple):
            return writer(value)
        items = [self._joined(item, writer) for item in value]
        if self.kind == "cases":
            return join_cases(items)
        return ("\n" if value and isinstance(value[0], list) else ", ").join(items)


@dataclass(frozen=True, slots=True)
class Group:
    title: str
    fields: tuple[Field, ...]
    more: str = "More"  # The heading that its advanced fields are folded under.
    lays_out: bool = False  # It has the button that suggests a layout.


def shown_if(when: Test, *fields: Field) -> tuple[Field, ...]:
    """The fields, with one more condition on each."""

    def both(own: Test) -> Test:
        return lambda state: when(state) and own(state)

    return tuple(replace(field, when=both(field.when)) for field in fields)


def advanced(*fields: Field) -> tuple[Field, ...]:
    return tuple(replace(field, rare=True) for field in fields)


def announced(*fields: Field) -> tuple[Field, ...]:
    return tuple(replace(field, announced=True) for field in fields)


def if_supported(field: Field) -> Field:
    """The field, shown only for standards that support it."""
    return shown_if(lambda state: state.has(field.name), field)[0]


def as_choices(names: Iterable[str]) -> Choices:
    return {name: name for name in names}


def _table(text: str, reader: Callable[[str], object]) -> list[list[object]]:
    rows = [(number, row) for number, row in enumerate(text.splitlines(), 1) if row.strip()]
    if rows and re.fullmatch(HEADINGS, rows[0][1]):
        del rows[0]  # Headings, pasted from a spreadsheet.
    if len(rows) > MOST_HOLES:
        raise UnreadableError(f"There are {len(rows)} holes. The maximum is {MOST_HOLES}.")
    table = []
    for number, row in rows:
        try:
            table.append([reader(item) for item in split_pair(row)])
        except UnreadableError as error:
            raise UnreadableError(f"Row {number}: {error}") from None
    return table
