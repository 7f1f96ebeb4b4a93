"""Settings for the tests: the product's own, on a data folder that is thrown away."""

import atexit
import os
import shutil
import tempfile

os.environ["SWEET_DATA_DIR"] = tempfile.mkdtemp(prefix="sweet-test-")
atexit.register(shutil.rmtree, os.environ["SWEET_DATA_DIR"], ignore_errors=True)
# All tests of a process are one client.
os.environ["SWEET_SPARQL_PER_MINUTE"] = os.environ["SWEET_PUBLIC_EXPORTS_PER_HOUR"] = "1000000"

from sweet.settings import *  # noqa: E402, F403
from sweet.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # On disk, as in use: a database in memory cannot show how writers wait for each other.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
else:
    DATABASES["default"]["TEST"] = {"NAME": f"sweet_test_{os.getpid()}"}
