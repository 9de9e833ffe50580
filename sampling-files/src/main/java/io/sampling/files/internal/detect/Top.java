package io.sampling.files.internal.detect;

import io.sampling.files.Setting;
import io.sampling.files.internal.scan.Excerpt;
import io.sampling.files.internal.scan.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which rows at the top of a table are not data.
 *
 * <p>The {@link Body} tells what each column holds. A row that fits is data, and nothing below it
 * is a header. Above it, the first row that spans the table is the header, what is narrower and
 * comes before is a title, and a later row belongs to them only if it plainly does not fit. Where
 * the evidence is thin, the first such row stays the header, and the verdict says so.
 */
final class Top {
  static final int NONE = -1;

  /** How far below a row that fits to look for a row of names, which casts doubt on it. */
  private static final int NEARBY = 20;

  /**
   * What stands above the records.
   *
   * @param header the index of the row of names, or {@link #NONE}
   * @param kept the number of rows above the records
   * @param doubt the setting that would settle what is in doubt, or null
   * @param rival the number of rows that might be kept instead
   */
  record Verdict(int header, int kept, @Nullable Setting doubt, int rival) {}

  private final List<Row> rows;
  private final int width;
  private final int used;
  private final boolean isSpaced;
  private final boolean isRagged;
  private Body body;

  Top(Excerpt excerpt) {
    rows = excerpt.rows();
    width = excerpt.width();
    body = new Body(rows, Math.min(rows.size(), Math.max(1, half())), width);
    used = Math.max(1, body.usedColumns());
    isSpaced = !rows.isEmpty() && rows.get(rows.size() - 1).isSpaced();
    int irregular = 0;
    for (Row row : rows.subList(Math.min(rows.size(), Math.max(1, half())), rows.size())) {
      irregular += row.width() != width && row.filled() > 1 ? 1 : 0;
    }
    isRagged = irregular > 1 && 4 * irregular > rows.size() - half();
  }

  private int half() {
    return rows.size() < 8 ? 0 : rows.size() / 2;
  }

  Verdict verdict() {
    Verdict verdict = byPlace();
    boolean isBare = verdict.doubt() == null && verdict.header() != NONE && verdict.kept() == 1;
    return isBare && hasOnlyNumbers(rows.get(0)) && mayBeData(0)
        ? new Verdict(0, 1, Setting.HEADER, 0)
        : verdict;
  }

