"""The reading site for visitors with no account, and the stable addresses of records and of the model."""
