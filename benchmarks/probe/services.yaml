watch:
