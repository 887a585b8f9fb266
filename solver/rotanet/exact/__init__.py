"""Proven optima: by HiGHS, and by a branch and bound of our own."""
