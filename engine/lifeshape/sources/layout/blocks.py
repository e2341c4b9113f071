"""Finding the blocks in the contents of a file."""

from collections.abc import Sequence

import polars as pl

from lifeshape.sources.formats.sheet import Contents, HmdText, NamedColumns
from lifeshape.sources.layout.block import Block
from lifeshape.sources.layout.columns import section_block, to_block
from lifeshape.sources.layout.sections import sections
from lifeshape.sources.layout.title import Title, read_title
from lifeshape.sources.problems import BadFileError, NoTableError, in_sheet, no_header


def find_blocks(contents: Sequence[Contents]) -> list[Block]:
    """The blocks of every sheet. A sheet with none, such as one of notes, is passed over."""
    blocks, problems = [], []
    for part in contents:
        try:
            blocks += _blocks_of(part)
        except NoTableError:
            continue
        except BadFileError as error:
            problems += [in_sheet(own, getattr(part, "name", None)) for own in error.problems]
    if problems:
        raise BadFileError(*problems)
    if not blocks:
        raise no_header()
    return blocks


def _blocks_of(part: Contents) -> list[Block]:
    if isinstance(part, HmdText):
        return [Block(read_title([(1, part.title_line)]), part.line, part.labels, part.values)]
    if isinstance(part, NamedColumns):
        row_numbers = pl.int_range(1, len(part.columns[0]) + 1, eager=True)
        return [to_block([(own.name, own) for own in part.columns], row_numbers, Title())]
    blocks = (section_block(section, part.name) for section in sections(part))
    return [block._replace(guessed_encoding=part.guessed_encoding) for block in blocks]
