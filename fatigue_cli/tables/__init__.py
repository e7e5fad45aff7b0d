"""Any table file as typed columns, in four steps: `files` opens it, `layout` finds its header and
columns, `cells` types what they hold, and `stream` reads the rows block by block.
"""
