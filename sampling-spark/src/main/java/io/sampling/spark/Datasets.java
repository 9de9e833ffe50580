package io.sampling.spark;

import static java.util.Objects.requireNonNull;

import io.sampling.api.SkippingIterator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/**
 * Samples of a Dataset. Rows stay in Spark's binary form throughout: none is decoded into an
 * object, and a uniform sample copies only those that it keeps.
 */
final class Datasets {
  private static final String EXTRA = "io_sampling_extra";

  private Datasets() {}

  static <T> Dataset<T> sample(Dataset<T> rows, int k, long seed) {
    return k == 0 ? rows.limit(0) : typed(reduce(rows.toDF(), new RowReduction(k, seed)), rows);
  }

  static <T> Dataset<T> weighted(Dataset<T> rows, int k, String column, long seed) {
    StructField field = field(rows, column);
    if (!(field.dataType() instanceof NumericType)) {
      throw new IllegalArgumentException(
          "the weight column \""
              + column
              + "\" has the type "
              + field.dataType().simpleString()
              + "; cast it to double");
    }
    if (k == 0) {
      return rows.limit(0);
    }
    int last = rows.columns().length;
    Dataset<Row> weighed = rows.select(functions.col("*"), column(field).cast("double").as(EXTRA));
    Reduction<InternalRow> reduction =
        new WeightedReduction<>(
            k,
            seed,
            row -> requireNonNull(row.isNullAt(last) ? null : (Double) row.getDouble(last)),
            "column \"" + column + "\"");
    JavaRDD<InternalRow> copies = binary(weighed).map(InternalRow::copy);
    return typed(frame(Tree.distributed(copies, reduction), weighed).drop(EXTRA), rows);
  }

  /** Spark turns this into a top k for each group before the shuffle, and can spill it to disk. */
  static <T> Dataset<T> stratified(Dataset<T> rows, int k, List<String> columns, long seed) {
    Column[] keys = columns.stream().map(name -> column(field(rows, name))).toArray(Column[]::new);
    if (k == 0) {
      return rows.limit(0);
    }
    Column rank = functions.row_number().over(Window.partitionBy(keys).orderBy(EXTRA));
    Dataset<Row> ranked = rows.withColumn(EXTRA, functions.rand(seed)).withColumn(EXTRA, rank);
    return typed(ranked.where(functions.col(EXTRA).leq(k)).drop(EXTRA), rows);
  }

  private static Dataset<Row> reduce(Dataset<Row> rows, Reduction<InternalRow> reduction) {
    return frame(Tree.distributed(binary(rows), reduction), rows);
  }

  /** Spark reuses one object for all these rows, so a row that is kept must be copied. */
  private static JavaRDD<InternalRow> binary(Dataset<Row> rows) {
    return rows.queryExecution().toRdd().toJavaRDD();
  }

  private static Dataset<Row> frame(JavaRDD<InternalRow> binary, Dataset<Row> like) {
    return like.queryExecution()
        .sparkSession()
        .internalCreateDataFrame(binary.rdd(), like.schema(), false);
  }

  @SuppressWarnings("unchecked") // T is Row
  private static <T> Dataset<T> typed(Dataset<Row> rows, Dataset<T> like) {
    // Binding by name, as as() does, would fail on the repeated names that a join can leave.
    return like.encoder().clsTag().runtimeClass() == Row.class
        ? (Dataset<T>) rows
        : rows.as(like.encoder());
  }

  private static StructField field(Dataset<?> rows, String name) {
    List<StructField> fields = List.of(rows.schema().fields());
    return fields.stream()
        .filter(field -> field.name().equals(name))
        .findFirst()
        .or(() -> fields.stream().filter(field -> field.name().equalsIgnoreCase(name)).findFirst())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no column \""
                        + name
                        + "\"; the columns are "
                        + String.join(", ", rows.columns())));
  }

  private static Column column(StructField field) {
    return functions.col("`" + field.name().replace("`", "``") + "`");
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
