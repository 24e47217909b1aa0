from filings.models import Filing
from stations.models import Licensee, User


def test_an_account_with_many_licensees_reaches_just_its_own(staff, truck, outsider):
    many = Licensee.objects.bulk_create(Licensee(name=f"Teleport {n}") for n in range(150))
    for user in (staff, outsider):
        user.licensees.add(*many)
    staff, outsider = (User.objects.get(pk=user.pk) for user in (staff, outsider))
    assert list(staff.reach(Filing.objects.all())) == [truck]
    assert not outsider.reach(Filing.objects.all())
    assert set(outsider.reachable_licensees()) == set(many)
