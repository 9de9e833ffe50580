package io.sampling.cli;

import io.sampling.files.internal.Format;
import io.sampling.files.internal.Input;
import io.sampling.files.internal.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out, from the options and the file names, what to read and how to cut it into records. */
final class Inputs {
  private static final int LARGEST_RECORD_LIMIT = 1 << 30;

  private Inputs() {}

  static Records open(Options options, Terminal terminal) throws IOException {
    List<String> names = options.files().isEmpty() ? List.of("-") : options.files();
    Format format = format(options, names);
    if (Collections.frequency(names, "-") > 1) {
      throw new IllegalArgumentException("standard input can be read only once; give - once");
    }
    List<Input> inputs = new ArrayList<>();
    for (String name : names) {
      inputs.add(
          name.equals("-") ? Input.of("standard input", terminal.in()) : Input.of(existing(name)));
    }
    return new Records(inputs, format);
  }

  /** Checks every name up front, so that a slip in the last is not found after an hour. */
  static Path existing(String name) throws IOException {
    Path path = Path.of(name);
    if (Files.readAttributes(path, java.nio.file.attribute.BasicFileAttributes.class)
        .isDirectory()) {
      throw new IOException(name + ": is a folder; name the files in it");
    }
    return path;
  }

  private static Format format(Options options, List<String> names) {
    boolean readsColumns = options.has("--by") || options.has("--weight");
    boolean saysTable = options.has("--csv") || options.has("--tsv") || options.has("--delimiter");
    boolean saysLines = options.has("--lines") || options.has("-z");
    String implied = saysTable || saysLines ? "" : extension(names);
    boolean saysHeader = options.has("--header") || options.has("--no-header");
    boolean isTable =
        saysTable
            || !implied.isEmpty()
            || (readsColumns && saysHeader)
            || options.has("--title-rows");
    if (readsColumns && !isTable) {
      throw new IllegalArgumentException(
          "--by and --weight need a table; add --csv, --tsv or --delimiter");
    }
    return new Format(
        isTable
            ? Format.Kind.TABLE
            : options.has("-z") ? Format.Kind.ZERO_TERMINATED : Format.Kind.LINES,
        options.has("--header") || (isTable && !options.has("--no-header")),
        options.has("--tsv") || implied.equals("tsv") ? '\t' : delimiter(options),
        options.has("--title-rows")
            ? (int) options.number("--title-rows", 0, 1_000_000)
            : Format.DETECT,
        longestRecord(options));
  }

  /** Returns "csv", "tsv" or "", on which all the named files must agree. */
  private static String extension(List<String> names) {
    Map<String, String> examples = new TreeMap<>();
    for (String name : names) {
      String plain = name.toLowerCase(Locale.ROOT);
      plain = plain.endsWith(".gz") ? plain.substring(0, plain.length() - 3) : plain;
      if (!name.equals("-")) {
        examples.putIfAbsent(
            plain.endsWith(".csv") ? "csv" : plain.endsWith(".tsv") ? "tsv" : "", name);
      }
    }
    if (examples.size() > 1) {
      throw new IllegalArgumentException(
          "the names "
              + examples.values()
              + " imply different formats; choose with --lines, --csv or --tsv");
    }
    return String.join("", examples.keySet());
  }

  private static int delimiter(Options options) {
    if (!options.has("--delimiter")) {
      return Format.DETECT;
    }
    String text = options.text("--delimiter");
    if (text.equals("tab") || text.equals("\\t")) {
      return '\t';
    }
    if (text.length() != 1 || text.charAt(0) > 127 || "\"\r\n".contains(text)) {
      throw options.bad("--delimiter", "one ASCII character other than a quote, or the word tab");
    }
    return text.charAt(0);
  }

  private static int longestRecord(Options options) {
    if (!options.has("--max-record")) {
      return Format.DEFAULT_LONGEST_RECORD;
    }
    Matcher size =
        Pattern.compile("(\\d{1,10})(?:([KMG])I?)?B?")
            .matcher(options.text("--max-record").toUpperCase(Locale.ROOT));
    double bytes = 0;
    if (size.matches()) {
      int power = size.group(2) == null ? 0 : 1 + "KMG".indexOf(size.group(2));
      bytes = Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
    }
    if (bytes < 1 || bytes > LARGEST_RECORD_LIMIT) {
      throw options.bad("--max-record", "a size from 1 to 1G, such as 200M");
    }
    return (int) bytes;
  }
}
