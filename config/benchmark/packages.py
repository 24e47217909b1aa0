"""Building packages: against bare WeasyPrint, again, at size, and while pages are in use."""

import re
import resource
import shutil
import statistics
from collections import defaultdict
from functools import partial
from itertools import cycle
from unittest import mock

from django.conf import settings

from config.benchmark import samples
from config.benchmark.measuring import (
    Result,
    call,
    megabytes,
    ratio,
    succeeded,
    this_installation,
    timed,
)
from config.benchmark.throwaway import wait_until
from config.benchmark.visitor import Visitor
from filings.document.application import Application
from filings.editing import Edit, save_edits
from filings.models import Filing
from filings.package.contents import build_pdf
from filings.package.materials import Materials
from filings.package.models import Build
from filings.reference_data import reference_for
from filings.starting import store_as_draft
from stations.printing import sections
from stations.printing.renderer import html_to_pdf

_HAWAII = "e030115-sta"


def builds(rounds: int) -> list[Result]:
    """A build is timed from pressing Build until it is stored as done."""
    filing = store_as_draft(samples.example(_HAWAII))
    bare = partial(html_to_pdf, _as_one_document(filing.load()))
    seconds = defaultdict(list)
    with this_installation(BORESIGHT_QUEUE="one") as one, this_installation() as two:
        one.serve("--processes", "1")
        two.serve("--processes", "2")
        cookies = samples.staff_cookies()
        alone, paired = (Visitor(each.url, cookies=cookies) for each in (one, two))
        for number in range(rounds + 1):
            seconds["bare"].append(timed(bare))
            for name, visitor in (("paired", paired), ("first", alone)):
                _forget_builds()
                seconds[name].append(timed(partial(_build, visitor, filing)))
            save_edits(filing, [Edit("filing.applicant.phone", f"202-555-{100 + number:04}")])
            for name in ("phone", "same"):
                seconds[name].append(timed(partial(_build, alone, filing)))
    median = {name: statistics.median(times[1:]) for name, times in seconds.items()}
    return [
        ratio("First build, against bare WeasyPrint", median["first"], median["bare"], 1.15),
        ratio("The same with two workers", median["paired"], median["bare"], 0.7),
        ratio("Rebuild after a phone number changes", median["phone"], median["first"], 0.25),
        ratio("Rebuild with nothing changed", median["same"], median["first"], 0.02),
    ]


def latency(rounds: int) -> list[Result]:
    filing = store_as_draft(samples.example(_HAWAII))
    pages = cycle(samples.everyday_pages(filing))
    idle: list[float] = []
    busy: list[float] = []
    with this_installation() as installation:
        installation.serve()
        visitor = Visitor(installation.url, cookies=samples.staff_cookies())

        def visit() -> float:
            return timed(lambda: succeeded(visitor.get(next(pages))))

        for _ in range(50):
            visit()
        for _ in range(rounds):
            idle += [visit() for _ in range(200)]
            _forget_builds()
            visitor.post(f"/filings/{filing.pk}/package/")
            while not _is_built():
                busy.append(visit())
    slow, usual = (statistics.quantiles(times, n=20)[-1] for times in (busy, idle))
    return [ratio("Page latency (95th percentile) during a build", slow, usual, 2)]


def rows(rounds: int) -> list[Result]:
    installation = this_installation()
    (small, _), (large, peak_mb) = (call(installation, build_of, count) for count in (200, 2000))
    return [
        ratio("Package of 2,000 rows, against 200", large, small, 11),
        Result("Its peak memory, in MB", peak_mb, 500),
    ]


def build_of(row_count: int) -> tuple[float, float]:
    """Seconds on a warm process, and that process's peak memory."""
    build_pdf(_materials(samples.application_with(1, 2)), use_cache=False)
    materials = _materials(samples.application_with(1, row_count))
    seconds = timed(lambda: build_pdf(materials, use_cache=False))
    return seconds, megabytes(resource.getrusage(resource.RUSAGE_SELF))


def _materials(application: Application) -> Materials:
    return Materials(application, reference_for(application))


def _as_one_document(application: Application) -> str:
    """The cover and every section, with the figures ready drawn and no page numbers."""
    with mock.patch.object(sections, "html_to_pdf", wraps=html_to_pdf) as rendered:
        build_pdf(_materials(application), use_cache=False)
    pages = [each.args[0] for each in rendered.call_args_list if "stamp-number" not in each.args[0]]
    head, *_ = re.split("</?body>", pages[0])
    bodies = (f'<div class="new-page">{re.split("</?body>", page)[1]}</div>' for page in pages)
    return f"{head}<body>{''.join(bodies)}</body></html>"


def _forget_builds() -> None:
    Build.objects.all().delete()
    shutil.rmtree(settings.DATA_DIR / "files" / sections.CACHE_FOLDER, ignore_errors=True)


def _build(visitor: Visitor, filing: Filing) -> None:
    visitor.post(f"/filings/{filing.pk}/package/")
    wait_until(_is_built, pause=0.03)


def _is_built() -> bool:
    status, error = Build.objects.values_list("status", "error")[0]
    if error:
        raise ChildProcessError(error)
    return status == Build.Status.DONE
