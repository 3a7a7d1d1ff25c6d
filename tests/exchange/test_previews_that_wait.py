from kb.exchange.documents import pending_imports
from kb.models.exchange import PendingImport


def test_a_user_keeps_twenty_unsent_previews_and_then_the_oldest_goes(world, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path

    def upload(by):
        return pending_imports.receive(by=by, name="people.csv", chunks=[b"name\nAnne\n"])

    def kept():
        rows = list(PendingImport.objects.order_by("pk"))
        assert set(tmp_path.glob("imports/*")) == set(map(pending_imports.path_of, rows))
        return rows

    others, sent = upload(world.bob), upload(world.ann)
    pending_imports.send(sent, comment="")
    unsent = [upload(world.ann) for _ in range(20)]
    assert kept() == [others, sent, *unsent]
    unsent.append(upload(world.ann))
    assert kept() == [others, sent, *unsent[1:]]
