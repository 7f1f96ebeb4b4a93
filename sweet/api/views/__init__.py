"""One module for each group of routes. A view reads the request and calls an operation or a query."""
