"""HTML: the templates and what fills them in."""
