"""Reads DSP's data XML, in its present and its earlier forms."""

from sweet.exchange.importing.dsp_xml.records import read_records

__all__ = ["read_records"]
