package io.sampling.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs every race and the grid, and writes the tables and charts of docs/performance.md. */
public final class Comparison {
  private Comparison() {}

  /** Takes the docs folder. */
  public static void main(String[] args) throws IOException, RunnerException {
    if (args.length != 1 || !Files.isRegularFile(Path.of(args[0], "performance.md"))) {
      throw new IllegalArgumentException(
          "the arguments are " + List.of(args) + "; give the folder that holds performance.md");
    }
    Path docs = Path.of(args[0]);
    List<Timing> races = run(new OptionsBuilder().include("Race\\."));
    List<Timing> larger =
        run(
            new OptionsBuilder()
                .include("(List|Iterator|Weighted)Race\\.ours")
                .param("shape", "100/1000000", "1000/1000000", "100/10000000"));
    List<Grid.Cell> grid = Grid.run(System.out::println);

    Path page = docs.resolve("performance.md");
    Tables.write(page, "targets", Tables.targets(races));
    Tables.write(page, "times", Tables.times(races));
    Tables.write(page, "scaling", Tables.scaling(larger));
    Tables.write(page, "grid", Tables.grid(grid));
    Charts.timeByDensity(races, docs.resolve("time-by-density.png"));
    Charts.winners(grid, docs.resolve("winners.png"));
  }

  private static List<Timing> run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.addProfiler(GCProfiler.class).shouldFailOnError(true).build())
        .run().stream().map(Timing::of).toList();
  }
}
