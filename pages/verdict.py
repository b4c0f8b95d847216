"""The answer first, with every doubt beside it."""

import streamlit as st

from lifetest.dashboard import study_header, verdict

if result := study_header.analysed():
    verdict.answer(result)
    chart, doubts = st.columns([3, 2], gap="medium")
    with chart:
        verdict.chart(result)
        verdict.actions(result)
    with doubts:
        verdict.doubts(result)
    verdict.specimens(result)
