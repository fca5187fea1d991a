from django.core.management.commands import makemessages


class Command(makemessages.Command):
    # The engine knows no Django, so it marks its sentences with `Message`.
    xgettext_options = [*makemessages.Command.xgettext_options, "--keyword=Message"]
    # An empty entry is easier to notice than a guess taken from a similar sentence.
    msgmerge_options = [*makemessages.Command.msgmerge_options, "--no-fuzzy-matching"]
