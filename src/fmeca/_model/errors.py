"""The one error that users are meant to see."""


class FmecaError(Exception):
    """An input or a call that cannot be used: where, why, and what to do about it."""

    def __init__(self, cause: str, cure: str = "", place: str = "") -> None:
        super().__init__(cause, cure, place)
        self.cause = cause
        self.cure = cure
        self.place = place

    def __str__(self) -> str:
        first = f"{self.place}: {self.cause}" if self.place else self.cause
        return f"{first}\n{self.cure}" if self.cure else first
