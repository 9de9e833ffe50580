package io.sampling.files.internal.detect;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.open.Head;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table's delimiter and the line of its header, as told by its first rows.
 *
 * @param rival another delimiter that fits those rows just as well, or {@link Settings#DETECT}
 */
record Layout(char delimiter, int rival, long headerLine) {
  private static final int SAMPLE_BYTES = 64 << 10;
  private static final int SAMPLE_ROWS = 200;
  private static final String DELIMITERS = ",;\t|";
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("\"?(?i:sep)=([^\"\r\n])\"?[,;\t ]*[\r\n]");

  static Layout detect(Head window, Settings format, int stated, boolean hasHeader)
      throws IOException {
    boolean isStated =
        stated != Settings.DETECT && (format.titleRows != Settings.DETECT || !hasHeader);
    String head = isStated ? window.peekThrough('\n', SAMPLE_BYTES) : window.peek(SAMPLE_BYTES);
    boolean isWhole = head.length() < SAMPLE_BYTES;
    Matcher declared = SEPARATOR_LINE.matcher(head);
    boolean declares = declared.lookingAt();
    boolean findsTitles = format.titleRows == Settings.DETECT;
    long firstLine = Math.max(format.titleRows + 1L, declares ? 2 : 1);
    String candidates =
        stated != Settings.DETECT
            ? String.valueOf((char) stated)
            : declares ? declared.group(1) : DELIMITERS;

    Rows best = rows(head, isWhole, candidates.charAt(0), firstLine);
    int rival = Settings.DETECT;
    for (char candidate : candidates.substring(1).toCharArray()) {
      Rows rows = head.indexOf(candidate) < 0 ? null : rows(head, isWhole, candidate, firstLine);
      if (rows == null || rows.fit() == 0 || rows.fit() < best.fit()) {
        continue;
      }
      boolean wins = rows.fit() > best.fit() || rows.width() > best.width();
      rival = rows.fit() > best.fit() ? Settings.DETECT : wins ? best.delimiter() : candidate;
      best = wins ? rows : best;
    }
    long headerLine =
        findsTitles && hasHeader ? Titles.headerLine(best.rows(), firstLine, window) : firstLine;
    return new Layout(best.delimiter(), rival, headerLine);
  }

  /**
   * The first rows that are not empty, under one delimiter.
   *
   * @param width the commonest number of fields
   * @param fit how many rows have that width, or 0 if the delimiter does not make a table of them
   */
  record Rows(char delimiter, List<CsvRecord> rows, int width, int fit) {}

  private static Rows rows(String head, boolean isWhole, char delimiter, long firstLine) {
    List<CsvRecord> rows = new ArrayList<>();
    Iterator<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .commentCharacter(delimiter == '#' ? '!' : '#')
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .ofCsvRecord(head)
            .iterator();
    try {
      while (rows.size() < SAMPLE_ROWS && reader.hasNext()) {
        CsvRecord row = reader.next();
        boolean isCut = !isWhole && !rows.isEmpty() && !reader.hasNext();
        if (row.getStartingLineNumber() >= firstLine && Titles.filled(row) > 0 && !isCut) {
          rows.add(row);
        }
      }
    } catch (CsvParseException e) {
      // The rows so far are the evidence. If the fault is real, the scanner reports its line.
    }
    int width = commonest(rows, CsvRecord::getFieldCount);
    int fit = 0;
    for (CsvRecord row : rows) {
      fit += width > 1 && row.getFieldCount() == width ? 1 : 0;
    }
    return new Rows(delimiter, rows, width, fit);
  }

  /**
   * Returns the commonest width, or the largest of those. In a short table the titles may outnumber
   * the rows, so single cells at the top get no vote if two wider rows or more follow, and no
   * others.
   */
  static int commonest(List<CsvRecord> rows, ToIntFunction<CsvRecord> widthOf) {
    Map<Integer, Integer> votes = new TreeMap<>();
    int atTheTop = 0;
    for (CsvRecord row : rows) {
      int width = widthOf.applyAsInt(row);
      votes.put(width, votes.getOrDefault(width, 0) + 1);
      atTheTop += width == 1 && votes.size() == 1 ? 1 : 0;
    }
    if (rows.size() - atTheTop >= 2) {
      votes.remove(1, atTheTop);
    }
    int commonest = 1;
    int most = 0;
    for (Map.Entry<Integer, Integer> vote : votes.entrySet()) {
      if (vote.getValue() >= most) {
        commonest = vote.getKey();
        most = vote.getValue();
      }
    }
    return commonest;
  }
}
