"""`rotanet publish`: the pages and the recordings that they need, as files for any static host."""
