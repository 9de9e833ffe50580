package io.sampling.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command-line option.
 *
 * @param label what the help calls its value, or the empty string for a flag
 * @param names the first is the one by which the code knows it
 */
record Option(String label, String help, List<String> names) {
  static final String PLUGIN = "--plugin";

  static final List<Option> ALL =
      List.of(
          value("COUNT", "Take COUNT records. The default is all, shuffled.", "-n", "--head-count"),
          value(
              "P", "Take each record with probability P, such as 0.01, in source order.", "--rate"),
          flag("Sample with replacement; without -n, for ever.", "-r", "--repeat"),
          value("COLUMN", "Draw in proportion to COLUMN, a name or a number.", "--weight"),
          value("COLUMN", "Take COUNT records for each value of COLUMN.", "--by"),
          value("ORDER", "random (the default) or source.", "--order"),
          value("N", "Make the sample repeatable.", "--seed"),
          value("LO-HI", "Sample the numbers from LO to HI.", "-i", "--input-range"),
          value("FILE", "Write to FILE, which is replaced whole or not at all.", "-o", "--output"),
          value("FILE", "Write the records not chosen to FILE.", "--rest"),
          flag(
              "Records are rows of a table; the delimiter is detected. Implied by a .csv name.",
              "--csv"),
          flag("Records are tab-separated rows. Implied by a .tsv name.", "--tsv"),
          value("CHAR", "Records are rows with this delimiter.", "--delimiter"),
          flag("Records are lines, whatever the name.", "--lines"),
          flag("Records end in NUL.", "-z", "--zero-terminated"),
          flag("Keep the first record as a header. The default for tables.", "--header"),
          flag("The table has no header.", "--no-header"),
          value(
              "N",
              "The table has N lines above its header. The default is to detect them.",
              "--title-rows"),
          value("MARK", "The decimal mark of weights: point or comma.", "--decimal"),
          value(
              "SIZE",
              "Refuse records above SIZE, such as 200M. The default is 64M.",
              "--max-record"),
          value("ID", "Use this strategy, or probe to sample lines without a scan.", "--strategy"),
          value("JAR", "Load strategies from JAR. May be repeated.", PLUGIN),
          flag("List the strategies.", "--list-strategies"),
          flag("Say on standard error which strategy is used, and why.", "--explain"),
          flag("Log to standard error.", "--verbose"),
          flag("Show this help.", "--help", "-h"),
          flag("Show the version.", "--version"));

  private static Option flag(String help, String... names) {
    return value("", help, names);
  }

  private static Option value(String label, String help, String... names) {
    return new Option(label, help, List.of(names));
  }

  static @Nullable Option named(String name) {
    for (Option option : ALL) {
      if (option.names.contains(name)) {
        return option;
      }
    }
    return null;
  }

  String name() {
    return names.get(0);
  }

  boolean isFlag() {
    return label.isEmpty();
  }
}
