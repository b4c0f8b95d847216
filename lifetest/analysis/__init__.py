"""Settings and readings in, one frozen result out."""
