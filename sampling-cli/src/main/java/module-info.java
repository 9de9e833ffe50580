/** jsample, the command-line tool. It exports nothing: its interface is its options. */
module io.sampling.cli {
  requires io.sampling.files;
  requires info.picocli;
  requires org.slf4j;
  requires static org.jspecify;
}
