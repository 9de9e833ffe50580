/** {@link io.sampling.spark.SparkSampler} takes exact samples of RDDs and Datasets. */
@NullMarked
package io.sampling.spark;

import org.jspecify.annotations.NullMarked;
