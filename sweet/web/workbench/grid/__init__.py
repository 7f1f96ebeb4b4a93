"""The one grid of records, with its filters, search and bulk actions."""
