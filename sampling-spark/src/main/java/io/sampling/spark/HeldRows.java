package io.sampling.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.StructType;

/**
 * Rows that were drawn once and are kept, as the source of a Dataset.
 *
 * <p>A lazy sample is unsafe in three ways. It may be drawn after its source table has been emptied
 * for an overwrite. Each plan draws it anew, and after a shuffle gets other rows. And the optimizer
 * cannot know its size. Rows that are cut off from their lineage and measured have none of these
 * faults. Spark's cache would not do, because it recomputes what it loses.
 */
final class HeldRows extends BaseRelation implements TableScan {
  /** Up to this size the driver keeps the rows, so they outlive any executor. */
  private static final long MOST_BYTES_ON_DRIVER = 10 << 20;

  private final SparkSession session;
  private final StructType schema;
  private final JavaRDD<InternalRow> rows;
  private final long bytes;
  private final Runnable release;

  /** Runs the job. Each row must be an object of its own. */
  HeldRows(JavaRDD<InternalRow> drawn, Dataset<Row> like) {
    session = like.sparkSession();
    schema = like.schema();
    int usualSize = schema.defaultSize();
    drawn.rdd().localCheckpoint();
    boolean staysOnExecutors = false;
    try {
      bytes = drawn.aggregate(1L, (sum, row) -> sum + sizeOf(row, usualSize), Long::sum);
      staysOnExecutors = bytes > MOST_BYTES_ON_DRIVER;
      if (staysOnExecutors) {
        rows = drawn;
        release = () -> drawn.unpersist(false);
      } else {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(drawn.context());
        List<List<InternalRow>> partitions = new ArrayList<>();
        for (List<InternalRow> partition :
            drawn.collectPartitions(IntStream.range(0, drawn.getNumPartitions()).toArray())) {
          if (!partition.isEmpty()) {
            partitions.add(new ArrayList<>(partition));
          }
        }
        Broadcast<List<List<InternalRow>>> all = context.broadcast(partitions);
        List<Integer> numbers =
            new ArrayList<>(IntStream.range(0, partitions.size()).boxed().toList());
        rows =
            context
                .parallelize(numbers, Math.max(1, numbers.size()))
                .flatMap(number -> all.value().get(number).iterator());
        release = all::destroy;
      }
    } finally {
      if (!staysOnExecutors) {
        drawn.unpersist(false);
      }
    }
  }

  private static long sizeOf(InternalRow row, int usualSize) {
    return Long.BYTES
        + (row instanceof UnsafeRow binary ? binary.getSizeInBytes() : (long) usualSize);
  }

  JavaRDD<InternalRow> rows() {
    return rows;
  }

  Dataset<Row> toDataset() {
    return session.baseRelationToDataFrame(this);
  }

  void release() {
    release.run();
  }

  @Override
  public SQLContext sqlContext() {
    return session.sqlContext();
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public long sizeInBytes() {
    return bytes;
  }

  @Override
  public boolean needConversion() {
    return false;
  }

  @Override
  @SuppressWarnings(
      "unchecked") // Spark takes binary rows under this type if they need no conversion
  public RDD<Row> buildScan() {
    return (RDD<Row>) (RDD<?>) rows.rdd();
  }

  @Override
  public String toString() {
    return "Sample";
  }
}
