"""A report as a calc sheet: HTML, scale drawings, PDFs and packages. This app stores nothing."""

LAYOUT = 2  # Raise it when the same report would print differently, so that cached PDFs of drafts are made again.
