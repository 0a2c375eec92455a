"""The Companytec GDC01 shower manager."""
