package io.sampling.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.sampling.api.KeySampler;
import io.sampling.spark.SparkSampler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SameKeysIT {
  @TempDir Path folder;

  @Test
  void theLibraryJsampleAndSparkPutTheSameKeysInTheSameParts() throws Exception {
    List<String> users =
        IntStream.range(0, 500).mapToObj(i -> "zoë" + "-".repeat(i % 40) + i).toList();
    Path table = Files.writeString(folder.resolve("all.csv"), "user\n" + String.join("\n", users));
    KeySampler keys = KeySampler.seeded(7);
    Process jsample =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                Path.of("sampling-cli/target/jsample.jar").toAbsolutePath().toString(),
                "--seed=7",
                "--key=user",
                "--split=80:0",
                "--split=10:1",
                "--split=10:2",
                "all.csv")
            .directory(folder.toFile())
            .start();
    assertThat(jsample.waitFor()).isZero();

    SparkSession spark = SparkSession.builder().master("local[2]").getOrCreate();
    try {
      Dataset<Row> rows = spark.read().option("header", true).csv(table.toString());
      List<Dataset<Row>> parts =
          SparkSampler.seeded(7).splitByKey(rows, new double[] {80, 10, 10}, "user");
      for (int part = 0; part < 3; part++) {
        int wanted = part;
        List<String> expected =
            users.stream().filter(user -> keys.part(user, 80, 10, 10) == wanted).toList();
        assertThat(Files.readAllLines(folder.resolve("" + part)).stream().skip(1))
            .isNotEmpty()
            .isEqualTo(expected);
        assertThat(parts.get(part).collectAsList().stream().map(row -> row.getString(0)))
            .isEqualTo(expected);
      }
    } finally {
      spark.stop();
    }
  }
}
