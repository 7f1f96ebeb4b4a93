"""The Celery application: its broker, its queues and its schedule."""

import os
import sys
from typing import Any

from celery import Celery
from django.conf import settings
from kombu import Queue
from kombu.exceptions import OperationalError

SYNC_TASK = "sweet.sync"
PREVIEW_TASK = "sweet.make_preview"
CLEAN_UP_TASK = "sweet.remove_abandoned_uploads"
BULK_TASK = "sweet.run_bulk_actions"
OLD_RUNS_TASK = "sweet.remove_old_runs"
CLAIMS_TASK = "sweet.expire_idle_claims"
MODEL_CHANGE_TASK = "sweet.run_model_changes"
IMPORT_TASK = "sweet.run_imports"
PURGE_TASK = "sweet.purge_deleted_projects"
STAGED_TASK = "sweet.remove_stale_model_files"
INSPECTION_TASK = "sweet.inspect_triplestore"
LOGINS_TASK = "sweet.remove_expired_logins"
SYNC_QUEUE = "sync"
JOBS_QUEUE = "jobs"
SWEEP_SECONDS = 10


class SweetCelery(Celery):
    def send_task(self, name: str, *args: Any, **options: Any) -> Any:
        """Send a task, or raise kombu's OperationalError without delay if the broker is down.

        A sync takes all that is in the outbox when it starts, so one that still waits makes another
        needless. That keeps its queue short while no worker runs.
        """
        try:
            if name == SYNC_TASK and self._sync_is_waiting():
                return self.AsyncResult(options.get("task_id") or SYNC_TASK)
            return super().send_task(name, *args, **options)
        except OSError as error:
            raise OperationalError(error) from error

    def _sync_is_waiting(self) -> bool:
        connection: Any
        with self.pool.acquire(block=True) as connection, connection._reraise_as_library_errors():
            return bool(connection.default_channel.queue_declare(SYNC_QUEUE).message_count)


def _broker() -> dict[str, Any]:
    if settings.CELERY_BROKER_URL == "filesystem://":
        folder = str(settings.DATA_DIR / "queue")
        return {
            # Kombu logs a warning about a URL without a host.
            "broker_url": "filesystem://localhost",
            "broker_transport": "sweet.broker:Transport",
            "broker_transport_options": {
                "data_folder_in": folder,
                "data_folder_out": folder,
                "polling_interval": 0.1,
                "max_retries": 0,
            },
        }
    return {
        "broker_url": settings.CELERY_BROKER_URL,
        "broker_transport_options": {
            "global_keyprefix": settings.BROKER_PREFIX,
            "socket_connect_timeout": 1,
            "socket_timeout": 2,
            "max_retries": 0,
        },
    }


def _configuration() -> dict[str, Any]:
    return {
        **_broker(),
        # A request does not wait for the broker, since the sweep makes up for a lost message. Workers do.
        "task_publish_retry": False,
        "broker_connection_retry_on_startup": True,
        "broker_connection_max_retries": None,
        "task_ignore_result": True,
        "task_queues": [Queue(name, routing_key=name) for name in (JOBS_QUEUE, SYNC_QUEUE)],
        "task_default_queue": JOBS_QUEUE,
        "task_routes": {SYNC_TASK: {"queue": SYNC_QUEUE}},
        "beat_schedule": {
            "sweep": {"task": SYNC_TASK, "schedule": SWEEP_SECONDS},
            "previews": {"task": PREVIEW_TASK, "schedule": SWEEP_SECONDS},
            "bulk": {"task": BULK_TASK, "schedule": SWEEP_SECONDS},
            "model-changes": {"task": MODEL_CHANGE_TASK, "schedule": SWEEP_SECONDS},
            "imports": {"task": IMPORT_TASK, "schedule": SWEEP_SECONDS},
            "deleted-projects": {"task": PURGE_TASK, "schedule": SWEEP_SECONDS},
            "model-files": {"task": STAGED_TASK, "schedule": 60 * 60},
            "inspections": {"task": INSPECTION_TASK, "schedule": SWEEP_SECONDS},
            "old-runs": {"task": OLD_RUNS_TASK, "schedule": 60 * 60},
            "logins": {"task": LOGINS_TASK, "schedule": 60 * 60},
            "claims": {"task": CLAIMS_TASK, "schedule": 5 * 60},
            "clean-up": {"task": CLEAN_UP_TASK, "schedule": 15 * 60},
        },
        # The default scheduler keeps a file, which a killed process can leave unreadable.
        "beat_scheduler": "celery.beat:Scheduler",
        "worker_enable_remote_control": False,
        "worker_hijack_root_logger": False,
    }


os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sweet.settings")

# Celery puts the current folder on the path, where a user's `ontology.py` would hide our package.
_path = sys.path.copy()
app = SweetCelery("sweet")
sys.path[:] = _path

app.add_defaults(_configuration)
app.autodiscover_tasks(
    [
        "sweet.accounts",
        "sweet.resources",
        "sweet.triplestore",
        "sweet.projects",
        "sweet.projects.deleting",
        "sweet.exchange",
    ]
)
app.set_default()
