"""The rules of PDF/A-3b (ISO 19005-3) that can be tested from a file's objects. This is not a full validator."""

import re
from io import BytesIO

import pikepdf

FORBIDDEN_KEYS = {"/AA", "/JS", "/JavaScript", "/Alternates", "/OPI", "/TR", "/HTP", "/FFilter", "/XFA", "/PS"}
PRINT_FLAG = 4


def broken_rules(content):
    with pikepdf.open(BytesIO(content)) as pdf:
        [intent] = pdf.Root.OutputIntents
        associated = {file.objgen for file in pdf.Root.get("/AF", [])}
        rules = {
            "header with a binary comment": re.match(rb"%PDF-1\.[0-7]\r?\n%[\x80-\xff]{4}", content),
            "nothing after the end": content.rstrip(b"\r\n").endswith(b"%%EOF"),
            "sound syntax": not pdf.check_pdf_syntax(),
            "file identifier": "/ID" in pdf.trailer,
            "no encryption": not pdf.is_encrypted,
            "declared as 3B": pdf.open_metadata().pdfa_status == "3B",
            "RGB output intent": intent.S == "/GTS_PDFA1" and intent.DestOutputProfile.N == 3,
            "attachments are associated": all(file.obj.objgen in associated for file in pdf.attachments.values()),
        }
        broken = {rule for rule, holds in rules.items() if not holds}
        for entry in (entry for top in pdf.objects for entry in _dictionaries(top)):
            broken |= {rule for rule, holds in _rules_for(entry) if not holds}
        return broken


def _dictionaries(value):
    """The object, if it is a dictionary, and the dictionaries written directly inside it."""
    if isinstance(value, pikepdf.Dictionary | pikepdf.Stream):
        yield value
        children = [child for _, child in value.items()]
    else:
        children = list(value) if isinstance(value, pikepdf.Array) else []
    for child in children:
        if isinstance(child, pikepdf.Object) and not child.is_indirect:
            yield from _dictionaries(child)


def _rules_for(entry):
    kind, subtype = entry.get("/Type"), entry.get("/Subtype")
    yield "no scripts or device controls", not FORBIDDEN_KEYS & set(entry.keys())
    yield "no LZW", entry.get("/Filter") != "/LZWDecode"
    if subtype == "/Image":
        yield "no interpolation", not entry.get("/Interpolate")
        yield "colours suit the output intent", entry.ColorSpace in ("/DeviceRGB", "/DeviceGray")
    if kind == "/FontDescriptor":
        yield "fonts are embedded", "/FontFile2" in entry or "/FontFile3" in entry
    if subtype == "/CIDFontType2":
        yield "glyph map", "/CIDToGIDMap" in entry
    if subtype == "/Type0":
        # WeasyPrint writes an encoding of its own only to point missing characters at .notdef.
        yield "no .notdef glyph", entry.Encoding == "/Identity-H"
    if kind == "/Annot":
        yield "annotations print", entry.get("/F") == PRINT_FLAG
    if kind == "/Filespec":
        yield "attachments are described", {"/F", "/UF", "/AFRelationship"} <= set(entry.keys())
        yield "attachments have a media type", "/Subtype" in entry.EF.F
