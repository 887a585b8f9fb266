"""What every route relies on: guards, errors, websockets and static files."""
