"""A period's report: the sections that the proponent writes, and the documents built from it."""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import serializers

from cdmportal.api.fields import (
    JsonObjectField,
    StrictModelSerializer,
    StrictSerializer,
    UploadField,
)
from cdmportal.api.resources.jobs import JobSerializer
from cdmportal.api.views import JSON_OR_MULTIPART, PeriodOrDesignView, PeriodView, operation
from reports.documents import services
from reports.documents.downloads import download_document, download_image
from reports.documents.models import Document, Edition
from reports.documents.narrative import passages_of, write_section
from reports.documents.outlines import outline_of

_MAX_CAPTION_LENGTH = 300
# A script that was written for release 0.1.0 expects these ten.
_RELEASED_SECTIONS = {
    *("description", "location", "implementation", "events", "deviations"),
    *("changes", "monitoring", "diagram", "quality", "increase"),
}


class SectionsQuery(StrictSerializer):
    all = serializers.BooleanField(
        default=False,
        help_text="Also list the empty sections that release 0.1.0 didn't have. A period that "
        "names its programme always lists them.",
    )


class ImageSerializer(serializers.Serializer):
    digest = serializers.CharField()
    file_name = serializers.CharField()
    caption = serializers.CharField(allow_blank=True)


class SectionSerializer(StrictSerializer):
    section = serializers.CharField(read_only=True)
    version = serializers.IntegerField(
        read_only=True, help_text="0 until the section has a text for this period."
    )
    title = serializers.CharField(read_only=True)
    prompt = serializers.CharField(read_only=True)
    text = serializers.CharField(allow_blank=True)
    images = ImageSerializer(many=True, read_only=True)
    image = UploadField(write_only=True, required=False, help_text="A PNG or JPEG to add.")
    caption = serializers.CharField(write_only=True, default="", max_length=_MAX_CAPTION_LENGTH)
    captions = serializers.DictField(
        child=serializers.CharField(allow_blank=True, max_length=_MAX_CAPTION_LENGTH),
        write_only=True,
        default=dict,
        help_text="New captions, by an image's digest.",
    )
    removed = serializers.ListField(
        child=serializers.CharField(),
        write_only=True,
        default=list,
        help_text="The digests of the images to remove.",
    )


class DocumentSerializer(StrictModelSerializer):
    notes = serializers.ListField(child=serializers.CharField())
    word_kind = serializers.CharField(
        allow_null=True,
        help_text="For a PDF, the kind by which to download it as a Word file. Otherwise null.",
    )

    class Meta:
        model = Document
        fields = ("kind", "file_name", "digest", "size", "notes", "word_kind")


class EditionSerializer(StrictModelSerializer):
    number = serializers.IntegerField(
        source="version",
        allow_null=True,
        help_text="The number of the submitted version. It is null for a draft.",
    )
    job = JobSerializer()
    documents = DocumentSerializer(many=True, help_text="The list is empty until the job is done.")

    class Meta:
        model = Edition
        fields: tuple[str, ...] = ("id", "number", "calculation", "created_at", "job", "documents")


class WholeEditionSerializer(EditionSerializer):
    content = JsonObjectField(
        help_text="The details, text, answers and evidence that the edition froze."
    )

    unwritten = serializers.ListField(
        child=serializers.CharField(),
        read_only=True,
        help_text="The required parts of a monitoring report that the edition lacks.",
    )

    class Meta:
        model = Edition
        fields = (*EditionSerializer.Meta.fields, "content", "unwritten")


class _NarrativeBaseView(PeriodView):
    def sections(self) -> dict[str, dict[str, Any]]:
        outline = outline_of(self.period.rules)
        passages = passages_of(self.period)
        sections = {}
        for key, prompt in outline.narrative.items():
            passage = passages.get(key)
            sections[key] = {
                "section": key,
                "version": passage.version if passage and passage.period == self.period else 0,
                "title": outline.titles[key],
                "prompt": prompt.help,
                "text": passage.text if passage else "",
                "images": passage.images if passage else [],
            }
        return sections


class _EditionsBaseView(PeriodOrDesignView):
    def editions(self) -> QuerySet[Edition]:
        editions = Edition.objects.filter(calculation__period=self.period)
        return editions.select_related("job").prefetch_related("documents")


class SectionsView(_NarrativeBaseView):
    @operation(query=SectionsQuery, list_of=SectionSerializer)
    def get(self) -> Any:
        """List the sections that the proponent writes. A text may come from an earlier period."""
        lists_all = self.validated_query["all"] or self.period.programme
        return [
            section
            for key, section in self.sections().items()
            if lists_all or key in _RELEASED_SECTIONS or section["text"] or section["images"]
        ]


class SectionView(_NarrativeBaseView):
    parser_classes = JSON_OR_MULTIPART

    @operation(response=SectionSerializer)
    def get(self, section: str) -> Any:
        """Get a section."""
        if section not in self.sections():
            raise Http404
        return self.sections()[section]

    @operation(request=SectionSerializer, response=SectionSerializer)
    def put(self, section: str) -> Any:
        """Write a section, and add or remove images."""
        data = self.validated_data
        new_image = None
        if "image" in data:
            file_name, content = data["image"]
            new_image = (file_name, content, data["caption"])
        version = self.expected_version()
        write_section(
            self.user,
            self.period,
            section,
            data["text"],
            new_image=new_image,
            captions=data["captions"],
            removed=data["removed"],
            version=version,
        )
        return self.sections()[section]


class ImageView(_NarrativeBaseView):
    @operation(download_type="image/*")
    def get(self, digest: str) -> Any:
        """Download an image of a section."""
        return download_image(self.period, digest)


class EditionsView(_EditionsBaseView):
    @operation(list_of=EditionSerializer)
    def get(self) -> Any:
        """List the period's drafts and submitted editions, newest first."""
        return self.editions().defer("content")

    @operation(response=EditionSerializer, status=202)
    def post(self) -> Any:
        """Have a worker build a draft of the period's documents, or of the design's."""
        return services.request_draft(self.user, self.period)


class EditionView(_EditionsBaseView):
    @operation(response=WholeEditionSerializer)
    def get(self, edition_id: int) -> Any:
        """Get an edition."""
        return get_object_or_404(self.editions(), pk=edition_id)


class DocumentView(_EditionsBaseView):
    @operation(download_type="application/octet-stream")
    def get(self, edition_id: int, kind: str) -> Any:
        """Download a `report`, `workbook` or `package`, or else a `design` or `investment`.

        The kinds `report-docx` and `design-docx` give those PDFs as Word files.
        """
        return download_document(get_object_or_404(self.editions(), pk=edition_id), kind)


period_urlpatterns = [
    path("sections/", SectionsView.as_view(), name="api-sections"),
    path("sections/<slug:section>/", SectionView.as_view(), name="api-section"),
    path("images/<slug:digest>/", ImageView.as_view(), name="api-report-image"),
    path("editions/", EditionsView.as_view(), name="api-editions"),
    path("editions/<int:edition_id>/", EditionView.as_view(), name="api-edition"),
    path("editions/<int:edition_id>/<slug:kind>/", DocumentView.as_view(), name="api-document"),
]
