package io.sampling.bench;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.openjdk.jmh.results.RunResult;

/** One contestant's result in one race, for each call. The error is JMH's, at 99.9%. */
record Timing(
    String race, String contestant, String shape, double nanos, double error, double bytes) {
  static Timing of(RunResult run) {
    String benchmark = run.getParams().getBenchmark();
    int dot = benchmark.lastIndexOf('.');
    return new Timing(
        benchmark.substring(benchmark.lastIndexOf('.', dot - 1) + 1, dot).replace("Race", ""),
        benchmark.substring(dot + 1),
        run.getParams().getParam("shape"),
        run.getPrimaryResult().getScore(),
        run.getPrimaryResult().getScoreError(),
        requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
  }

  boolean isOurs() {
    return contestant.equals("ours");
  }

  boolean isPeer() {
    return !isOurs() && !contestant.equals("floor");
  }

  boolean isIn(String race, String shape) {
    return this.race.equals(race) && this.shape.equals(shape);
  }

  String workload() {
    int slash = shape.indexOf('/');
    return String.format(
        Locale.ROOT,
        "%s, %,d of %,d",
        race,
        Long.parseLong(shape.substring(0, slash)),
        Long.parseLong(shape.substring(slash + 1)));
  }

  /** The time with its error, such as "1.23 µs ± 4%". */
  String time() {
    return withUnit(nanos, "ns", "µs", "ms") + " ± " + Math.round(100 * error / nanos) + "%";
  }

  String allocation() {
    return withUnit(bytes, "B", "kB", "MB");
  }

  static String threeDigits(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%.0f", value);
  }

  private static String withUnit(double value, String... units) {
    int unit = 0;
    for (; value >= 1000 && unit < units.length - 1; unit++) {
      value /= 1000;
    }
    return threeDigits(value) + " " + units[unit];
  }
}
