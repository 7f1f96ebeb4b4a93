"""A database's tables as its migrations describe them, which may be those of an earlier release."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cache

from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model
from django.utils.translation import gettext as _

from sweet.backup.archive import BackupError

Key = tuple[str, str]
"""A migration's app and name."""

# A site that nobody has used has rows here: from migrating, or from visits to the sign-in page.
_INCIDENTAL = ("contenttypes.", "auth.permission", "sessions.", "axes.")


class UnknownMigrationError(BackupError):
    def __init__(self) -> None:
        super().__init__(_("The database is that of a newer Sweet. Install that release, or a later one."))


class Layout:
    def __init__(self, migrations: Iterable[Key]) -> None:
        self.migrations = frozenset(migrations)
        self.tables = _tables_after(self.migrations)

    @classmethod
    def of_database(cls) -> "Layout":
        return cls(MigrationRecorder(connection).applied_migrations())

    @classmethod
    def named(cls, by_app: Mapping[str, Iterable[str]]) -> "Layout":
        return cls((app, name) for app, names in by_app.items() for name in names)

    def by_app(self) -> dict[str, list[str]]:
        names = defaultdict(list)
        for app, name in sorted(self.migrations):
            names[app].append(name)
        return dict(names)

    def require_empty(self) -> None:
        """In a transaction, it stays so until that ends."""
        if self.tables and connection.vendor == "postgresql" and connection.in_atomic_block:
            _execute(f"LOCK TABLE {_listed(self.tables)} IN EXCLUSIVE MODE")
        used = [
            table
            for table, model in sorted(self.tables.items())
            if not is_incidental(model) and model._base_manager.exists()
        ]
        if used:
            message = _(
                "The database {name} is not empty: it has rows in {tables}. A restore replaces nothing. "
                "Set SWEET_DATA_DIR to a new folder, or DATABASE_URL to a new database."
            )
            tables = ", ".join(used[:3]) + ", …" * (len(used) > 3)
            raise BackupError(message.format(name=connection.settings_dict["NAME"], tables=tables))

    def create(self) -> None:
        """Gives an empty database exactly these tables."""
        present = Layout.of_database()
        if present.migrations == self.migrations:
            return
        if not present.migrations <= self.migrations:
            present._drop()
        executor = MigrationExecutor(connection)
        executor.loader.replace_migrations = False  # type: ignore[attr-defined]
        executor.loader.build_graph()
        graph, applied = executor.loader.graph, executor.loader.applied_migrations
        steps = dict.fromkeys(step for key in sorted(self.migrations) for step in graph.forwards_plan(key))
        executor.migrate([], [(graph.nodes[step], False) for step in steps if step not in applied])

    def clear(self) -> None:
        for model in self.tables.values():
            _execute(f"DELETE FROM {_listed([model._meta.db_table])}")

    @transaction.atomic
    def _drop(self) -> None:
        """Not by migrating backwards, which not every migration can."""
        self.require_empty()
        self.clear()
        connection.check_constraints()
        if connection.vendor == "sqlite":
            with connection.cursor() as cursor:
                cursor.execute("SELECT name FROM sqlite_master WHERE sql LIKE 'CREATE VIRTUAL TABLE%'")
                indexes = [name for (name,) in cursor.fetchall()]
            for table in (*self.tables, *indexes):
                _execute(f"DROP TABLE {_listed([table])}")
        else:
            _execute(f"DROP TABLE {_listed(self.tables)}")
        MigrationRecorder(connection).flush()


def is_incidental(model: type[Model]) -> bool:
    return model._meta.label_lower.startswith(_INCIDENTAL)


@cache
def _tables_after(migrations: frozenset[Key]) -> Mapping[str, type[Model]]:
    loader = MigrationLoader(None, replace_migrations=False)
    if not migrations <= loader.graph.nodes.keys():
        raise UnknownMigrationError
    models = loader.project_state(sorted(migrations)).apps.get_models(include_auto_created=True)
    return {each._meta.db_table: each for each in models if not each._meta.proxy}


def _listed(tables: Collection[str]) -> str:
    return ", ".join(map(connection.ops.quote_name, tables))


def _execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)
