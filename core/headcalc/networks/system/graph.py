"""How a network's rows are joined. Each row is an edge, between nodes or the joints inside a link."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from headcalc.engine import Floats, Integers, Mask, Value
from headcalc.errors import InputError
from headcalc.networks.nodes import Nodes
from headcalc.networks.rows import Rows
from headcalc.parsing import nearest_names, quoted


def first_of(mask: Value) -> int | None:
    """The first position at which it is true, if any."""
    return int(np.argmax(mask)) if np.any(mask) else None


class Graph:
    """The vertices are the listed nodes, the other nodes, the sprinklers' outlets, and then the joints."""

    def __init__(self, rows: Rows, nodes: Nodes) -> None:
        self.tags = rows.tags
        is_first = np.array([bool(start or end) for start, end in zip(rows.starts, rows.ends, strict=True)])
        if not is_first[0]:
            raise InputError(f"{rows.tags[0]}: the first row needs its nodes, as from and to")
        #: For each row, its link; and for each link, its first and its last row.
        self.link = np.cumsum(is_first) - 1
        self.first = np.flatnonzero(is_first)
        self.last = np.append(self.first[1:], len(is_first)) - 1

        starts, ends = ([names[at] for at in self.first.tolist()] for names in (rows.starts, rows.ends))
        self._check_ends(rows, starts, ends)
        self.names = list(dict.fromkeys([*nodes.names, *starts, *filter(None, ends)]))
        self.listed = len(nodes.names)
        number = {name: at for at, name in enumerate(self.names)}
        #: For each link, the vertices at its ends.
        self.start = np.array([number[name] for name in starts])
        self.end = np.array([number.get(name, -1) for name in ends])
        self.outlets = len(self.names) + np.arange(np.count_nonzero(self.end < 0))
        self.end[self.end < 0] = self.outlets

        joints = len(self.names) + len(self.outlets) + np.cumsum(~is_first) - 1
        self.size = int(joints[-1]) + 1
        #: For each row, the vertices at its ends.
        self.a = np.where(is_first, self.start[self.link], joints)
        self.b = np.roll(self.a, -1)
        self.b[self.last] = self.end
        self._check_names()

    def _check_ends(self, rows: Rows, starts: list[str], ends: list[str]) -> None:
        for link, (start, end) in enumerate(zip(starts, ends, strict=True)):
            if not start or not (end or rows.models[self.last[link]] == "sprinkler"):
                raise InputError(
                    f"{self.tags[self.first[link]]}: a link needs both from and to, unless it ends in a sprinkler; "
                    "a row that goes on with the link above has neither"
                )

    def _check_names(self) -> None:
        degrees = self.degree[: len(self.names)]
        is_listed = np.arange(len(self.names)) < self.listed
        if (at := first_of(degrees == 0)) is not None:
            raise InputError(f"node {quoted(self.names[at])} is listed, but no link has it{self._did_you_mean(at)}")
        if (at := first_of((degrees == 1) & ~is_listed)) is not None:
            tag = self.tags[self.first[(self.start == at) | (self.end == at)][0]]
            raise InputError(
                f"node {quoted(self.names[at])} is typed only once, at {tag}{self._did_you_mean(at)}: "
                "if the network ends there, list it with its pressure or its demand"
            )
        seen: dict[str, str] = {}
        for name in self.names:
            other = seen.setdefault(name.casefold().replace(" ", ""), name)
            if other != name:
                raise InputError(
                    f"nodes {quoted(other)} and {quoted(name)} differ only in case or spaces: write them alike"
                )

    def _did_you_mean(self, at: int) -> str:
        others = [name for name in self.names[:2000] if name != self.names[at]]
        return "".join(f" (is it {quoted(name)}?)" for name in nearest_names(self.names[at], others, 1, 0.7))

    @cached_property
    def degree(self) -> Integers:
        """For each vertex, how many rows end at it."""
        return np.bincount(np.append(self.a, self.b), minlength=self.size)

    def on_vertices(self, listed: Value, otherwise: float | bool) -> Value:
        """A value for each vertex, from those of the listed nodes."""
        return np.append(listed, np.full(self.size - self.listed, otherwise))

    def on_rows(self, positions: Value) -> Mask:
        """For each row, whether it is at one of some positions."""
        return np.isin(np.arange(len(self.a)), positions)

    def among(self, vertices: Integers) -> Mask:
        """For each vertex, whether it is one of some."""
        return np.isin(np.arange(self.size), vertices)

    def per_link(self, of_rows: Value) -> Floats:
        """The sums over each link's rows."""
        return np.bincount(self.link, of_rows).astype(float)

    def leaving(self, Q: Floats) -> Floats:
        """For each vertex, what the rows' flows leave there."""
        return np.asarray(np.bincount(self.b, Q, self.size) - np.bincount(self.a, Q, self.size))

    def parts(self, rows: Mask, grounded: Mask) -> Integers:
        """A number for each vertex, the same where some rows join them. Those joined to a `grounded` one have 0."""
        from scipy.sparse import coo_array  # slow to load
        from scipy.sparse.csgraph import connected_components

        ground = np.flatnonzero(grounded)
        ends = np.append(self.a[rows] + 1, np.zeros_like(ground)), np.append(self.b[rows], ground) + 1
        joins = coo_array((np.ones(len(ends[0])), ends), shape=(self.size + 1, self.size + 1))
        return np.asarray(connected_components(joins, directed=False)[1][1:])

    def title(self, row: int) -> str:
        """A row's link, for a message."""
        link = self.link[row]
        end = quoted(self.names[self.end[link]]) if self.end[link] < len(self.names) else "the air"
        return f"{self.tags[row]}, from {quoted(self.names[self.start[link]])} to {end}"

    def some_nodes(self, vertices: Iterable[int]) -> str:
        names = [quoted(self.names[at]) for at in vertices if at < len(self.names)]
        more = f" and {len(names) - 3} more" if len(names) > 3 else ""
        return f"node{'s' * (len(names) > 1)} {', '.join(names[:3])}{more}"


class Joined:
    """Which of some numbered things have been joined so far."""

    def __init__(self) -> None:
        self._parents: dict[int, int] = {}

    def _root(self, thing: int) -> int:
        while (parent := self._parents.get(thing, thing)) != thing:
            self._parents[thing] = self._parents.get(parent, parent)
            thing = parent
        return thing

    def join(self, first: int, second: int) -> bool:
        """Returns whether they were apart."""
        first, second = self._root(first), self._root(second)
        self._parents[first] = second
        return first != second
