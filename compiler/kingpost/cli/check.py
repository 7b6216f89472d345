"""kingpost check"""

from kingpost.cli.run import Folder, Out, running


def check(folder: Folder, out: Out = None) -> None:
    """Calculate, and write results.json but no PDF."""
    with running(folder, out) as run:
        from kingpost import pipeline

        results = run.calculate()
        run.finish(results, pipeline.results_output(results))
