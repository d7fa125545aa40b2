"""The fields, widgets and grouping from which the Design form is built."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django import forms

from apps.editor.quantity_field import QuantityField
from apps.engine.standard import Standard
from apps.engine.working.units import UnitSystem
from apps.quantities.reading import UnreadableError, read, split_list
from apps.quantities.units import Kind, unit_name
from apps.quantities.writing import write

CHOOSE = "Choose for me"


def written_sizes(sizes: Iterable[float], system: UnitSystem) -> str:
    return ", ".join(write(size, "length", system) for size in sizes)


class Entry(NamedTuple):
    """A field on the page. `when` names the condition under which it applies; designer.css hides it otherwise."""

    field: forms.BoundField
    unit: str
    when: str


class SizesField(QuantityField):
    """One length, or several to choose from."""

    def to_python(self, value: Any) -> Any:
        try:
            return [read(text, "length", self.system) for text in split_list(value or "")] or None
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None

    def prepare_value(self, value: Any) -> Any:
        return written_sizes(value, self.system) if isinstance(value, list) else value


class MarkedSelect(forms.Select):
    """Adds a data attribute to each option, so that the style sheet can hide those that do not suit the shape."""

    def __init__(self, attribute: str, marks: Mapping[str, str]) -> None:
        super().__init__()
        self.attribute, self.marks = attribute, marks

    def create_option(self, name: str, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **kwargs)
        if value in self.marks:
            option["attrs"][self.attribute] = self.marks[value]
        return option


class GroupedForm(forms.Form):
    """A form whose fields are named by their paths in a design file, and labelled in the standard's own terms."""

    def __init__(self, data: Mapping[str, Any] | None, standard: Standard, system: UnitSystem) -> None:
        super().__init__(data, use_required_attribute=False)
        self.standard, self.system = standard, system
        self.groups: dict[str, list[Entry]] = {}

    def _number(self, group: str, path: str, label: str, kind: Kind, blank: str, when: str = "") -> None:
        self._add(group, path, QuantityField(kind, self.system, label=label), when, blank, unit_name(kind, self.system))

    def _sizes(self, path: str, label: str, when: str, usual: Iterable[float] = ()) -> None:
        blank = written_sizes(usual, self.system) or CHOOSE
        field = SizesField("length", self.system, label=label)
        self._add("fixed", path, field, when, blank, unit_name("length", self.system))

    def _choice(
        self,
        group: str,
        name: str,
        label: str,
        choices: Mapping[str, str],
        when: str = "",
        widget: forms.Select | None = None,
        required: bool = False,
    ) -> None:
        self._add(group, name, forms.ChoiceField(label=label, choices=list(choices.items()), widget=widget), when)
        self.fields[name].required = required

    def _add(self, group: str, name: str, field: forms.Field, when: str, blank: str = "", unit: str = "") -> None:
        field.required, field.label = False, self.standard.guidance.labels.get(name, field.label)
        if isinstance(field.widget, forms.TextInput):
            field.widget.attrs |= {"autocomplete": "off", "placeholder": blank or False}
        self.fields[name] = field
        self.groups.setdefault(group, []).append(Entry(self[name], unit, when))
