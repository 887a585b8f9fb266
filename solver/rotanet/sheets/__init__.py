"""Spreadsheets, in and out. `reader.py` has the three stages: find the tables, propose a reading, build."""
