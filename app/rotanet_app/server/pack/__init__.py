"""The course pack: the exercises of the worksheet, their answers, and the figures for slides."""
