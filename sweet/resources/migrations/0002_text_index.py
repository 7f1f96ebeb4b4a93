"""Builds each database's own text index over the search entries."""

from django.db import migrations

_COLUMNS = "label_words, public_words, private_words"
_ADD = (
    f"INSERT INTO resources_searchindex (rowid, {_COLUMNS}) "
    "VALUES (new.resource_id, new.label_words, new.public_words, new.private_words);"
)
_REMOVE = (
    f"INSERT INTO resources_searchindex (resources_searchindex, rowid, {_COLUMNS}) "
    "VALUES ('delete', old.resource_id, old.label_words, old.public_words, old.private_words);"
)

# SQLite drops a table's triggers when a migration rebuilds it: one that alters SearchEntry must add them again.
_STATEMENTS = {
    "sqlite": [
        f"CREATE VIRTUAL TABLE resources_searchindex USING fts5({_COLUMNS}, "
        "content='resources_searchentry', content_rowid='resource_id', tokenize='ascii', prefix='2 3')",
        f"CREATE TRIGGER search_insert AFTER INSERT ON resources_searchentry BEGIN {_ADD} END",
        f"CREATE TRIGGER search_delete AFTER DELETE ON resources_searchentry BEGIN {_REMOVE} END",
        f"CREATE TRIGGER search_update AFTER UPDATE ON resources_searchentry BEGIN {_REMOVE} {_ADD} END",
    ],
    "postgresql": [
        "ALTER TABLE resources_searchentry ADD COLUMN document tsvector GENERATED ALWAYS AS ("
        "setweight(to_tsvector('simple', label_words), 'A') || "
        "setweight(to_tsvector('simple', public_words), 'B') || "
        "setweight(to_tsvector('simple', private_words), 'C')) STORED",
        "CREATE INDEX search_document ON resources_searchentry USING gin (document)",
        # That index knows no weights, so a word that is common in values would slow the search of labels.
        "CREATE INDEX search_label ON resources_searchentry USING gin (to_tsvector('simple', label_words))",
    ],
}


def create_index(apps, schema_editor):  # type: ignore[no-untyped-def]
    for statement in _STATEMENTS[schema_editor.connection.vendor]:
        schema_editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("resources", "0001_initial")]
    operations = [migrations.RunPython(create_index)]
