package io.sampling.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.ReadableByteChannel;

/** The standard streams. */
record Terminal(ReadableByteChannel in, OutputStream out, PrintStream err) {}
