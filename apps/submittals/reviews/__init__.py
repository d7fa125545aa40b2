"""Requesting a check, commenting, and returning a calculation to its author."""
