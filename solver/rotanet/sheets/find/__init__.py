"""Stage one: where the tables are, and what they hold, whatever their layout."""
