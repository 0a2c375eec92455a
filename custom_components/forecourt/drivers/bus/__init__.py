"""What AZT and Iskra share: numbered dispensers on one line, with us as master."""
