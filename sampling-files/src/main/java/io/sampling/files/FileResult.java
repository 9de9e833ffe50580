package io.sampling.files;

import java.util.List;

/** What a {@link FileRequest} produced, and what it was unsure of. */
public final class FileResult<T> {
  private final T value;
  private final List<String> warnings;

  FileResult(T value, List<String> warnings) {
    this.value = value;
    this.warnings = warnings;
  }

  /** Returns the sample, or the number of records if it was written. */
  public T value() {
    return value;
  }

  /** Returns one line for each guess that may be wrong, with the setting that settles it. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return warnings.isEmpty() ? value.toString() : value + ", with the warnings " + warnings;
  }
}
