// Draws a table from an async source, with the same code that draws one from an iterable.

import { type BufferedIterator, NEXT_BUFFERED } from "../../_internal/buffered_iterator.ts";
import { draw } from "./_draw.ts";
import { ROW_PENDING } from "./_rows.ts";
import type { TableSettings } from "./_settings.ts";

/**
 * Yields an empty text at once, and then the table's lines. The caller takes that first text, so
 * that the generator has started and even an immediate `return` closes `source`.
 */
export async function* drawAsync(
  source: BufferedIterator<unknown>,
  settings: TableSettings,
): AsyncGenerator<string, void, undefined> {
  let next: IteratorResult<unknown>;
  function* rows(): Generator<unknown> {
    for (yield ROW_PENDING; !next.done; yield ROW_PENDING) {
      yield next.value;
      // Fast path: rows that are already buffered need no await.
      for (let row; (row = source[NEXT_BUFFERED]?.()) !== undefined;) yield row;
    }
  }

  // As in `for await`, a source that has ended or failed is not closed.
  let isOpen = true;
  try {
    yield "";
    for (const line of draw(rows(), settings)) {
      if (line === ROW_PENDING) {
        isOpen = false;
        next = await source.next();
        isOpen = !next.done;
      } else if (line !== undefined) yield line;
    }
  } finally {
    if (isOpen) await source.return?.();
  }
}
