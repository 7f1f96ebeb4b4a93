"""The limits on what is imported. Uploads and media files also fall under SWEET_MAX_UPLOAD_MB."""

MAX_RECORDS = 2_000_000
MAX_ID = 500
MAX_RECORD_BYTES = 32 * 2**20
"""Of one record, or of anything else that stands directly in the root of an XML file."""
MAX_XML_DEPTH = 256
"""This is the XML parser's own."""
MAX_RDF_DEPTH = 100
"""Of the brackets in Turtle and JSON-LD."""
MAX_RDF_TEXT = 10 * 2**20
MAX_JSON_IN_MEMORY = 32 * 2**20
"""A larger JSON-LD file must be an array of nodes, or be written in the streaming order."""
MAX_STATEMENTS = 1_000_000
"""About one subject."""
MAX_ZIP_ENTRIES = 200_000
MAX_ZIP_BYTES = 64 * 2**30
"""Of all that a zip holds, once unpacked."""
MAX_EXPANSION = 200
"""How many times its packed size a zip, or a file in it, may have once unpacked. RDF with its prefixes
written out falls under this too."""
FREE_EXPANSION = 16 * 2**20
"""What stays below this size may be packed as tightly as it likes."""
MAX_FINDINGS = 100_000
"""Of each kind. Further errors and warnings are counted, but not listed."""
MAX_OPTIONS_BYTES = 2**20
