"""What a site needs in production: a proxy, logs, a content security policy, and files in S3."""
