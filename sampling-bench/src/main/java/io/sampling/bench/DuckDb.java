package io.sampling.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;

/** Times a query for {@code compare-files}, which supplies the driver. Its start is not counted. */
final class DuckDb {
  private DuckDb() {}

  /** Takes the number of runs and a query, and prints the median in seconds. */
  public static void main(String[] args) throws SQLException {
    double[] seconds = new double[Integer.parseInt(args[0])];
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      for (int run = -1; run < seconds.length; run++) {
        long start = System.nanoTime();
        statement.execute("copy (" + args[1] + ") to '/dev/null' (use_tmp_file false)");
        seconds[Math.max(run, 0)] = (System.nanoTime() - start) / 1e9;
      }
    }
    Arrays.sort(seconds);
    System.out.println(seconds[seconds.length / 2]);
  }
}
