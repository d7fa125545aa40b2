from apps.sheets.attachments.process import clean_in_this_process
from apps.submittals.appendices import measurements
from apps.submittals.models import AppendixPdf
from tests.sheets.attachments import picture


def stored_appendix(project, title="Key plan", content=None):
    """As an upload stores it, without the time that starting another process takes."""
    cleaned = clean_in_this_process(content or picture())
    details = {"file_name": "plan", "is_picture": cleaned.is_picture, "added_by_name": "The Owner"}
    appendix = project.appendices.create(
        position=project.appendices.count(), title=title, **details, **measurements(cleaned)
    )
    AppendixPdf.objects.create(appendix=appendix, content=cleaned.pdf)
    return appendix
