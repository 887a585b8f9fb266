"""The wards on offer, and those that people bring."""
