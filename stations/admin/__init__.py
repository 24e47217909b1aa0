from django.contrib import admin

from stations.admin import accounts, facilities, records

__all__ = ["accounts", "facilities", "records"]

admin.site.site_header = admin.site.site_title = "Boresight admin"
admin.site.index_title = "Records and settings"
# The tables of rates and emissions need the width.
admin.site.enable_nav_sidebar = False
