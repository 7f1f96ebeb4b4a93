"""Why a query gets no answer."""


class QueryError(Exception):
    """The message is for whoever asked, and `status` is the HTTP status.

    With `wait`, the same query may be answered after so many seconds.
    """

    def __init__(self, message: str, status: int = 400, *, wait: int = 0) -> None:
        super().__init__(message)
        self.status = status
        self.headers = {"Retry-After": str(wait)} if wait else {}
