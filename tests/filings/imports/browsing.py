"""Going through the import pages as a browser would."""

from django.core.files.uploadedfile import SimpleUploadedFile


def upload(client, content, url="/imports/", name="list.csv", **fields):
    content = content.encode() if isinstance(content, str) else content
    return client.post(url, {"file": SimpleUploadedFile(name, content), **fields}, follow=True)


def press(client, page, action, **changes):
    shown = {field.name: field.value() for field in page.context["form"] if field.value()}
    return client.post(
        page.request["PATH_INFO"], {**shown, **changes, "action": action}, follow=True
    )
