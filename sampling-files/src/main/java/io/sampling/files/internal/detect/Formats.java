package io.sampling.files.internal.detect;

import io.sampling.files.FileFormat;
import io.sampling.files.Setting;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.open.Codec;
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
    boolean readsColumns = settings.readsColumns();
    boolean describesATable =
        settings.has(Setting.TITLE_ROWS)
            || settings.has(Setting.QUOTES)
            || settings.has(Setting.COMMENT);
    if (implied == FileFormat.CSV
        || implied == FileFormat.TSV
        || (implied != FileFormat.LINES
            && !describesATable
            && (implied == FileFormat.JSONL || !readsColumns))) {
      return implied;
    } else if (describesATable || (readsColumns && settings.has(Setting.HEADER))) {
      return FileFormat.CSV;
    } else if (readsColumns) {
      throw new IllegalArgumentException(
          "columns need a table; add "
              + settings.name(Setting.FORMAT, FileFormat.CSV)
              + ", "
              + settings.name(Setting.FORMAT, FileFormat.TSV)
              + ", "
              + settings.name(Setting.FORMAT, FileFormat.JSONL)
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
    plain = Codec.ofName(plain) == null ? plain : plain.substring(0, plain.lastIndexOf('.'));
    return switch (plain.substring(Math.max(0, plain.lastIndexOf('.')))) {
      case ".csv" -> FileFormat.CSV;
      case ".tsv", ".vcf" -> FileFormat.TSV;
      case ".jsonl", ".ndjson" -> FileFormat.JSONL;
      case ".fastq", ".fq" -> FileFormat.FASTQ;
      case ".fasta", ".fa", ".fna", ".faa" -> FileFormat.FASTA;
      default -> FileFormat.LINES;
    };
  }
}
