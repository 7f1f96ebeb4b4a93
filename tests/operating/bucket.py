"""An S3 server on a loopback port, which notes how much it hands out."""

from contextlib import contextmanager

import boto3
import pytest
from moto.server import DomainDispatcherApplication, create_backend_app

from tests.operating.loopback import serving

KEYS = {"SWEET_S3_ACCESS_KEY": "dummy", "SWEET_S3_SECRET_KEY": "dummy", "AWS_EC2_METADATA_DISABLED": "true"}


class S3:
    def __init__(self):
        self.downloads = []
        self.refusing = False
        self._moto = DomainDispatcherApplication(create_backend_app)

    def __call__(self, environ, start_response):
        if self.refusing:
            start_response("403 Forbidden", [("Content-Length", "0")])
            return []

        def noting(status, headers, *rest):
            if environ["REQUEST_METHOD"] == "GET":
                self.downloads.append(int({name.lower(): value for name, value in headers}["content-length"]))
            return start_response(status, headers, *rest)

        return self._moto(environ, noting)

    def names(self):
        return [each["Key"] for each in self.client.list_objects_v2(Bucket="files").get("Contents", ())]


@contextmanager
def running_s3():
    s3 = S3()
    with pytest.MonkeyPatch.context() as patch, serving(s3) as url:
        patch.setenv("AWS_EC2_METADATA_DISABLED", "true")
        keys = {"aws_access_key_id": "dummy", "aws_secret_access_key": "dummy"}
        s3.client = boto3.client("s3", endpoint_url=url, region_name="us-east-1", **keys)
        s3.client.create_bucket(Bucket="files")
        s3.environment = {"SWEET_S3_URL": f"{url}/files/site", **KEYS}
        yield s3
        s3.refusing = False
        for key in s3.names():
            s3.client.delete_object(Bucket="files", Key=key)
