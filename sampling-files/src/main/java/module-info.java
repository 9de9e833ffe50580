/** Samples of the records in files and streams. */
module io.sampling.files {
  requires transitive io.sampling.core;
  requires ch.randelshofer.fastdoubleparser;
  requires de.siegmar.fastcsv;
  requires org.slf4j;
  requires static org.jspecify;

  exports io.sampling.files;
}
