"""The books: one SQLite file for every controller of the station."""
