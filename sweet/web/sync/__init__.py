"""The admin's page on the triplestore."""
