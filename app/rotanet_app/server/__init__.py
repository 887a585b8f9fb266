"""The web server. `application.py` puts it together."""
