import pytest
from django.core.exceptions import ValidationError

from apps.editor.quantity_field import QuantityField


def test_a_quantity_field_reads_and_writes_as_the_editor_does():
    field = QuantityField("length", "US", required=False)
    assert field.clean("5'-6\"") == 66
    assert field.clean(" ") is None
    assert field.prepare_value(1.125) == "1-1/8"
    with pytest.raises(ValidationError, match="decimal point"):
        field.clean("1,20")
