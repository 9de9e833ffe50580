package io.sampling.files.internal;

import static io.sampling.files.Setting.COUNT;
import static io.sampling.files.Setting.DECIMAL_MARK;
import static io.sampling.files.Setting.DELIMITER;
import static io.sampling.files.Setting.FORMAT;
import static io.sampling.files.Setting.HEADER;
import static io.sampling.files.Setting.ITEMS;
import static io.sampling.files.Setting.PER;
import static io.sampling.files.Setting.RANGE;
import static io.sampling.files.Setting.RATE;
import static io.sampling.files.Setting.TITLE_ROWS;
import static io.sampling.files.Setting.WEIGHTED_BY;
import static io.sampling.files.Setting.WITH_REPLACEMENT;

import io.sampling.files.FileFormat;
import io.sampling.files.Setting;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Refuses settings that make no sense together, before anything is read. */
public final class Conflicts {
  /** Each first setting cannot go with any of those after it. */
  private static final Setting[][] EXCLUDES = {
    {RATE, COUNT, WITH_REPLACEMENT, WEIGHTED_BY, PER},
    {WITH_REPLACEMENT, WEIGHTED_BY, PER},
    {RANGE, WEIGHTED_BY, PER, DELIMITER},
    {ITEMS, WEIGHTED_BY, PER, DELIMITER},
  };

  /** Each first setting needs one of those after it. */
  private static final Setting[][] NEEDS = {
    {DECIMAL_MARK, WEIGHTED_BY},
  };

  private static final Setting[] FOR_TABLES = {DELIMITER, WEIGHTED_BY, PER, TITLE_ROWS};

  private Conflicts() {}

  public static void check(Settings settings) {
    if (settings.items == null && settings.inputs.isEmpty()) {
      throw new IllegalArgumentException("there is no input; name a file or a stream");
    }
    for (Setting[] row : EXCLUDES) {
      for (int i = 1; i < row.length; i++) {
        refuseIf(settings.has(row[0]) && settings.has(row[i]), settings, row[0], "", row[i], "");
      }
    }
    for (Setting[] row : NEEDS) {
      List<Setting> needed = Arrays.asList(row).subList(1, row.length);
      if (settings.has(row[0]) && Collections.disjoint(settings.given, needed)) {
        throw new IllegalArgumentException(
            settings.name(row[0])
                + " needs "
                + needed.stream().map(settings::name).collect(Collectors.joining(" or "))
                + "; add that, or leave it out");
      }
    }
    FileFormat format = settings.format;
    boolean isPlain = format == FileFormat.LINES || format == FileFormat.ZERO_TERMINATED;
    for (Setting setting : FOR_TABLES) {
      refuseIf(
          isPlain && settings.has(setting), settings, FORMAT, String.valueOf(format), setting, "");
    }
    refuseIf(
        format == FileFormat.TSV && settings.has(DELIMITER),
        settings,
        FORMAT,
        "TSV",
        DELIMITER,
        "");
    if (settings.items != null) {
      Setting source = settings.has(RANGE) ? RANGE : ITEMS;
      refuseIf(format != null && !isPlain, settings, source, "", FORMAT, String.valueOf(format));
      refuseIf(settings.header, settings, source, "", HEADER, "true");
    }
  }

  private static void refuseIf(
      boolean clash,
      Settings settings,
      Setting one,
      String value,
      Setting other,
      String otherValue) {
    if (clash) {
      throw new IllegalArgumentException(
          settings.name(one, value)
              + " cannot go with "
              + settings.name(other, otherValue)
              + "; leave one out");
    }
  }
}
