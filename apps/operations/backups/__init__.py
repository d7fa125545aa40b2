"""Backup and restore. A backup is one file, with the same format for SQLite and PostgreSQL."""
