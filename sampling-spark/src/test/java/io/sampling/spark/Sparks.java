package io.sampling.spark;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/** Starts Spark on loopback, and builds small RDDs. */
final class Sparks {
  private Sparks() {}

  static SparkSession.Builder builder(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.master.rest.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", Path.of("target/warehouse").toAbsolutePath().toString());
  }

  static JavaSparkContext context(SparkSession spark) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  /** The numbers from 0, in partitions that end before these numbers. */
  static JavaRDD<Integer> numbers(SparkSession spark, int... ends) {
    return context(spark)
        .parallelize(IntStream.range(0, ends.length).boxed().toList(), ends.length)
        .flatMap(i -> IntStream.range(i == 0 ? 0 : ends[i - 1], ends[i]).iterator());
  }

  static Dataset<Integer> dataset(SparkSession spark, JavaRDD<Integer> numbers) {
    return spark.createDataset(numbers.rdd(), Encoders.INT());
  }
}
