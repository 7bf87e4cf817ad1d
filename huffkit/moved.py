"""Import paths from earlier releases, each of which gives the very module that it now names.

Students' notebooks and teachers' scripts hold these paths, so no row is ever taken out.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# A package's row also serves each module in it that has no row of its own.
MOVED = {
    "huffkit.ambiguity": "huffkit.coding.ambiguity",
    "huffkit.blocks": "huffkit.coding.blocks",
    "huffkit.canonical": "huffkit.coding.canonical",
    "huffkit.codes": "huffkit.coding.codes",
    "huffkit.fano": "huffkit.coding.fano",
    "huffkit.huffman": "huffkit.coding.huffman",
    "huffkit.kraft": "huffkit.coding.kraft",
    "huffkit.limited": "huffkit.coding.length_limited",
    "huffkit.measures": "huffkit.coding.measures",
    "huffkit.rearranging": "huffkit.coding.rearranging",
    "huffkit.trees": "huffkit.coding.trees",
    "huffkit.weights": "huffkit.coding.weights",
    "huffkit.anatomy": "huffkit.compression.huf_layout",
    "huffkit.compressor": "huffkit.compression.compressor",
    "huffkit.gz": "huffkit.compression.gz",
    "huffkit.huf": "huffkit.compression.huf",
    "huffkit.images": "huffkit.compression.images",
    "huffkit.limits": "huffkit.compression.size_limits",
    "huffkit.lzw": "huffkit.compression.lzw",
    "huffkit.race": "huffkit.compression.comparison",
    "huffkit.runlength": "huffkit.compression.runlength",
    "huffkit.clustering": "huffkit.graphs.clustering",
    "huffkit.frontier": "huffkit.graphs.frontier",
    "huffkit.kmeans": "huffkit.graphs.kmeans",
    "huffkit.points": "huffkit.graphs.points",
    "huffkit.sample_points": "huffkit.graphs.sample_points",
    "huffkit.spanning": "huffkit.graphs.spanning",
    "huffkit.change": "huffkit.greedy.change",
    "huffkit.hills": "huffkit.greedy.hill_climbing",
    "huffkit.intervals": "huffkit.greedy.intervals",
    "huffkit.scheduling": "huffkit.greedy.scheduling",
    "huffkit.cli": "huffkit.app.cli",
    "huffkit.console": "huffkit.app.console",
    "huffkit.progress": "huffkit.app.progress",
    "huffkit.workspace": "huffkit.app.workspace",
    "huffkit.checks.lesson00": "huffkit.exercises.lesson00",
    "huffkit.checks.lesson01": "huffkit.exercises.lesson01",
    "huffkit.checks.lesson02": "huffkit.exercises.lesson02",
    "huffkit.checks.lesson03": "huffkit.exercises.lesson03",
    "huffkit.checks.lesson04": "huffkit.exercises.lesson04",
    "huffkit.checks.lesson05": "huffkit.exercises.lesson05",
    "huffkit.checks.lesson06": "huffkit.exercises.lesson06",
    "huffkit.checks.lesson07": "huffkit.exercises.lesson07",
    "huffkit.checks.lesson03.tally": "huffkit.exercises.lesson03.counted_weights",
    "huffkit.checks.lesson05.clouds": "huffkit.exercises.lesson05.point_sets",
    "huffkit.checks.lesson05.reach": "huffkit.exercises.lesson05.connection",
    "huffkit.checks.lesson07.phrasing": "huffkit.exercises.lesson07.lzw_definition",
    "huffkit.draw.contest": "huffkit.draw.code_comparison",
    "huffkit.draw.marks": "huffkit.draw.cluster_marks",
    "huffkit.draw.proofs": "huffkit.proofs.draw",
    "huffkit.draw.race": "huffkit.draw.size_comparison",
    "huffkit.draw.worth": "huffkit.draw.break_even",
    "huffkit.widgets.duel": "huffkit.widgets.huffman_against_fano",
    "autograder.intake.carry": "autograder.intake.placing",
    "autograder.report.marks": "autograder.gradebook.marks",
    "autograder.report.standing": "autograder.gradebook.standing",
}


def current_name(name: str) -> str:
    """Today's full name for a module, or for something in it.

    >>> current_name("huffkit.measures.abl"), current_name("numpy.log2")
    ('huffkit.coding.measures.abl', 'numpy.log2')
    """
    start = name
    while start:
        if start in MOVED:
            return MOVED[start] + name.removeprefix(start)
        start = start.rpartition(".")[0]
    return name


class OldPaths:
    """Python's import system asks this first, for each module that it has not yet loaded."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if current_name(name) == name:
            return None
        from importlib.util import find_spec  # not above, where it would slow `import huffkit`

        if (current := find_spec(current_name(name))) is None:
            return None
        is_package = current.submodule_search_locations is not None
        return ModuleSpec(name, self, origin=current.origin, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Leave it to Python to make a placeholder."""

    def exec_module(self, placeholder: ModuleType) -> None:
        """An import gives whatever this leaves in sys.modules."""
        sys.modules[placeholder.__name__] = import_module(current_name(placeholder.__name__))


sys.meta_path.insert(0, OldPaths())
