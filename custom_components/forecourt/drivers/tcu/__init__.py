"""The Companytec TCU desk reader."""
