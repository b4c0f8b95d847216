"""Life from the times at which parts failed or were taken off test."""

import streamlit as st

from lifetest.dashboard import failure_times, sources

with st.sidebar:
    label = "Failure times: a time column, with status, count and stress if any"
    sources.upload(label, "lives", failure_times.open_uploads, several=False)
    with st.expander("Or paste a table"):
        sources.paste("lives", failure_times.open_uploads)
    failure_times.settings()
st.markdown("**Failure times.** The life of parts that ran until they failed or were taken off.")
failure_times.file_controls()
if result := failure_times.analysed():
    failure_times.answer(result)
