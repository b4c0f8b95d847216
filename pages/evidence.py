"""Every step behind the verdict."""

from lifetest.dashboard import evidence, study_header

if result := study_header.analysed():
    evidence.tabs(result)
