"""Everything that talks to HiGHS or SCIP, and model export."""
