package org.qsvt4j.linalg.io;

/**
 * What the caller is after, which settles some tables that could be read in two ways.
 *
 * @param size a vector's expected size, or 0 if it is not known
 */
record Wanted(boolean vector, int size) {
  static final Wanted MATRIX = new Wanted(false, 0);
}
