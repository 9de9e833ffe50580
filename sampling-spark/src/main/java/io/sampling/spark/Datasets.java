package io.sampling.spark;

import io.sampling.api.SkippingIterator;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/**
 * Samples of a Dataset. Rows stay in Spark's binary form throughout: none is decoded into an
 * object, and a uniform sample copies only those that it keeps.
 */
final class Datasets {
  /** By identity, and weakly: Spark frees the rows of a sample that nothing refers to. */
  private static final Map<Dataset<?>, HeldRows> HELD =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Datasets() {}

  static <T> Dataset<T> sample(Dataset<T> rows, int k, long seed) {
    if (k == 0) {
      return rows.limit(0);
    }
    Dataset<Row> frame = rows.toDF();
    return held(Tree.distributed(binary(frame), new RowReduction(k, seed)), frame, rows);
  }

  static <T> Dataset<T> weighted(Dataset<T> rows, int k, String name, long seed) {
    Column weight = Columns.find(rows, name);
    DataType type = Columns.typeOf(rows, weight);
    if (!(type instanceof NumericType)) {
      throw new IllegalArgumentException(
          "the weight column \""
              + name
              + "\" has the type "
              + type.simpleString()
              + "; cast it to double");
    }
    if (k == 0) {
      return rows.limit(0);
    }

    Dataset<Row> weighed =
        rows.select(functions.col("*"), weight.cast("double").as(Columns.unusedName(rows)));
    Reduction<InternalRow> reduction = new WeightedRows(k, seed, rows.columns().length, name);
    return held(Tree.distributed(binary(weighed), reduction), weighed, rows);
  }

  static <T> Dataset<T> stratified(Dataset<T> rows, int k, List<String> columns, long seed) {
    Dataset<Row> top = topOfEach(rows, k, Columns.find(rows, columns), seed);
    return k == 0 ? rows.limit(0) : held(copies(top), top, rows);
  }

  /** Spark turns this into a top k for each group before the shuffle, and can spill it to disk. */
  static Dataset<Row> topOfEach(Dataset<?> rows, int k, Column[] groups, long seed) {
    String extra = Columns.unusedName(rows);
    return rows.withColumn(extra, functions.rand(seed))
        .withColumn(extra, functions.row_number().over(Window.partitionBy(groups).orderBy(extra)))
        .where(functions.col(extra).leq(k))
        .drop(extra);
  }

  static void release(Dataset<?> sample) {
    HeldRows held = HELD.remove(sample);
    if (held != null) {
      held.release();
    }
  }

  /** Draws the rows now. They have the schema of the frame, which may end in a column of ours. */
  static <T> Dataset<T> held(JavaRDD<InternalRow> drawn, Dataset<Row> frame, Dataset<T> source) {
    HeldRows held = new HeldRows(drawn, frame);
    Dataset<T> sample = typed(held.toDataset().drop(Columns.unusedName(source)), source);
    HELD.put(sample, held);
    return sample;
  }

  /** Spark reuses one object for all these rows, so a row that is kept must be copied. */
  private static JavaRDD<InternalRow> binary(Dataset<Row> rows) {
    return rows.queryExecution().toRdd().toJavaRDD();
  }

  static JavaRDD<InternalRow> copies(Dataset<Row> rows) {
    return binary(rows).map(InternalRow::copy);
  }

  @SuppressWarnings("unchecked") // T is Row
  private static <T> Dataset<T> typed(Dataset<Row> rows, Dataset<T> like) {
    // Binding by name, as as() does, would fail on the repeated names that a join can leave.
    return like.encoder().clsTag().runtimeClass() == Row.class
        ? (Dataset<T>) rows
        : rows.as(like.encoder());
  }

  private static final class WeightedRows extends WeightedReduction<InternalRow> {
    private static final long serialVersionUID = 1;

    WeightedRows(int k, long seed, int column, String name) {
      super(
          k,
          seed,
          row -> row.isNullAt(column) ? null : row.getDouble(column),
          "column \"" + name + "\"");
    }

    @Override
    InternalRow kept(InternalRow row) {
      return row.copy();
    }
  }

  private static final class RowReduction extends UniformReduction<InternalRow> {
    private static final long serialVersionUID = 1;

    RowReduction(int k, long seed) {
      super(k, seed);
    }

    @Override
    Partial<InternalRow> scan(int partition, Iterator<InternalRow> rows) {
      return super.scan(
          partition,
          new SkippingIterator<>() {
            @Override
            public boolean hasNext() {
              return rows.hasNext();
            }

            @Override
            public InternalRow next() {
              return rows.next().copy();
            }

            @Override
            public long skip(long count) {
              long skipped = 0;
              for (; skipped < count && rows.hasNext(); skipped++) {
                rows.next();
              }
              return skipped;
            }
          });
    }
  }
}
