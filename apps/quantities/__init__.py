"""Reads and writes numbers with units, as engineers type them. It does not use Django."""
