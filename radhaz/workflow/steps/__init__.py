"""The steps of a build: one function for each rule of the Snakefile."""

from radhaz.workflow.steps.exhibits import compute, draw, publish, render, tabulate, write_showing
from radhaz.workflow.steps.forms import fill_in
from radhaz.workflow.steps.index_page import write_index
from radhaz.workflow.steps.package import bind, summarize

__all__ = [
    "bind",
    "compute",
    "draw",
    "fill_in",
    "publish",
    "render",
    "summarize",
    "tabulate",
    "write_index",
    "write_showing",
]
