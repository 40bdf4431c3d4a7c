package io.batchledger.reports;

import java.io.IOException;
import java.io.OutputStream;

/** A document for people. Both methods leave the stream open. */
public interface Printable {
  void pdf(OutputStream out) throws IOException;

  /** One file that loads nothing and runs no script. */
  void html(OutputStream out) throws IOException;
}
