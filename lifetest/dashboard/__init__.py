"""The Streamlit app: its entry script, shared state and widgets."""
