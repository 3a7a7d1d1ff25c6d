"""Creates the admin site and registers its sections."""

from accounts.models import Audience, Group, User
from kb.admin import approvals, erasures, history, jobs, peers, people, rechecks, takedowns
from kb.admin.site import ClaimbookAdminSite
from kb.models import Changeset, Job, Node, Proposal, Recheck, Version
from kb.models.erasure import Erasure
from kb.models.replication import Peer
from kb.models.takedowns import Takedown

site = ClaimbookAdminSite(name="admin")
site.register(Proposal, approvals.QueueAdmin)
site.register(Recheck, rechecks.RecheckAdmin)
site.register(Takedown, takedowns.TakedownAdmin)
site.register(Node, history.NodeAdmin)
site.register(Version, history.VersionAdmin)
site.register(Changeset, history.ChangesetAdmin)
site.register(Erasure, erasures.ErasureAdmin)
site.register(Group, people.GroupAdmin)
site.register(Audience, people.AudienceAdmin)
site.register(User, people.UserAdmin)
site.register(Job, jobs.JobAdmin)
site.register(Peer, peers.PeerAdmin)
