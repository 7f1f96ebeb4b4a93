"""Records: their tables, the operations that write them and the queries that read them."""
