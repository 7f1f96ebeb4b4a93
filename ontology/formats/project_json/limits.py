"""How much a project file may hold. Past one of these limits, reading stops."""

FILE_BYTES = 16 * 2**20
EXPANDED_BYTES = 64 * 2**20
ZIP_ENTRIES = 1000
JSON_DEPTH = 100
JSON_VALUES = 1_000_000
ENTITIES = 10_000
LIST_NODES = 100_000
WORKBOOKS = 200
USERS = 500
IRI_BASE = 400
FINDINGS = 20_000


class UnreadableError(Exception):
    """A fault after which nothing more can be read of a file."""

    def __init__(self, message: str, place: str = "") -> None:
        super().__init__(message)
        self.place = place
