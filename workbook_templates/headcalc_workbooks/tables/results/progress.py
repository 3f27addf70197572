"""The progress bar of a long table."""

from typing import NoReturn

from tqdm import tqdm


def progress_bar(total: int, what: str, shown: bool) -> "tqdm[NoReturn]":
    """It appears after a second's work, and only on a terminal."""
    return tqdm(total=total, desc=what, unit=" rows", disable=None if shown else True, delay=1, leave=False)
