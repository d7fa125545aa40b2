"""Reduces a PDF page from elsewhere to what it draws: no scripts, actions, annotations or embedded files."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from pikepdf import Array, Dictionary, Name, Object, Page, Pdf, Stream

DRAWING_KEYS = {"/Type", "/Parent", "/MediaBox", "/Rotate", "/UserUnit", "/Contents", "/Resources", "/Group"}
UNWANTED_KEYS = {"/AA", "/AF", "/JS", "/EF", "/XFA", "/Metadata", "/PieceInfo", "/Ref", "/OPI", "/Alternates"}
EXTERNAL_STREAM_KEYS = {"/F", "/FFilter", "/FDecodeParms"}
UNWANTED_TYPES = {"/Catalog", "/Pages", "/Page", "/Annot", "/Action", "/Filespec", "/EmbeddedFile"}
# The keys of these dictionaries are names that the PDF's writer chose, so a font may well be called /AA.
NAME_TABLES = {"/Font", "/XObject", "/ExtGState", "/ColorSpace", "/Pattern", "/Shading", "/Properties", "/CharProcs"}


def keep_only_drawing(page: Page) -> None:
    for key in set(page.obj.keys()) - DRAWING_KEYS:
        del page.obj[key]
    _remove_unwanted([value for key, value in page.obj.items() if key != "/Parent"])


def carry_layers(target: Pdf, source: Pdf) -> None:
    """Keep the hidden layers of a drawing hidden. The catalogue of a PDF, and not its pages, says which they are."""
    properties = source.Root.get("/OCProperties")
    if not isinstance(properties, Dictionary):
        return
    view = properties.get("/D", Dictionary())
    on, off = ({layer.objgen for layer in _layers(view, key)} for key in ("/ON", "/OFF"))
    if "/OCProperties" not in target.Root:
        target.Root.OCProperties = Dictionary(OCGs=Array(), D=Dictionary(Name="Default", OFF=Array()))
    for layer in _layers(properties, "/OCGs"):
        _remove_unwanted([layer])
        target.Root.OCProperties.OCGs.append(copy := target.copy_foreign(layer))
        if layer.objgen in off or (view.get("/BaseState") == Name.OFF and layer.objgen not in on):
            target.Root.OCProperties.D.OFF.append(copy)


def dictionaries_in(root: Object, skipping: Collection[str] = ()) -> Iterator[Object]:
    """Every dictionary and stream that can be reached from `root`, each once."""
    waiting, seen = [root], set[tuple[int, int]]()
    while waiting:
        if not _is_new(value := waiting.pop(), seen):
            continue
        if isinstance(value, Array):
            waiting.extend(value.as_list())
        else:
            yield value
            waiting.extend(child for key, child in value.items() if key not in skipping)


def _layers(holder: Object, key: str) -> list[Object]:
    listed = holder.get(key, Array()).as_list()
    return [layer for layer in listed if isinstance(layer, Dictionary) and layer.is_indirect]


def _remove_unwanted(roots: list[Object]) -> None:
    waiting, seen = [(root, False) for root in roots], set[tuple[int, int]]()
    while waiting:
        value, is_name_table = waiting.pop()
        if not _is_new(value, seen):
            continue
        if isinstance(value, Array):
            for index, child in enumerate(value.as_list()):
                if _is_unwanted(child):
                    value[index] = Dictionary()
                else:
                    waiting.append((child, False))
            continue
        unwanted_keys = UNWANTED_KEYS | EXTERNAL_STREAM_KEYS if isinstance(value, Stream) else UNWANTED_KEYS
        for key, child in list(value.items()):
            if _is_unwanted(child) or (key in unwanted_keys and not is_name_table):
                del value[key]
            else:
                waiting.append((child, key in NAME_TABLES and isinstance(child, Dictionary) and not is_name_table))


def _is_unwanted(value: object) -> bool:
    if not isinstance(value, Dictionary | Stream):
        return False
    kind = value.get("/Type")
    return (isinstance(kind, Name) and str(kind) in UNWANTED_TYPES) or value.get("/Subtype") == Name.PS


def _is_new(value: object, seen: set[tuple[int, int]]) -> bool:
    """Whether this is a dictionary, stream or array that has not been visited. It is then recorded as visited."""
    if not isinstance(value, Dictionary | Stream | Array):
        return False
    if value.is_indirect:
        if value.objgen in seen:
            return False
        seen.add(value.objgen)
    return True
