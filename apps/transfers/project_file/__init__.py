"""A whole project as one file: a zip archive of JSON and PDFs. docs/submittals.md describes it."""
