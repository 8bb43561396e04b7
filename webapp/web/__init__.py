"""Addresses in, pages and data out: `views` parses a `query`, and `workers` run its `jobs`."""
