import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.calculations.json_files import MAX_FILE_BYTES, read_document
from apps.engine.errors import InputError
from tests.calculations.helpers import document

TITLED = document(title="बंधन № 7, 90°")
TEXT = json.dumps(TITLED, ensure_ascii=False, indent=2)


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        ("\ufeff" + TEXT).encode("utf-16-be"),
        ("\ufeff" + TEXT).encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode() + b"\r\n\x1a",
        json.dumps(TITLED).encode(),
    ],
    ids=lambda content: content[:6].hex(),
)
def test_a_file_reads_the_same_however_it_was_saved(content):
    assert read_document(content) == TITLED


@pytest.mark.parametrize(
    ("content", "field", "cause"),
    [
        (b"", "", "empty"),
        (b"[1]", "", "one JSON object"),
        (b'{"load": {"tension": 1, "tension": 2}}', "load.tension", "twice"),
        (b'{"load": {"tension": NaN}}', "load.tension", "finite"),
        (b'{"load": {"tension": -Infinity}}', "load.tension", "finite"),
        (b'{"load": {"tension": 1e999}}', "load.tension", "finite"),
        (b'{"format": ' + b"9" * 5000 + b"}", "format", "finite"),
        (b'{"title": "a\\u0000b"}', "title", "null character"),
        (b'{"title": "\\ud800"}', "title", "broken"),
        (b'{"load": {"\\ud800": 1}}', "load", "broken"),
        (b'{"a":' * 30 + b"1" + b"}" * 30, "", "nested"),
        (b"[" * 100_000, "", "nested"),
        (b" " * MAX_FILE_BYTES + b"{}", "", "limit of 1 MB"),
        ('{\n"title": "90°"}'.encode("cp1252"), "", "Line 2 is not UTF-8"),
        (b'{"a": 1,}', "", "comma before the closing"),
        (b'{"a": 1,5}', "", "decimal point"),
        (b'{"a": 1 // one\n}', "", "no comments"),
        ("{“a”: 1}".encode(), "", "straight double quotes"),
        (b'{"a": 1}\n{"a": 2}', "", "line 2"),
        (b'{"a": {"b": 1}', "", "ends before"),
        (b"%PDF-1.7", "", "a PDF"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_cannot_be_read_is_refused_with_its_cause(content, field, cause):
    with pytest.raises(InputError) as refusal:
        read_document(content)
    assert refusal.value.field == field
    assert cause in refusal.value.message


@settings(derandomize=True, max_examples=300, deadline=None)
@given(at=st.integers(0, len(TEXT)), cut=st.integers(0, 5), noise=st.binary(max_size=4))
def test_a_damaged_file_is_refused_or_reads_as_json_reads_it(at, cut, noise):
    content = TEXT.encode()[:at] + noise + TEXT.encode()[at + cut :]
    try:
        assert read_document(content) == json.loads(content.decode().strip("\ufeff\x1a"))
    except InputError as refusal:
        assert refusal.message.endswith(".")
