"""Why a query gets no answer."""


class QueryError(Exception):
    """The message is for whoever asked, and `status` is the HTTP status."""

    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status
