"""The `gearpump` command."""
