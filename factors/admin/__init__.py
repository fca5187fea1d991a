"""The admin, in which officials manage editions, factors and names."""

from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from factors.admin.editions import EditionAdmin
from factors.admin.factors import FactorAdmin
from factors.admin.terms import TermAdmin
from factors.models import Edition, Factor, Term

admin.site.site_header = admin.site.site_title = "Petjada"
admin.site.index_title = _("Administration")
admin.site.enable_nav_sidebar = False
admin.site.register(Edition, EditionAdmin)
admin.site.register(Factor, FactorAdmin)
admin.site.register(Term, TermAdmin)
