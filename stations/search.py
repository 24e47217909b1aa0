"""Finding records, within what an account may see."""

from django.db.models import Q, QuerySet

from stations.models import CallSign, FileNumber, Licensee, User
from stations.views.base import matching


def find_licensees(user: User, text: str) -> QuerySet[Licensee]:
    return matching(
        user.reachable_licensees(), _without_frn_hyphens(text), "name", "dba_name", "frn"
    )


def find_call_signs(user: User, text: str) -> QuerySet[CallSign]:
    """By call sign, file number, or the licensee's name or FRN."""
    call_signs = user.reach(CallSign.objects.select_related("licensee"))
    if not text:
        return call_signs
    numbers = FileNumber.objects.filter(number__icontains=text).values("call_sign")
    licensees = find_licensees(user, text).values("pk")
    return call_signs.filter(
        Q(call_sign__icontains=text) | Q(pk__in=numbers) | Q(licensee__in=licensees)
    )


def _without_frn_hyphens(text: str) -> str:
    digits = text.replace("-", "")
    return digits if digits.isdecimal() else text
