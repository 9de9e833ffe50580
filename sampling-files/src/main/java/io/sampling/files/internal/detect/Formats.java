package io.sampling.files.internal.detect;

import io.sampling.files.FileFormat;
import io.sampling.files.Setting;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.open.Input;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Decides on the format, from the settings or else from the names of the files. */
public final class Formats {
  private Formats() {}

  public static FileFormat of(Settings settings) {
    if (settings.format != null) {
      return settings.format;
    }
    if (settings.has(Setting.DELIMITER)) {
      return FileFormat.CSV;
    }
    FileFormat implied = impliedByNames(settings);
    boolean readsColumns = settings.has(Setting.PER) || settings.has(Setting.WEIGHTED_BY);
    if (implied != FileFormat.LINES) {
      return implied;
    } else if (settings.has(Setting.TITLE_ROWS) || (readsColumns && settings.has(Setting.HEADER))) {
      return FileFormat.CSV;
    } else if (readsColumns) {
      throw new IllegalArgumentException(
          "columns need a table; add "
              + settings.name(Setting.FORMAT, FileFormat.CSV)
              + ", "
              + settings.name(Setting.FORMAT, FileFormat.TSV)
              + " or "
              + settings.name(Setting.DELIMITER));
    }
    return FileFormat.LINES;
  }

  private static FileFormat impliedByNames(Settings settings) {
    Map<FileFormat, String> examples = new EnumMap<>(FileFormat.class);
    for (Input input : settings.inputs) {
      if (input.path() != null) {
        examples.putIfAbsent(impliedBy(input.name()), input.name());
      }
    }
    if (examples.size() > 1) {
      throw new IllegalArgumentException(
          "the names "
              + examples.values()
              + " imply different formats; choose with "
              + examples.keySet().stream()
                  .map(format -> settings.name(Setting.FORMAT, format))
                  .collect(Collectors.joining(" or ")));
    }
    return examples.isEmpty() ? FileFormat.LINES : examples.keySet().iterator().next();
  }

  private static FileFormat impliedBy(String name) {
    String plain = name.toLowerCase(Locale.ROOT);
    plain = plain.endsWith(".gz") ? plain.substring(0, plain.length() - 3) : plain;
    return plain.endsWith(".csv")
        ? FileFormat.CSV
        : plain.endsWith(".tsv") ? FileFormat.TSV : FileFormat.LINES;
  }
}
