"""The ward as a spreadsheet: a row a nurse and a column a day. Start at `reader.py`."""
