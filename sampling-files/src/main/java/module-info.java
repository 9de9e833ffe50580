/** Samples of the lines and table rows in files. */
@SuppressWarnings("module") // the command-line tool is built after this module
module io.sampling.files {
  requires transitive io.sampling.core;
  requires de.siegmar.fastcsv;
  requires static org.jspecify;

  exports io.sampling.files;
  exports io.sampling.files.internal to
      io.sampling.cli;
}
