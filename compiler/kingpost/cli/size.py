"""kingpost size"""

import sys
from typing import Annotated

import typer

from kingpost.cli.run import NOT_ALL_VERIFIED, CommandError, Folder, Run, running
from kingpost.cli.terminal import printable
from kingpost.sizing import SizingError

Groups = Annotated[
    list[str] | None,
    typer.Argument(metavar="GROUP", help="position/group, a position, or a group. Default: the groups that fail."),
]
Sections = Annotated[
    str | None,
    typer.Option(
        metavar="LIST",
        help='Sizes ("80x160,80x200 mm", "d20 mm"), ranges ("160x300..600/40 mm"), names of sections, or a file. '
        "Default: the same width, from half to twice the depth.",
    ),
]
PatchOnly = Annotated[bool, typer.Option("--patch", help="Print the diff alone; all else goes to standard error.")]


def size(folder: Folder, groups: Groups = None, sections: Sections = None, patch: PatchOnly = False) -> None:
    """Propose the lightest passing sections, and print the edit without making it.

    Exit status: 0 all is verified after the edit; 1 no candidate passes, or something else stays open; 2 wrong input.
    """
    with running(folder, None) as run:
        try:
            all_verified = _size(run, groups or [], sections, patch)
        except SizingError as error:
            raise CommandError(str(error)) from None
    if not all_verified:
        raise typer.Exit(NOT_ALL_VERIFIED)


def _size(run: Run, groups: list[str], sections: str | None, patch_only: bool) -> bool:
    """Whether everything is verified once the edit is made."""
    from kingpost.sizing.bench import Bench
    from kingpost.sizing.patch import edit_lines, patch_for
    from kingpost.sizing.search import propose
    from kingpost.sizing.section_list import read_candidates
    from kingpost.sizing.targets import choose_targets, group_names
    from kingpost.sizing.terminal import proposal_lines

    def say(*lines: str) -> None:
        if run.spinner:
            run.spinner.stop()
        print(*map(printable, lines), sep="\n", file=sys.stderr if patch_only else sys.stdout, flush=True)

    results = run.calculate()
    targets = choose_targets(results, groups)
    listed = None if sections is None else read_candidates(sections, run.folder, results.project.sections)
    if not targets:
        names = group_names(results)
        say("No group of members fails." + (f" Name the groups to size: {', '.join(names)}" if names else ""))
        if results.status != "pass":
            say("Something else fails or is not verified; kingpost check lists it.")
        return results.status == "pass"
    bench = Bench(results, targets, run.progress)
    proposal = propose(bench, listed)
    if listed is None:
        say("No --sections given: trying the same width, from half to twice the depth.", "")
    say(*proposal_lines(bench, proposal))
    if not proposal.passes:
        if listed is None:
            say("Only the depth was varied; --sections can try other widths.")
        return False
    edit = bench.editor.edit_for(proposal.choice)
    if patch_only:
        patch = patch_for(bench.editor, edit)
        if patch.by_hand:
            raise CommandError(f"a diff cannot hold this edit ({patch.by_hand[0]}); run without --patch to see it all")
        # As bytes, so that neither the platform nor the locale changes a line end or a letter.
        typer.echo(patch.diff, nl=False)
    elif proposal.choice:
        say("", "Nothing was changed. Make this edit, or give the output of --patch to git apply:", "")
        say(*edit_lines(bench.editor, edit))
    return not (proposal.trial.harmed or proposal.trial.still_open)
