package io.sampling.files.internal.scan;

import io.sampling.files.internal.Settings;
import io.sampling.files.internal.Warnings;
import io.sampling.files.internal.open.Head;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The records of one input, block by block.
 *
 * <p>A chunk is scanned from a guess: that its first line end ends a record, and is not inside
 * quotes. The guess is checked in order. What was left of the chunk before, with the bytes up to
 * the guess, must be whole records. If it is not, the rest of the chunk is scanned again with them.
 */
final class Blocks implements Closeable {
  /** A seam that is longer than this must double before it is searched again. */
  private static final int LONG_SEAM = 64 << 10;

  private final String name;
  private final Settings settings;
  private final Warnings warnings;
  private final Ending ending;
  private final Scanner scanner;
  private final @Nullable Columns columns;
  private final Chunks chunks;
  private final Block seam;

  /** A chunk whose guess was right, to follow the seam. */
  private @Nullable Block verified;

  private @Nullable Block last;
  private long line;
  private long searched;
  private boolean hasNoMoreChunks;
  private boolean hasEnded;

  Blocks(
      Head head,
      Dialect dialect,
      Settings settings,
      Warnings warnings,
      @Nullable Columns columns,
      Chunks.@Nullable Chunk[] ring) {
    this.name = head.name;
    this.line = head.line;
    this.settings = settings;
    this.scanner = Scanner.of(dialect, settings, false);
    this.columns = columns;
    this.warnings = warnings;
    this.ending = new Ending(dialect);
    this.chunks = new Chunks(head, dialect, settings, ring, this::scanFromGuess);
    this.seam = new Block(256, dialect);
  }

  private void scanFromGuess(Block chunk) {
    int guess = scanner.guessStart(chunk.data);
    if (guess < 0) {
      chunk.clear(-1);
    } else {
      scan(chunk, guess, false);
    }
  }

  private void scan(Block block, int from, boolean atEnd) {
    scanner.scan(block, from, atEnd);
    if (columns != null) {
      columns.read(block);
    }
  }

  /** Returns the next block, which may have no records, or null at the end. */
  @Nullable Block next(Flushable beforeWaiting) throws IOException {
    if (last != null) {
      finish(last);
    }
    Block block = verified;
    verified = null;
    if (block == null && !hasEnded) {
      block = joinNextChunk(beforeWaiting);
    }
    if (block != null) {
      block.name = name;
      block.firstLine = line;
    }
    last = block;
    return block;
  }

  /** Reports the fault that followed a block's records, or leaves its remainder in the seam. */
  @SuppressWarnings("ReferenceEquality")
  private void finish(Block block) throws IOException {
    if (block.fault != null) {
      throw new IOException(block.placeOfByte(block.faultIndex) + ": " + block.fault);
    }
    for (Map.Entry<Doubt, Integer> doubt : block.doubts.entrySet()) {
      if (doubt.getValue() < block.consumed) {
        doubt.getKey().report(block.placeOfByte(doubt.getValue()), settings, warnings);
      }
    }
    ending.note(block);
    if (hasEnded && ending.looksLikeAFooter()) {
      Doubt.FOOTER.report(name, settings, warnings);
    }
    line += block.lines;
    if (block == seam) {
      seam.data.drop(seam.consumed);
    } else {
      seam.data.add(block.data.array, block.consumed, block.data.size);
    }
  }

  private Block joinNextChunk(Flushable beforeWaiting) throws IOException {
    Block chunk = take(beforeWaiting);
    if (chunk == null) {
      hasEnded = true;
      scan(seam, 0, true);
      return seam;
    }
    int guess = Math.max(chunk.from, 0);
    seam.data.add(chunk.data.array, 0, guess);
    if (guess > 0 && isWorthSearching()) {
      scan(seam, 0, false);
      if (seam.consumed == seam.data.size) {
        verified = chunk;
        searched = 0;
        return seam;
      }
    }
    seam.data.add(chunk.data.array, guess, chunk.data.size);
    if (isWorthSearching() || (guess > 0 && !scanner.dialect.isTable())) {
      scan(seam, 0, false);
      searched = (long) seam.data.size - seam.consumed;
    } else {
      seam.clear(0);
    }
    return seam;
  }

  private boolean isWorthSearching() {
    return searched < LONG_SEAM
        || seam.data.size >= Math.min(2 * searched, settings.longestRecord + 1L);
  }

  private @Nullable Block take(Flushable beforeWaiting) throws IOException {
    if (hasNoMoreChunks) {
      chunks.awaitHelpers();
      return null;
    }
    Block chunk = chunks.take(beforeWaiting);
    if (chunk != null) {
      hasNoMoreChunks = chunks.endsFile(chunk);
      if (settings.progress != null) {
        settings.progress.accept(chunk.data.size);
      }
    }
    return chunk;
  }

  @Override
  public void close() {
    chunks.close();
  }
}