  /** However little the body tells, numbers alone are never surely names. */
  private static boolean hasOnlyNumbers(Row row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty() && !Shape.of(cell).equals(Shape.NUMBER)) {
        return false;
      }
    }
    return row.filled() > 0;
  }

  private Verdict byPlace() {
    int header = NONE;
    int kept = 0;
    int suspect = NONE;
    int row = 0;
    for (; row < rows.size() - 1; row++) {
      Body.Evidence evidence = weigh(row, header == NONE);
      if (isData(row, evidence)) {
        break;
      } else if (header == NONE) {
        header = spans(row) ? row : NONE;
        kept = row + 1;
      } else if (isNames(row, evidence)) {
        header =
            row > kept || rows.get(row).followsGap() || weigh(header, true).fits() > 0
                ? row
                : header;
        kept = row + 1;
        suspect = NONE;
      } else if (evidence.misfits() > 0) {
        suspect = row;
      } else if (spans(row) && namesBelow(row, true) == NONE) {
        break;
      }
    }
    if (header == NONE) {
      return withoutAWideHeader(row);
    }
    int names = suspect == NONE ? namesBelow(row, true) : suspect;
    return names == NONE
        ? checked(header, kept)
        : new Verdict(header, kept, Setting.TITLE_ROWS, names + 1);
  }

  /** Asks whether a header that was taken for its place alone might be data. */
  private Verdict checked(int header, int kept) {
    Body.Evidence evidence = weigh(header, true);
    if (used == 1
        && kept == 1
        && rows.size() > 2
        && rows.get(1).followsGap()
        && !rows.get(2).followsGap()
        && weigh(1, true).fits() == 0) {
      return new Verdict(0, 1, Setting.TITLE_ROWS, 2); // with one column, only a gap shows a title
    } else if (kept > header + 1 || evidence.misfits() + evidence.odd() > 0) {
      return new Verdict(header, kept, null, 0);
    } else if (header > 0 && !rows.get(header).followsGap()) {
      boolean isCaptioned = used > 2 && rows.get(0).filled() == 1;
      return isCaptioned
          ? new Verdict(header, kept, Setting.TITLE_ROWS, 1)
          : new Verdict(0, 1, Setting.TITLE_ROWS, kept);
    }
    return new Verdict(header, kept, evidence.recurring() > 0 ? Setting.HEADER : null, header);
  }

  /** Judges a table in which no row above this one, the first of data or the last, spans it. */
  private Verdict withoutAWideHeader(int data) {
    int names = namesBelow(data, false);
    if (names != NONE) {
      return new Verdict(names, names + 1, Setting.TITLE_ROWS, 1);
    } else if (data >= rows.size() - 1) {
      boolean isApart =
          data > 0
              && rows.get(data).followsGap()
              && !Shape.isCode(Shape.of(rows.get(data).cell(0)));
      return new Verdict(isApart ? data : 0, isApart ? data + 1 : 1, null, 0);
    }
    Body.Evidence evidence = weigh(data, true);
    boolean isPlainData =
        evidence.misfits() + evidence.odd() == 0 && !isEvenlySpaced(rows.get(data));
    if (data == 0 && !isPlainData) {
      return new Verdict(0, 1, Setting.HEADER, 0);
    }
    boolean hasNames =
        data > 0 && (rows.get(data - 1).width() >= width - 1 || rows.get(data - 1).filled() > 1);
    return new Verdict(
        hasNames ? data - 1 : NONE,
        data,
        data > 0 && !isPlainData && !hasNames ? Setting.TITLE_ROWS : null,
        data + 1);
  }

  /** Returns a row of names soon after this one, or {@link #NONE}. */
  private int namesBelow(int data, boolean needsGap) {
    for (int row = data + 1; row < Math.min(data + NEARBY, rows.size() - 1); row++) {
      if ((rows.get(row).followsGap() || (!needsGap && row <= data + 3))
          && isNames(row, weigh(row, false))) {
        return row;
      }
    }
    return NONE;
  }

  private Body.Evidence weigh(int row, boolean mayBeFirstHeader) {
    int first = Math.max(row + 1, half());
    body = body.first == first ? body : new Body(rows, first, width);
    return body.weigh(
        row, hasRowNames(row) ? 1 : 0, mayBeFirstHeader || rows.get(row).followsGap());
  }

  private boolean isData(int index, Body.Evidence evidence) {
    Row row = rows.get(index);
    boolean isFull = (row.width() >= width || isRagged) && (row.filled() > 1 || used == 1);
    return isFull && evidence.fits() > evidence.misfits();
  }

  /** Returns whether a row reaches across the table, as a title does not. */
  private boolean spans(int index) {
    Row row = rows.get(index);
    boolean isProse = row.isSpaced() && !isSpaced;
    boolean isFilled = row.filled() >= Math.min(2, used) || row.cell(0).isEmpty();
    return !isProse
        && isFilled
        && (isRagged || (row.width() >= used - 1 && 2 * row.filled() >= used));
  }

  /** Returns whether a row under a header is beyond doubt more of it, or the real one. */
  private boolean isNames(int index, Body.Evidence evidence) {
    Row row = rows.get(index);
    if (evidence.misfits() == 0
        || evidence.fits() > 0
        || !(spans(index) || row.cell(0).isEmpty())) {
      return false;
    }
    return row.followsGap()
        || (body.size() >= 3
            && evidence.alike() <= evidence.odd()
            && evidence.recurring() == 0
            && evidence.misfits() + evidence.odd() + (row.cell(0).isEmpty() ? 1 : 0) >= 2);
  }

  /** Such numbers, as in 0, 1, 2, may be the names of columns. */
  private static boolean isEvenlySpaced(Row row) {
    List<Double> numbers = new ArrayList<>();
    for (String cell : row.cells()) {
      if (!Double.isNaN(Shape.valueOf(cell))) {
        numbers.add(Shape.valueOf(cell));
      }
    }
    double step = numbers.size() < 2 ? 0 : numbers.get(1) - numbers.get(0);
    boolean isEven = step > 0 && (numbers.size() > 2 || row.cells().equals(List.of("0", "1")));
    for (int i = 2; isEven && i < numbers.size(); i++) {
      isEven = Math.abs(numbers.get(i) - numbers.get(i - 1) - step) < step * 1e-6;
    }
    return isEven;
  }

  /** R writes no name above its row names, which all differ. */
  boolean hasRowNames(int header) {
    if (width < 2
        || rows.get(header).width() != width - 1
        || (width == 2 && used == 2 && !isNumbered(header))) {
      return false;
    }
    Set<String> names = new HashSet<>();
    boolean endsFilled = false;
    for (Row row : rows.subList(header + 1, rows.size())) {
      if (row.width() != width || !names.add(row.cell(0))) {
        return false;
      }
      endsFilled |= !row.cell(width - 1).isEmpty();
    }
    return endsFilled && !rows.get(header + 1).cell(width - 1).isEmpty();
  }

  /** A single name over two columns is more often a title, unless the first one counts the rows. */
  private boolean isNumbered(int header) {
    return header + 1 < rows.size() && rows.get(header + 1).cell(0).equals("1");
  }

  /** Returns whether a row, judged alone, shows no sign of being a header. */
  boolean mayBeData(int row) {
    Body.Evidence evidence = weigh(row, true);
    return evidence.misfits() + evidence.odd() == 0 || isData(row, evidence);
  }
}
