import json
from io import BytesIO

import pikepdf
import pytest

from apps.submittals import signoff
from apps.submittals.pdfs import cache
from tests.calculations.helpers import make


@pytest.fixture
def tie(project, owner):
    return make(project, owner)


@pytest.fixture
def renders(monkeypatch):
    """Stands a blank page in for WeasyPrint's second of work. Gives the list of what was asked for."""
    orders = []

    def render(order):
        orders.append(order)
        pdf = pikepdf.new()
        pdf.add_blank_page()
        pdf.docinfo["/Subject"] = f"Render {len(orders)}"
        pdf.attachments["calc.json"] = pikepdf.AttachedFileSpec(
            pdf, json.dumps(order.calc).encode(), creation_date="D:2026", mod_date="D:2026"
        )
        pdf.save(content := BytesIO())
        return content.getvalue()

    monkeypatch.setattr(cache, "render", render)
    monkeypatch.setattr(signoff, "render", render)
    monkeypatch.setattr("apps.submittals.pdfs.render.render", render)
    return orders
