"""Secrets in the data folder."""

import stat
from concurrent.futures import ThreadPoolExecutor

from sweet import datadir


def test_all_callers_get_one_secret_that_only_its_owner_can_read(tmp_path):
    path = tmp_path / "new" / "key"
    with ThreadPoolExecutor(8) as pool:
        (secret,) = set(pool.map(lambda _: datadir.secret(path, 48), range(8)))
    assert len(secret) == 64
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    assert datadir.secret(tmp_path / "other", 48) != secret
