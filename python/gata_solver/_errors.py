"""What bad and doubtful input gives."""


class InputError(ValueError):
    """An instance, a plan or an option that cannot be used.

    The message has a line for each problem, which names the place and the cause.
    """

    @property
    def problems(self) -> list[str]:
        """The lines of the message."""
        return str(self).splitlines()


class MissingFileError(InputError, FileNotFoundError):
    """An input that does not exist. It can be caught as either kind of error."""


class InputWarning(UserWarning):
    """Something that reading an instance ignored or assumed."""
