"""Known rotas, written as wards write them.

`PYTHONPATH=tests python -m support.generated 500` scores the reader on so many.
"""
