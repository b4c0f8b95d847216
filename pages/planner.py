"""How many holes, and how long a test."""

import streamlit as st

from lifetest.dashboard import planner

with st.container(horizontal=True, vertical_alignment="center"):
    st.markdown("**Test planner.** How many holes, and how long a test?", width="stretch")
    planner.start_from_study()
with st.sidebar:
    planner.inputs()
if plan := planner.planned():
    planner.answer(plan)
