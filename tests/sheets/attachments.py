"""Pictures and PDFs of the kinds that engineers attach."""

from io import BytesIO

import pikepdf
from pikepdf import Dictionary, Name
from PIL import Image

ORIENTATION, GPS = 0x0112, 0x8825


def drawing(*sizes):
    """A PDF whose pages each say "Plan N" in their bottom left corner."""
    pdf = pikepdf.new()
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
    for number, size in enumerate(sizes or [(595, 842)], 1):
        page = pdf.add_blank_page(page_size=size)
        page.obj.Resources = Dictionary(Font=Dictionary(AA=font))
        page.obj.Contents = pdf.make_stream(f"BT /AA 30 Tf 20 20 Td (Plan {number}) Tj ET".encode())
    return pdf


def saved(pdf, **options):
    pdf.save(output := BytesIO(), **options)
    return output.getvalue()


def picture(kind="PNG", size=(80, 40), mode="RGB", colour="navy", **options):
    Image.new(mode, size, colour).save(output := BytesIO(), kind, **options)
    return output.getvalue()


def phone_photo():
    """Stored on its side, as a phone held upright stores it. Seen upright, it is tall with a red top half."""
    stored, exif = Image.new("RGB", (400, 300), "blue"), Image.Exif()
    stored.paste("red", (0, 0, 200, 300))
    exif[ORIENTATION], exif[GPS] = 6, {1: "N"}
    stored.save(output := BytesIO(), "JPEG", exif=exif, comment="Private remark")
    return output.getvalue()


def with_active_content():
    """A drawing with scripts, actions, embedded files, a filled form field and a reviewer's markup."""
    pdf = drawing()
    page = pdf.pages[0].obj
    script = Dictionary(S=Name.JavaScript, JS="app.alert('SECRET')")
    pdf.Root.OpenAction, page.AA = script, Dictionary(O=script)
    pdf.attachments["macro.txt"] = pikepdf.AttachedFileSpec(pdf, b"SECRET")
    page.AF = [pdf.attachments["macro.txt"].obj]
    page.Resources.Font.AA.Other = pdf.attachments["macro.txt"].obj

    def note(subtype, words=None, **entries):
        annotation = Dictionary(Type=Name.Annot, Subtype=Name(subtype), Rect=[100, 300, 300, 340], F=4, **entries)
        if words:
            drawn = f"BT /AA 12 Tf 2 2 Td ({words}) Tj ET".encode()
            form = {"Subtype": Name.Form, "BBox": [0, 0, 200, 40], "Resources": page.Resources.copy()}
            annotation.AP = Dictionary(N=pdf.make_stream(drawn, **form))
        return pdf.make_indirect(annotation)

    field = note("/Widget", "Grid C", FT=Name.Tx, T="grid", V="Grid C", AA=Dictionary(K=script))
    pdf.Root.AcroForm = Dictionary(Fields=[field], XFA=pdf.make_stream(b"SECRET"))
    link = note("/Link", A=Dictionary(S=Name.Launch, F="SECRET"))
    page.Annots = [field, link, note("/FreeText", "Truss T1 here"), note("/Text", Contents="SECRET")]
    return saved(pdf)


def unpacked(content):
    """All of a PDF's objects and streams as plain bytes."""
    with pikepdf.open(BytesIO(content)) as pdf:
        plain = {"stream_decode_level": pikepdf.StreamDecodeLevel.generalized, "compress_streams": False}
        return saved(pdf, qdf=True, object_stream_mode=pikepdf.ObjectStreamMode.disable, **plain)
