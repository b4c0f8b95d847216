"""The report's cover, and its downloads."""

import streamlit as st

from lifetest.dashboard import downloads, study_header, widgets

if result := study_header.analysed():
    widgets.answer(result.statement, result.verdict)
    cover, files = st.columns([3, 2], gap="large")
    with cover:
        st.markdown("**On the report** (all optional)")
        downloads.cover()
    with files:
        st.markdown("**Download**")
        downloads.every_kind(result)
