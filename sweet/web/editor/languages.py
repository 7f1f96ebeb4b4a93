"""The languages that a text's language box suggests, each by its own name. Any other code can be typed."""

SUGGESTED_LANGUAGES = (
    ("en", "English"),
    ("de", "Deutsch"),
    ("fr", "Français"),
    ("it", "Italiano"),
    ("rm", "Rumantsch"),
    ("es", "Español"),
    ("nl", "Nederlands"),
    ("ru", "Русский"),
    ("la", "Latina"),
    ("grc", "Ἑλληνική"),
    ("he", "עברית"),
    ("ar", "العربية"),
    ("zh", "中文"),
)
