package io.sampling.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** The standard streams. */
record Terminal(InputStream in, OutputStream out, PrintStream err) {}
