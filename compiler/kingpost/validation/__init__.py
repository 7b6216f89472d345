"""Solved cases that are rerun on the installed version, and the manual that reports them."""
