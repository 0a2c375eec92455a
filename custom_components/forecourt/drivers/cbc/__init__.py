"""Companytec CBC, Horustech and IMS pump concentrators."""
