"""The algorithm in plain Python, written to be read beside the paper. Start at `eda.py`.

The compiled engine gives the same results, bit for bit; the tests hold it to that.
"""
