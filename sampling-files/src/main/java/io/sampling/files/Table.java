package io.sampling.files;

import java.util.List;

/**
 * Sampled rows of a table, as fields without their quotes.
 *
 * @param header the names of the columns, or none if the file is empty
 * @param rows the rows in the sample
 */
public record Table(List<String> header, List<List<String>> rows) {}
