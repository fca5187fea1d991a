import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import factors.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Edition",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.SlugField(max_length=40, verbose_name="key")),
                ("revision", models.PositiveSmallIntegerField(default=1, verbose_name="revision")),
                (
                    "citation",
                    models.CharField(
                        help_text="As the working cites it: OCCC 2017.",
                        max_length=40,
                        verbose_name="short citation",
                    ),
                ),
                ("name_ca", models.CharField(max_length=120, verbose_name="name in Catalan")),
                ("name_es", models.CharField(max_length=120, verbose_name="name in Spanish")),
                ("name_en", models.CharField(max_length=120, verbose_name="name in English")),
                (
                    "source_ca",
                    models.TextField(blank=True, verbose_name="source document in Catalan"),
                ),
                (
                    "source_es",
                    models.TextField(blank=True, verbose_name="source document in Spanish"),
                ),
                (
                    "source_en",
                    models.TextField(blank=True, verbose_name="source document in English"),
                ),
                ("territorial", models.BooleanField(default=False, editable=False)),
                ("region", models.CharField(default="ES", max_length=5, verbose_name="region")),
                (
                    "own_grid",
                    models.BooleanField(
                        default=False,
                        help_text="Then new calculations there never get a national edition.",
                        verbose_name="the region has a grid of its own",
                    ),
                ),
                (
                    "year",
                    models.PositiveSmallIntegerField(
                        help_text="The year of every factor that names none.",
                        verbose_name="year of its values",
                    ),
                ),
                (
                    "first_year",
                    models.PositiveSmallIntegerField(
                        verbose_name="first year that it is meant for"
                    ),
                ),
                (
                    "last_year",
                    models.PositiveSmallIntegerField(verbose_name="last year that it is meant for"),
                ),
                (
                    "potentials",
                    models.CharField(
                        help_text="The IPCC report: SAR, AR4, AR6.",
                        max_length=10,
                        verbose_name="warming potentials",
                    ),
                ),
                (
                    "published_at",
                    models.DateTimeField(editable=False, null=True, verbose_name="published"),
                ),
                ("reason", models.TextField(blank=True, editable=False, verbose_name="reason")),
                (
                    "copied_from",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="factors.edition",
                        verbose_name="copied from",
                    ),
                ),
                (
                    "fallback",
                    models.ForeignKey(
                        blank=True,
                        limit_choices_to={"published_at__isnull": False},
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="factors.edition",
                        verbose_name="borrows missing factors from",
                    ),
                ),
                (
                    "published_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="published by",
                    ),
                ),
            ],
            options={
                "verbose_name": "edition",
                "verbose_name_plural": "editions",
                "ordering": ["-last_year", "key", "-revision"],
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Factor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("activity", models.CharField(max_length=40, verbose_name="activity")),
                ("type", models.CharField(blank=True, max_length=120, verbose_name="type")),
                ("vehicle", models.CharField(blank=True, max_length=40, verbose_name="vehicle")),
                ("variant", models.CharField(blank=True, max_length=200, verbose_name="variant")),
                ("size", models.CharField(blank=True, max_length=40, verbose_name="size")),
                (
                    "standard",
                    models.CharField(blank=True, max_length=20, verbose_name="Euro standard"),
                ),
                ("road", models.CharField(blank=True, max_length=20, verbose_name="kind of road")),
                (
                    "year",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Only for a value in a yearly series.",
                        null=True,
                        verbose_name="year",
                    ),
                ),
                ("measure", models.CharField(max_length=40, verbose_name="measure")),
                ("value", factors.fields.ExactDecimalField(verbose_name="value")),
                ("unit", models.CharField(blank=True, max_length=30, verbose_name="unit")),
                (
                    "document",
                    models.CharField(
                        blank=True,
                        help_text="Only if it is not the edition’s own.",
                        max_length=80,
                        verbose_name="document",
                    ),
                ),
                (
                    "table",
                    models.CharField(blank=True, max_length=120, verbose_name="table or section"),
                ),
                ("note_ca", models.TextField(blank=True, verbose_name="note in Catalan")),
                ("note_es", models.TextField(blank=True, verbose_name="note in Spanish")),
                ("note_en", models.TextField(blank=True, verbose_name="note in English")),
                (
                    "doubtful",
                    models.BooleanField(
                        default=False,
                        help_text="Shows the note as a warning on every line.",
                        verbose_name="doubtful",
                    ),
                ),
                (
                    "stand_in",
                    models.BooleanField(
                        default=False,
                        help_text="It replaces a figure that the edition’s document uses and does not print.",
                        verbose_name="stand-in",
                    ),
                ),
                (
                    "carried_from",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="factors.edition",
                        verbose_name="carried over from",
                    ),
                ),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="factors",
                        to="factors.edition",
                        verbose_name="edition",
                    ),
                ),
            ],
            options={
                "verbose_name": "factor",
                "verbose_name_plural": "factors",
                "ordering": ["pk"],
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Term",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("group", models.CharField(max_length=40, verbose_name="group")),
                ("key", models.CharField(max_length=120, verbose_name="key")),
                ("name_ca", models.CharField(max_length=160, verbose_name="name in Catalan")),
                ("name_es", models.CharField(max_length=160, verbose_name="name in Spanish")),
                ("name_en", models.CharField(max_length=160, verbose_name="name in English")),
                (
                    "aliases",
                    models.TextField(
                        blank=True,
                        help_text="Accepted in files. Separate them with |.",
                        verbose_name="other spellings",
                    ),
                ),
                ("changed_at", models.DateTimeField(auto_now=True, db_index=True)),
            ],
            options={
                "verbose_name": "name",
                "verbose_name_plural": "names",
                "ordering": ["pk"],
                "constraints": [
                    models.UniqueConstraint(fields=("group", "key"), name="term_unique")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="edition",
            constraint=models.UniqueConstraint(
                fields=("key", "revision"), name="edition_revision_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="edition",
            constraint=models.UniqueConstraint(
                condition=models.Q(("published_at__isnull", True)),
                fields=("key",),
                name="edition_one_draft",
            ),
        ),
        migrations.AddConstraint(
            model_name="factor",
            constraint=models.UniqueConstraint(
                fields=(
                    "edition",
                    "activity",
                    "type",
                    "vehicle",
                    "variant",
                    "size",
                    "standard",
                    "road",
                    "year",
                    "measure",
                    "unit",
                ),
                name="factor_unique_in_year",
            ),
        ),
        migrations.AddConstraint(
            model_name="factor",
            constraint=models.UniqueConstraint(
                condition=models.Q(("year__isnull", True)),
                fields=(
                    "edition",
                    "activity",
                    "type",
                    "vehicle",
                    "variant",
                    "size",
                    "standard",
                    "road",
                    "measure",
                    "unit",
                ),
                name="factor_unique",
            ),
        ),
    ]
