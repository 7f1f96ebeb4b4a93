"""What `sweet serve` runs: a web server, a worker and a triplestore under one supervisor."""
