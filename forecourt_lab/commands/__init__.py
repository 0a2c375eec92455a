"""The subcommands of `forecourt`. Importing one needs only the standard library."""
