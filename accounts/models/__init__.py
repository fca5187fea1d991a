from accounts.models.organisation import Membership, Organisation
from accounts.models.user import Official, User

__all__ = ["Membership", "Official", "Organisation", "User"]
