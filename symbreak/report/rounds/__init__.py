"""This package makes the round-by-round page.

A run leaves records, in a recording or in a trace. `frames` turns them into frames,
`frame_buffer` keeps as many as the page has room for, and `page` sets them beside the run's
verdict. `build` does all that for a fresh run or a stored one. The page's script and style are
in templates/rounds/.
"""
