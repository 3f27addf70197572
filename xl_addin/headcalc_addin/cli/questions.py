"""A table's reading and its questions on a terminal, and the command that answers them."""

import re
import shlex
import sys
from argparse import Namespace
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from headcalc import InputError
from headcalc_workbooks.tables import MOST_LISTED, OPEN, Refusal, open_questions, proposed_answers, reading_rows

from .printing import print_rows, shown

#: The rows of a reading that are too long for its columns.
_IN_SENTENCES = ("default", "ignored by you")


def print_reading(args: Namespace, rows: Sequence[Sequence[str]]) -> None:
    """With --explain. The questions are printed in any case, so they are not repeated here."""
    if args.explain:
        sys.stdout.flush()
        print_rows([row for row in rows if row[0] not in (*_IN_SENTENCES, "missing", "question")], sys.stderr)
        for kind, _, text, _ in (row for row in rows if row[0] in _IN_SENTENCES):
            print(shown(f"{kind}: {text}"), file=sys.stderr)


def print_questions(args: Namespace, questions: Sequence[str], proposals: Mapping[str, str]) -> None:
    sys.stdout.flush()
    for line in _question_lines(args, questions, proposals):
        print(line, file=sys.stderr)


@contextmanager
def refusing_with_questions(args: Namespace) -> Iterator[None]:
    """A table's refusal goes on to its open questions, so that one run tells all."""
    try:
        yield
    except Refusal as refusal:
        print_reading(args, reading_rows(refusal.readings))
        lines = _question_lines(args, open_questions(refusal.readings), proposed_answers(refusal.readings))
        raise InputError("\n".join([str(refusal), *lines])) from None


def _question_lines(args: Namespace, questions: Sequence[str], proposals: Mapping[str, str]) -> list[str]:
    lines = [shown(f"question: {text}") for text in questions[:MOST_LISTED]]
    if questions[MOST_LISTED:]:
        lines.append(f"and {len(questions) - MOST_LISTED} more questions")
    if questions:
        lines.append("If none of these changes a loss, add --ignore-rest.")
    if proposals:
        lines.append(f"To answer, delete each {OPEN} where the rest is right ('Header=' sets it aside), or replace it:")
        lines.append(_command(args.typed, proposals))
    return lines


def _command(typed: Sequence[str], proposals: Mapping[str, str]) -> str:
    """The command as it was typed, with the answers proposed in place of any that it had to the same questions."""
    is_replaced = [word.endswith(f"={OPEN}") or word.rpartition("=")[0] in proposals for word in typed]
    is_its_flag = [word == "--column" and after for word, after in zip(typed, [*is_replaced[1:], False], strict=True)]
    words = [_quoted(word) for word, *dropped in zip(typed, is_replaced, is_its_flag, strict=True) if not any(dropped)]
    for key, meaning in proposals.items():
        words.append(f'"{key}{meaning}"' if key.endswith("=") else f'--column "{key}={meaning}"')
    return " ".join(["headcalc", *words])


def _quoted(word: str) -> str:
    """For the user's shell: PowerShell on Windows."""
    if sys.platform != "win32":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w./\\:=-]+", word) else "'{}'".format(word.replace("'", "''"))
