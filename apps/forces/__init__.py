"""Reads tables of member forces, from analysis programs or spreadsheets, into plain records. Does not use Django."""
