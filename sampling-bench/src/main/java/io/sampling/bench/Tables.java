package io.sampling.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The Markdown tables of the report. */
final class Tables {
  private static final String FASTEST_PEER = "the fastest peer";
  private static final double GRID_TARGET = 1.2;

  /**
   * Ours should be {@code factor} times as fast as the rival; below 1 that allows it to be slower.
   */
  private record Target(String race, String shape, String rival, double factor) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("List", "100/1000000", "commonsListSampler", 200),
          new Target("List", "10000/1000000", "commonsListSampler", 5),
          new Target("List", "500000/1000000", "commonsListSampler", 2),
          new Target("List", "5/52", "commonsListSampler", 1.5),
          new Target("Index", "100/1000000", "commonsPermutationSampler", 2),
          new Target("Index", "10000/1000000", "commonsPermutationSampler", 2),
          new Target("Index", "500000/1000000", "commonsPermutationSampler", 1),
          new Target("Index", "5/52", "commonsPermutationSampler", 1),
          new Target("Iterator", "100/1000000", "dataSketches", 15),
          new Target("Iterator", "100/1000000", "floor", 1 / 1.5),
          new Target("Iterator", "10000/1000000", FASTEST_PEER, 2),
          new Target("Iterator", "500000/1000000", FASTEST_PEER, 2),
          new Target("Weighted", "100/1000000", FASTEST_PEER, 2),
          new Target("Weighted", "100/1000000", "floor", 1 / 2.0));

  private Tables() {}

  /** Replaces what stands between the two comments of this name. */
  static void write(Path page, String name, String table) throws IOException {
    String text = Files.readString(page);
    String open = "<!-- " + name + " -->\n";
    int from = text.indexOf(open);
    int to = text.indexOf("<!-- /" + name + " -->");
    if (from < 0 || to < from) {
      throw new IOException(page + " has no place for the table \"" + name + "\":\n" + table);
    }
    Files.writeString(page, text.substring(0, from) + open + table + text.substring(to));
  }

  static String targets(List<Timing> all) {
    StringBuilder table = header("Workload", "Against", "Our speed", "Target", "");
    for (Target target : TARGETS) {
      Predicate<Timing> isRival =
          target.rival().equals(FASTEST_PEER)
              ? Timing::isPeer
              : t -> t.contestant().equals(target.rival());
      Timing ours = fastest(all, target.race(), target.shape(), Timing::isOurs);
      Timing rival = fastest(all, target.race(), target.shape(), isRival);
      table.append(verdict(ours, rival, rival.contestant(), target.factor()));
    }
    Timing small = fastest(all, "Sorted", "1000/1000000", Timing::isOurs);
    Timing huge = fastest(all, "Sorted", "1000/1000000000000", Timing::isOurs);
    return table.append(verdict(huge, small, "ours, of 1,000,000", 1 / 1.5)).toString();
  }

  private static String verdict(Timing ours, Timing rival, String against, double target) {
    double speed = rival.nanos() / ours.nanos();
    double error = Math.hypot(ours.error() / ours.nanos(), rival.error() / rival.nanos());
    return row(
        ours.workload(),
        against,
        Timing.threeDigits(speed) + "× ± " + Math.round(100 * error) + "%",
        Timing.threeDigits(target) + "×",
        speed >= target ? "met" : speed < 1 && target >= 1 ? "**lost**" : "**missed**");
  }

  static String times(List<Timing> all) {
    StringBuilder table =
        header("Workload", "Ours", "Allocates", "Floor", "Peers, with their allocation");
    for (Timing ours : all.stream().filter(Timing::isOurs).toList()) {
      List<Timing> others =
          all.stream()
              .filter(t -> t.isIn(ours.race(), ours.shape()) && !t.isOurs())
              .sorted(Comparator.comparingDouble(Timing::nanos))
              .toList();
      table.append(
          row(
              ours.workload(),
              ours.time(),
              ours.allocation(),
              others.stream()
                  .filter(t -> !t.isPeer())
                  .map(Timing::time)
                  .collect(Collectors.joining()),
              others.stream()
                  .filter(Timing::isPeer)
                  .map(t -> t.contestant() + " " + t.time() + ", " + t.allocation())
                  .collect(Collectors.joining("<br>"))));
    }
    return table.toString();
  }

  static String scaling(List<Timing> all) {
    StringBuilder table =
        header(
            "From 100 of 1,000,000",
            "Time, k × 10",
            "Allocation, k × 10",
            "Time, n × 10",
            "Allocation, n × 10");
    for (String race : List.of("List", "Iterator", "Weighted")) {
      Timing base = fastest(all, race, "100/1000000", Timing::isOurs);
      List<String> cells = new ArrayList<>(List.of(race));
      for (String shape : List.of("1000/1000000", "100/10000000")) {
        Timing larger = fastest(all, race, shape, Timing::isOurs);
        cells.add(Timing.threeDigits(larger.nanos() / base.nanos()) + "×");
        cells.add(Timing.threeDigits(larger.bytes() / base.bytes()) + "×");
      }
      table.append(row(cells.toArray(String[]::new)));
    }
    return table.toString();
  }

  static String grid(List<Grid.Cell> cells) {
    List<Grid.Cell> worstFirst =
        cells.stream().sorted(Comparator.comparingDouble(Grid.Cell::ratio).reversed()).toList();
    int missed = (int) cells.stream().filter(cell -> cell.ratio() > GRID_TARGET).count();
    StringBuilder table =
        header("Source", "Order", "Size", "Chosen", "Best pinned", "Time over the best");
    for (Grid.Cell cell : worstFirst.subList(0, Math.max(missed, 3))) {
      table.append(
          row(
              cell.source().label(),
              cell.order().name(),
              cell.shape().toString(),
              cell.chosen(),
              cell.best().getKey(),
              Timing.threeDigits(cell.ratio()) + "×"));
    }
    return String.format(
        Locale.ROOT,
        "The selector is within %.1f× of the best pinned strategy in %d of %d cells. The worst:\n\n%s",
        GRID_TARGET,
        cells.size() - missed,
        cells.size(),
        table);
  }

  private static Timing fastest(
      List<Timing> all, String race, String shape, Predicate<Timing> which) {
    return all.stream()
        .filter(timing -> timing.isIn(race, shape) && which.test(timing))
        .min(Comparator.comparingDouble(Timing::nanos))
        .orElseThrow();
  }

  private static StringBuilder header(String... titles) {
    return new StringBuilder(row(titles)).append("|---".repeat(titles.length)).append("|\n");
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
