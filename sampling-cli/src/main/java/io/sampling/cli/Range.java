package io.sampling.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.sampling.api.Population;
import io.sampling.files.internal.FileRecord;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers of -i, as records. */
final class Range {
  private Range() {}

  static Population<FileRecord> of(Options options) {
    if (!options.files().isEmpty()) {
      throw new IllegalArgumentException(
          "-i cannot go with the file " + options.files().get(0) + "; leave one out");
    }
    Matcher range = Pattern.compile("(-?\\d+)-(-?\\d+)").matcher(options.text("-i"));
    String expected = "LO-HI with LO <= HI and fewer than 2^63 numbers, such as 1-100";
    if (!range.matches()) {
      throw options.bad("-i", expected);
    }
    long low;
    long size;
    try {
      low = Long.parseLong(range.group(1));
      size = Math.addExact(Math.subtractExact(Long.parseLong(range.group(2)), low), 1);
    } catch (NumberFormatException | ArithmeticException e) {
      throw options.bad("-i", expected);
    }
    if (size < 0) { // as in shuf, 1-0 is the empty range
      throw options.bad("-i", expected);
    }
    String end = options.has("-z") ? "\0" : "\n";
    return Population.indexed(
        size, i -> new FileRecord(((low + i) + end).getBytes(US_ASCII), "-i", 0, i));
  }
}
