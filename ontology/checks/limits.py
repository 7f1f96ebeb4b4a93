"""How long and how deep the parts of a model may be. The lengths are those of the tables' columns."""

NAME = 200
IRI = 500
SHORTNAME = 100
USER_NAME = 150
EMAIL = 254
LANGUAGE = 35
NUMBER = 2**31 - 1
INHERITANCE_DEPTH = 50
LIST_DEPTH = 30
CARDINALITIES = 1000
