"""Gives labels a text index of their own on PostgreSQL.

The index over all words knows no weights, so a word that is common in values made it read every entry.
"""

from django.db import migrations


def create_index(apps, schema_editor):  # type: ignore[no-untyped-def]
    if schema_editor.connection.vendor == "postgresql":
        schema_editor.execute(
            "CREATE INDEX search_label ON resources_searchentry USING gin (to_tsvector('simple', label_words))"
        )


class Migration(migrations.Migration):
    dependencies = [("resources", "0005_bulk_runs")]
    operations = [migrations.RunPython(create_index)]
