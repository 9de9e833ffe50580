package io.sampling.files.internal.open;

import java.io.IOException;
import java.util.Map;

/** Recognises packed inputs by their content. */
final class Packing {
  private Packing() {}

  /** The signatures of formats whose bytes would otherwise be sampled as if they were lines. */
  private static final Map<String, String> UNREADABLE =
      Map.of(
          "BZh91AY&SY", "a bzip2",
          "\u00fd7zXZ\0", "an xz",
          "(\u00b5/\u00fd", "a zstd",
          "PK\3\4", "a zip or spreadsheet",
          "PAR1\25", "a Parquet");

  /** Makes the input read through gzip if it starts with gzip's signature. */
  static void unpack(Head head) throws IOException {
    String start = head.peek(2);
    if (!start.equals("\u001f\u008b")) {
      for (Map.Entry<String, String> other : UNREADABLE.entrySet()) {
        if (start.length() == 2
            && other.getKey().startsWith(start)
            && head.peek(other.getKey().length()).equals(other.getKey())) {
          throw head.fault(
              "this is "
                  + other.getValue()
                  + " file; unpack or export it as text, and pipe that in");
        }
      }
      return;
    }
    try {
      head.decodeBy(Gzip.open(head.detach()));
    } catch (IOException e) {
      throw head.fault(String.valueOf(e.getMessage()));
    }
    head.isPacked = true;
  }
}
